# frozen_string_literal: true

require_relative "config"
require_relative "printer"
require_relative "lint/aggregated_result"
require_relative "lint/auto_fix_result"
require_relative "lint/auto_fixer"
require_relative "lint/cli"
require_relative "lint/context"
require_relative "lint/internal/argument"
require_relative "lint/internal/built_in_rule"
require_relative "lint/internal/findings"
require_relative "lint/internal/graft"
require_relative "lint/internal/herb_gem"
require_relative "lint/internal/lazy_context"
require_relative "lint/internal/lazy_result"
require_relative "lint/internal/rule_host"
require_relative "lint/internal/rule_loader"
require_relative "lint/internal/source_context"
require_relative "lint/internal/source_fixes"
require_relative "lint/internal/template"
require_relative "lint/internal/tree"
require_relative "lint/internal/visited_kinds"
require_relative "lint/linter"
require_relative "lint/node_locator"
require_relative "lint/offense"
require_relative "lint/rules/source_rule"
require_relative "lint/rules/visitor_rule"
require_relative "lint/runner"
require_relative "lint/version"

module Herb
  # The linter.
  module Lint
    BUILT_IN_RULES = BuiltInRule.define_all.freeze
    ANY_TEMPLATE = "template.html.erb"
    private_constant :BUILT_IN_RULES, :ANY_TEMPLATE

    # The offenses in a string.
    def self.lint(source, file_path: ANY_TEMPLATE, config: nil) = Linter.new(config).lint(file_path:, source:).offenses

    # A string with every fix up to `level` applied.
    def self.fix(source, file_path: ANY_TEMPLATE, config: nil, level: :safe)
      Linter.new(config).fix(file_path:, source:, level:).source
    end
  end
end
