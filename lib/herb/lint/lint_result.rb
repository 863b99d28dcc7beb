# frozen_string_literal: true

module Herb
  module Lint
    # The offenses of one file.
    class LintResult
      attr_reader :file_path, :offenses, :source, :ignored_count, :parse_result

      def initialize(file_path:, offenses:, source:, ignored_count: 0, parse_result: nil)
        @file_path = file_path
        @offenses = offenses
        @source = source
        @ignored_count = ignored_count
        @parse_result = parse_result
      end

      # The offenses that were fixed to make `source`.
      def fixed = []

      # What went wrong besides offenses: a file that could not be read or written, or a rule that raised.
      def failures = []

      # A patch from the file as it was to `source`. `format` is :unified or :context.
      def diff(format: :unified, context: 3) = Native.diff(file_path, original_source, source, format, context)

      def offense_count = offenses.size

      def error_count = offenses.count { |offense| offense.severity == "error" }

      def warning_count = offenses.count { |offense| offense.severity == "warning" }

      def inspect = "#<Herb::Lint::LintResult #{file_path} #{offenses.inspect}>"

      private

      def original_source = source
    end
  end
end
