# frozen_string_literal: true

require "yaml"
require_relative "templates"

module Bench
  # The files of a seeded application whose pages have controllers, partials and translations.
  module RailsApplication
    PARTIAL = <<~ERB
      <%# locals: (post:, rank: 0) %>

      <h3><%= link_to post.title, post %> <%= t(".rank", rank:) %></h3>
      <%= render "shared/byline", post: %>
    ERB
    SHARED = {
      "config/application.rb" => "",
      "app/views/layouts/application.html.erb" => "<html><head></head><body><%= yield %></body></html>\n",
      "app/views/shared/_byline.html.erb" => "<%# locals: (post:) %>\n\n<p><%= post.author.name %></p>\n"
    }.freeze

    class << self
      # Each area has 20 templates.
      def files(areas: 100)
        random = Random.new(1)
        Array.new(areas) { |number| area("area#{number}", random) }.reduce(SHARED, :merge)
      end

      # About 200 lines.
      def page(random = Random.new(1), parts: 110)
        text = Array.new(parts) { Templates::PARTS.sample(random:).gsub("N", random.rand(10_000).to_s) }.join
        text.gsub(/heading_\d+/, "heading").gsub("posts/summary", "summary_0")
      end

      private

      def area(name, random)
        pages = Array.new(12) { ["page_#{_1}", page(random, parts: random.rand(2..30))] }.to_h
        partials = Array.new(8) { ["_summary_#{_1}", PARTIAL] }.to_h
        controller = "class #{name.capitalize}Controller < ApplicationController\nend\n"
        { "app/controllers/#{name}_controller.rb" => controller,
          "config/locales/#{name}.en.yml" => locale(name, pages.keys + partials.keys),
          **pages.merge(partials).transform_keys { "app/views/#{name}/#{_1}.html.erb" } }
      end

      def locale(area, views)
        texts = views.to_h { [_1.delete_prefix("_"), { "heading" => "Hello, %<name>s", "rank" => "No. %<rank>d" }] }
        YAML.dump("en" => { area => texts })
      end
    end
  end
end
