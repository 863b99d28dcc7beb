# frozen_string_literal: true

require_relative "rule_methods"

module Herb
  module Lint
    module Rules
      # A rule that looks at nodes. Override `visit_*_node` methods to find offenses, and `autofix` to fix them.
      class VisitorRule < Visitor
        include RuleMethods

        def check(parse_result, context = nil) = collect_offenses(parse_result, context) { visit(parse_result.value) }
      end
    end
  end
end
