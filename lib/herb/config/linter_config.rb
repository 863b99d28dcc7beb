# frozen_string_literal: true

require "json"
require_relative "../lint/extension"

module Herb
  # What a project has configured.
  module Config
    # The settings of `.herb.yml`. They are checked at once, and a Herb::Lint::Error says what is wrong with them.
    class LinterConfig
      Native = Lint.const_get(:Native)
      private_constant :Native

      # Reads a config file, or finds the one that applies to a folder.
      def self.load(path = Dir.pwd) = allocate.tap { |config| config.send(:read, File.path(path)) }

      # `settings` has the shape of the file, with strings or symbols as keys. Its globs start at the working directory.
      def initialize(settings = {})
        @native = Native::Config.from_json(JSON.generate(Hash(settings)))
      end

      # About unknown rules, and keys of later Herb versions.
      def warnings = native.warnings

      # The lowest severity that fails a run.
      def fail_level = native.fail_level

      private

      attr_reader :native

      def read(path)
        @native = Native::Config.load(path)
      end
    end
  end
end
