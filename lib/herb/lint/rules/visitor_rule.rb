# frozen_string_literal: true

require_relative "rule_methods"

module Herb
  module Lint
    module Rules
      # A rule that looks at nodes. Override `visit_*_node` methods to find offenses, and `autofix` to fix them.
      class VisitorRule < Visitor
        include RuleMethods

        def check(parse_result, context = nil) = collect_offenses(parse_result, context) { visit(parse_result.value) }

        # In a run, it goes straight to the nodes that the rule has methods for, and those between are never built.
        def visit_child_nodes(node)
          nodes = (node.send(:nearest, @visited_kinds) if @visited_kinds) or return super
          nodes.shift.accept(self) until nodes.empty?
        end

        private

        attr_writer :visited_kinds
      end
    end
  end
end
