# frozen_string_literal: true

module Herb
  module Lint
    # Makes a class stand for one of the native rules.
    module BuiltInRule
      # Defines Rules::HtmlTagNameLowercase and the rest, and returns them by rule name.
      def self.define_all
        Native.rules.to_h do |facts|
          rule_class = Class.new(Rules::VisitorRule) { include BuiltInRule }
          facts.each { |name, value| rule_class.define_singleton_method(name) { value.freeze } }
          Rules.const_set(rule_class.rule_name.split("-").map(&:capitalize).join, rule_class)
          [rule_class.rule_name, rule_class]
        end
      end

      def check(parse_result, context = nil)
        path = context ? context.file_path : Native.example_path(self.class.rule_name)
        template = Template.new(path, parse_result.source, native_linter, RuleHost.new, parse_result)
        LazyResult.new(template, native_linter.lint(path, parse_result.source)).offenses
      end

      # Applies the fixes, up to the rule's own level, of its offenses on `node`, or if there are none, inside it.
      def autofix(node, parse_result)
        return false if HerbGem.loses?(parse_result.source)

        name = self.class.rule_name
        source, applied = native_linter.fix_nodes(Native.example_path(name), parse_result.value, [[name, node, nil]])
        applied.any? && Graft.call(parse_result.value, source)
      end

      private

      def native_linter
        @native_linter ||= Native::Linter.only(self.class.rule_name)
      end
    end
    private_constant :BuiltInRule
  end
end
