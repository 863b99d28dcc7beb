# frozen_string_literal: true

module Bench
  # The files of a bundle that is installed under `vendor/bundle`, and of a page that uses it.
  module InstalledGems
    COUNT = 300
    FILES = 40
    METHODS = 25
    HOME = "vendor/bundle/ruby/3.4.0/gems"

    class << self
      def files
        names = Array.new(COUNT) { "tool#{_1}" }
        lock = "GEM\n  specs:\n#{names.map { "    #{_1} (1.0.0)\n" }.join}"
        page = "<%= tool0_0_0 %> <%= Tool299::Part1 %> <%= no_gem_has_this %>\n"
        { "Gemfile.lock" => lock, "app/views/area0/tools.html.erb" => page }.merge(*names.map { gem_files(_1) })
      end

      private

      # Every tenth gem gives views its methods.
      def gem_files(name)
        hook = "ActiveSupport.on_load(:action_view) { include #{name.capitalize}::Part0 }\n" if name.end_with?("0")
        parts = Array.new(FILES) { ["#{name}/part#{_1}", part(name, _1)] }.to_h
        parts.merge(name => hook.to_s).transform_keys { "#{HOME}/#{name}-1.0.0/lib/#{_1}.rb" }
      end

      def part(name, number)
        methods = Array.new(METHODS) do |index|
          "    def #{name}_#{number}_#{index}(items = [])\n      items.map(&:to_s).join(\", \")\n    end\n"
        end
        "module #{name.capitalize}\n  module Part#{number}\n#{methods.join("\n")}  end\nend\n"
      end
    end
  end
end
