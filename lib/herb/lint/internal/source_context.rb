# frozen_string_literal: true

require_relative "../autofix_context"

module Herb
  module Lint
    # The context of a SourceRule's offense. Its node is the document.
    class SourceContext < AutofixContext
      attr_reader :source_range

      def initialize(node:, rule_class:, source_range:)
        super(node:, rule_class:)
        @source_range = source_range
      end
    end
    private_constant :SourceContext
  end
end
