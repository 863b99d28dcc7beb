# frozen_string_literal: true

require_relative "../lint_result"

module Herb
  module Lint
    # A result of the native linter. It builds the tree only when asked for it.
    class LazyResult < LintResult
      attr_reader :fixed, :failures

      def initialize(template, outcome, original_source = template.source)
        rows, fixed_rows, ignored_count, @failures, @parses = outcome
        @template = template
        @fixed = template.offenses_from(fixed_rows)
        @original_source = original_source
        super(file_path: template.path, offenses: template.offenses_from(rows), source: template.source, ignored_count:)
      end

      def parse_result = (@template.parse_result if @parses)

      private

      attr_reader :original_source
    end
    private_constant :LazyResult
  end
end
