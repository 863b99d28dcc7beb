# frozen_string_literal: true

require "yaml"
require_relative "templates"

module Bench
  # The files of a seeded application whose pages have routes, controllers, helpers, partials and translations.
  module RailsApplication
    PARTIAL = <<~ERB
      <%# locals: (post:, rank: 0) %>

      <h3><%= link_to post.title, post %> <%= t(".rank", rank:) %></h3>
      <%= render "shared/byline", post: %>
    ERB
    PARTS = [*Templates::PARTS, %(<p><%= link_to AREA_caption(@post), edit_AREA_path(@post, page: N) %></p>\n)].freeze
    SCHEMA = <<~RUBY
      create_table("posts") { |t| t.string "title" }
      create_table("users") { |t| t.string "name" }
    RUBY
    APPLICATION_HELPER = <<~RUBY
      module ApplicationHelper
        def post = Post.first
        def tags = Post.all
        def user = User.first
      end
    RUBY
    SHARED = {
      "config/application.rb" => "",
      "db/schema.rb" => SCHEMA,
      "app/models/post.rb" => "class Post < ActiveRecord::Base\n  belongs_to :author\n  def published? = true\nend\n",
      "app/models/user.rb" => "class User < ActiveRecord::Base\nend\n",
      "app/controllers/application_controller.rb" => "class ApplicationController < ActionController::Base\nend\n",
      "app/helpers/application_helper.rb" => APPLICATION_HELPER,
      "app/views/layouts/application.html.erb" => "<html><head></head><body><%= yield %></body></html>\n",
      "app/views/shared/_byline.html.erb" => "<%# locals: (post:) %>\n\n<p><%= post.author.name %></p>\n"
    }.freeze

    class << self
      # Each area has 20 templates.
      def files(areas: 100)
        random = Random.new(1)
        names = Array.new(areas) { "area#{_1}" }
        { **SHARED, "config/routes.rb" => routes(names) }.merge(*names.map { area(_1, random) })
      end

      # About 200 lines.
      def page(random = Random.new(1), parts: 110, area: "area0")
        text = Array.new(parts) { PARTS.sample(random:).gsub("N", random.rand(10_000).to_s) }.join
        text.gsub(/heading_\d+/, "heading").gsub("posts/summary", "summary_0").gsub("AREA", area)
      end

      private

      def area(name, random)
        pages = Array.new(12) { ["page_#{_1}", page(random, parts: random.rand(2..30), area: name)] }.to_h
        partials = Array.new(8) { ["_summary_#{_1}", PARTIAL] }.to_h
        { "app/controllers/#{name}_controller.rb" => controller(name, pages.keys),
          "app/helpers/#{name}_helper.rb" => helper(name),
          "config/locales/#{name}.en.yml" => locale(name, pages.keys + partials.keys),
          **pages.merge(partials).transform_keys { "app/views/#{name}/#{_1}.html.erb" } }
      end

      def routes(areas)
        pages = Array.new(12) { "    get :page_#{_1}, on: :member\n" }.join
        "Rails.application.routes.draw do\n#{areas.map { "  resources :#{_1} do\n#{pages}  end\n" }.join}end\n"
      end

      def controller(area, actions)
        methods = actions.map { "  def #{_1}\n    @post = Post.find(params[:id])\n  end\n" }
        "class #{area.capitalize}Controller < ApplicationController\n#{methods.join("\n")}end\n"
      end

      def helper(area)
        methods = %w[caption badge teaser].map { "  def #{area}_#{_1}(post, limit: 40) = post.title.truncate(limit)\n" }
        "module #{area.capitalize}Helper\n#{methods.join}end\n"
      end

      def locale(area, views)
        texts = views.to_h { [_1.delete_prefix("_"), { "heading" => "Hello, %<name>s", "rank" => "No. %<rank>d" }] }
        YAML.dump("en" => { area => texts })
      end
    end
  end
end
