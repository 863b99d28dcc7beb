# frozen_string_literal: true

require "rbconfig"

module Herb
  module Lint
    # Tells the extension how to start a RuboCopWorker in a Ruby like this one. Bundler's part travels in ENV.
    module RuboCopLauncher
      class << self
        def command
          [RbConfig.ruby, *("--disable-gems" unless defined?(Gem)), *own_load_path.map { |folder| "-I#{folder}" },
           "-r#{__dir__}/rubocop_worker.rb", "-e", "Herb::Lint.const_get(:RuboCopWorker).serve"]
        end

        # All that decides which RuboCop and plugins would be loaded, found without loading them.
        def installation
          settings = ENV.select { |name, _| name.start_with?("RUBOCOP_") }
          [RUBY_DESCRIPTION, *own_load_path, *gems.sort, *settings.sort.flatten].map(&:b).join("\n")
        end

        # Whether a file or folder is part of Ruby or of a gem, and so changes only with a version.
        def installed?(path)
          @installed ||= [*RbConfig::CONFIG.values_at("rubylibprefix", "rubyarchprefix"), *(Gem.path if defined?(Gem))]
          # A stray colon in GEM_PATH gives an empty name.
          @installed.any? { |folder| !folder.to_s.empty? && path.start_with?("#{folder}/") }
        end

        private

        def own_load_path = $LOAD_PATH.map { |folder| File.expand_path(folder) }.reject { |folder| installed?(folder) }

        def gems
          return [] unless defined?(Gem)
          return Gem.loaded_specs.values.map(&:full_gem_path) if ENV["RUBYOPT"].to_s.include?("bundler/setup")

          Gem.path.flat_map { |folder| Dir.glob("specifications/*", base: folder) }
        end
      end
    end
  end
end
