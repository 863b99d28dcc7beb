# frozen_string_literal: true

require "json"
require_relative "project"

# The smallest Rails application that has herb-lint in its bundle and serves the example views.
class RailsApplication < Project
  SKELETON = File.expand_path("../fixtures/rails_application", __dir__)

  def initialize
    super
    FileUtils.cp_r("#{SKELETON}/.", root)
    copy_examples
  end

  def rails(*arguments) = ruby("bin/rails", *arguments, env: { "BUNDLE_GEMFILE" => File.join(CHECKOUT, "Gemfile") })

  def templates = Dir.glob("app/views/**/*.erb", base: root).to_h { |name| [name, read(name)] }

  # The HTML of each page, by name.
  def pages
    result = rails("runner", "script/render.rb")
    raise "rendering failed: #{result.stderr}" unless result.status.zero?

    JSON.parse(result.stdout)
  end
end
