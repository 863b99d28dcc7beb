# frozen_string_literal: true

require_relative "rails_application"

# A Rails application with seeded views, which can be asked what each of its pages renders.
class GeneratedApplication < RailsApplication
  # Each controller's folder, and that of its superclass.
  CONTROLLERS = { "teas" => "application", "green_teas" => "teas", "admin/base" => "application",
                  "admin/teas" => "admin/base" }.freeze
  # What each page says, or raises, for a visitor on a phone who reads German and for one who does not.
  RENDER_ALL = <<~RUBY
    ActionController::Base.append_view_path("engines/shop/app/views")
    pages = Dir.glob("**/page_*", base: "app/views").to_h do |file|
      controller = "\#{File.dirname(file)}_controller".camelize.constantize
      texts = [{ variants: [], locale: [:en] }, { variants: [:phone], locale: [:de] }].map do |details|
        controller.define_method(:details_for_lookup) { details }
        controller.render(action: File.basename(file)[/\\w+/], layout: false, formats: :html)
      rescue ActionView::Template::Error => e
        "raises \#{e.cause.class} in \#{e.file_name}"
      end
      ["app/views/\#{file}", texts]
    end
    puts JSON.generate(pages)
  RUBY

  def initialize(seed)
    super()
    @random = Random.new(seed)
    FileUtils.rm_r([path("app/views"), path(".herb.yml")])
    write("app/controllers/application_controller.rb", "class ApplicationController < ActionController::Base\nend\n")
    CONTROLLERS.each do |folder, parent|
      namespace = "module Admin; end\n" if folder.include?("/")
      write("app/controllers/#{folder}_controller.rb",
            "#{namespace}class #{class_of(folder)} < #{class_of(parent)}\nend\n")
    end
  end

  def pick(choices) = choices.to_a.sample(random: @random)

  def some(choices) = choices.select { @random.rand(2).zero? }

  def rendered_pages
    result = rails("runner", RENDER_ALL)
    raise "rendering failed: #{result.stderr}" unless result.status.zero?

    JSON.parse(result.stdout)
  end

  # The messages of one rule, by file.
  def lint(rule, *flags)
    result = ruby("#{CHECKOUT}/exe/herb-lint", "--json", "--only", rule, *flags)
    offenses = JSON.parse(result.stdout)["offenses"].group_by { _1["filename"] }
    offenses.transform_values { |all| all.map { _1["message"] } }
  end

  private

  def class_of(folder) = "#{folder}_controller".split("/").map { _1.split("_").map(&:capitalize).join }.join("::")
end
