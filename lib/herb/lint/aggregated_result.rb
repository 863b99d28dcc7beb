# frozen_string_literal: true

module Herb
  module Lint
    # The results of a run, in the order of their paths.
    class AggregatedResult
      SEVERITIES = %w[hint info warning error].freeze
      private_constant :SEVERITIES

      attr_reader :results

      def initialize(results, fail_level: "error")
        @results = results
        @failing_severities = SEVERITIES.drop(SEVERITIES.index(fail_level))
      end

      def offenses = results.flat_map(&:offenses)

      def failures = results.flat_map(&:failures)

      def file_count = results.size

      def offense_count = results.sum(&:offense_count)

      def error_count = results.sum(&:error_count)

      def warning_count = results.sum(&:warning_count)

      def ignored_count = results.sum(&:ignored_count)

      def fixed_count = results.sum { |result| result.fixed.size }

      # Whether `herb-lint` would exit with 0.
      def success? = failures.empty? && offenses.none? { |offense| @failing_severities.include?(offense.severity) }
    end
  end
end
