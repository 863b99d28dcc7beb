# frozen_string_literal: true

require "digest"
require_relative "rubocop_code"

module Herb
  module Lint
    # Finds RuboCop's config for each folder, and keeps track of what that depends on.
    class RuboCopConfigs
      # RuboCop falls back on these, so it matters even that they do not exist. rubocop-rails reads the schema.
      FALLBACKS = %w[.config/.rubocop.yml .config/rubocop/config.yml ~/.rubocop.yml ~/.config/rubocop/config.yml
                     db/schema.rb].freeze

      # `path` is that of a config to use for all folders.
      def initialize(path)
        @files = []
        @is_dynamic = false
        @code = RuboCopCode.new
        watch_the_loader
        @store = RuboCop::ConfigStore.new
        @code.watch { @store.options_config = File.expand_path(path) } if path
      end

      def for_file(path) = @code.watch { @store.for_file(path) }

      def describe(team)
        code = @code.files
        { signature: Digest::SHA256.hexdigest([team.signature, *versions, *code.map { checksum(_1) }].join(" ")),
          inputs: @files | code | @code.folders | fallbacks,
          is_dynamic: @is_dynamic || team.depends_on_unknown_files? }
      end

      # A config may have ERB in it, and may inherit from a URL or from all files that match a glob.
      def note(file, settings)
        @is_dynamic ||= File.binread(file).include?("<%") || Array(settings["inherit_from"]).any?(%r{[*\{\[?]|://})
        @files << file
      end

      private

      # RuboCop does not say which files a config was made from.
      def watch_the_loader
        configs = self
        RuboCop::ConfigLoader.singleton_class.prepend(Module.new do
          define_method(:load_yaml_configuration) do |file|
            super(file).tap { |settings| configs.note(File.expand_path(file), settings) }
          end
        end)
      end

      def fallbacks = FALLBACKS.map { |file| File.expand_path(file.sub("~", ENV.fetch("HOME", "."))) }

      def versions = [RuboCop::Version::STRING, *(Gem.loaded_specs.values.map(&:full_gem_path).sort if defined?(Gem))]

      def checksum(file) = Digest::SHA256.file(file).hexdigest
    end
    private_constant :RuboCopConfigs
  end
end
