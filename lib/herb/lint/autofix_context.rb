# frozen_string_literal: true

module Herb
  module Lint
    # What it takes to fix an offense: the node, and the rule that knows how.
    class AutofixContext
      attr_reader :node, :rule_class

      def initialize(node:, rule_class:)
        @node = node
        @rule_class = rule_class
      end

      # The lowest level at which the fix is applied: :safe, :unsafe or :dangerous. Nil if the rule declares none.
      def safety = rule_class.fix_safety

      # Why a run that fixed the file left this offense: :level, :conflict or :failed_check. Otherwise nil.
      def skip_reason = nil

      # The characters that an offense of a SourceRule covers. Nil for other rules.
      def source_range = nil

      # Two are equal if they have the same rule and the very same node, and cover the same characters.
      def ==(other)
        other.is_a?(AutofixContext) && rule_class == other.rule_class && node.equal?(other.node) &&
          source_range == other.source_range
      end
      alias eql? ==

      def hash = [rule_class, node.object_id, source_range].hash
    end
  end
end
