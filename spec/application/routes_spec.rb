# frozen_string_literal: true

require "action_controller"

RSpec.describe "drawing routes, against Action Dispatch", :subprocess do
  include_context "with a project"

  # For each call, whether it gives a URL. A mail has no request that could supply an argument.
  def calls_for(routes)
    needed = arguments_needed(routes)
    exact = needed.flat_map { |name, count| [[call(name, count), true], [call(name, [count - 1, 0].max), count.zero?]] }
    exact.to_h.merge(near_misses(needed.keys).to_h { [call(_1, 4), false] })
  end

  def arguments_needed(routes)
    set = ActionDispatch::Routing::RouteSet.new
    set.draw { instance_eval(routes) }
    set.named_routes.to_h { |name, route| [name.to_s, (route.required_parts - route.defaults.keys).size] }
  end

  def near_misses(names)
    names.flat_map { ["new_#{_1}", "edit_#{_1}", _1.pluralize, _1.singularize, "#{_1}_index"] } - names
  end

  def call(name, count) = "#{name}_url(#{Array.new(count, 1).join(", ")})"

  def reported(routes, calls)
    project.write("config/application.rb", "")
    project.write("config/routes.rb", "Rails.application.routes.draw do\n#{routes}end\n")
    project.write("app/mailers/tea_mailer.rb", "class TeaMailer < ActionMailer::Base; end\n")
    project.write("app/views/tea_mailer/news.html.erb", calls.map { "<%= #{_1} %>\n" }.join)
    result = project.ruby("#{Project::CHECKOUT}/exe/herb-lint", "--json", "--only", "actionview-no-undefined-route")
    JSON.parse(result.stdout)["offenses"].map { calls[_1.dig("location", "start", "line") - 1] }
  end

  (1..Integer(ENV.fetch("APPLICATIONS", 3))).each do |seed|
    it "reports exactly the calls that raise, for routes #{seed}" do
      routes = RouteGenerator.new(seed).routes
      calls = calls_for(routes)
      raising = calls.reject { |_, works| works }.keys
      found = reported(routes, calls.keys)

      expect([found - raising, raising - found]).to eq([[], []])
      expect(calls.size - raising.size).to be > 100
    end
  end
end
