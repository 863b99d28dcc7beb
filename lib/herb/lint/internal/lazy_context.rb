# frozen_string_literal: true

require_relative "../autofix_context"

module Herb
  module Lint
    # The context of an offense that came from the native linter. It builds the tree only when asked for its node.
    class LazyContext < AutofixContext
      attr_reader :template, :safety, :skip_reason, :ordinal

      # The anchor is the node's type, line and column. The ordinal tells the offense from its rule's others on that
      # node or, for a rule written in Ruby, in that file.
      def initialize(template, rule_class, fix) # rubocop:disable Lint/MissingSuper
        @rule_class = rule_class
        @template = template
        @safety, @skip_reason, @ordinal, *@anchor = fix
      end

      def built_in? = !@anchor.first.nil?

      def node = built_in? ? template.node_at(*@anchor) : original.node

      def source_range = built_in? ? nil : original.source_range

      private

      def original = template.offenses_of(rule_class).fetch(ordinal).autofix_context
    end
    private_constant :LazyContext
  end
end
