# frozen_string_literal: true

module Herb
  module Lint
    # What one pass of the AutoFixer made of a file.
    class AutoFixResult
      attr_reader :source, :fixed, :unfixed

      def initialize(source:, fixed:, unfixed:)
        @source = source
        @fixed = fixed
        @unfixed = unfixed
      end

      def fixed_count = fixed.size

      def unfixed_count = unfixed.size
    end
  end
end
