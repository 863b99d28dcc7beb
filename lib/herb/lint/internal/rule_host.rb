# frozen_string_literal: true

module Herb
  module Lint
    # Runs rules written in Ruby for the native linter, which calls it on the thread that started the run.
    class RuleHost
      def initialize(rule_classes = [])
        @rule_classes = rule_classes
      end

      # `code` is a rule's name, or one such as `rubocop/Style/Not`.
      def rule_class(code)
        BUILT_IN_RULES[code] || @rule_classes.find { |rule| rule.rule_name == code } || BUILT_IN_RULES[code[/\A\w+/]]
      end

      # Adds the rules that `features` define, and describes all that it has.
      def load(features)
        @rule_classes = (@rule_classes | RuleLoader.load(features)).sort_by(&:rule_name)
        @visited_kinds = @rule_classes.to_h { |rule| [rule, VisitedKinds.of(rule)] }
        @rule_classes.map { |rule| introduce(rule) }
      rescue NotImplementedError => e
        raise Error, e.message
      end

      # For each rule, its offenses and what went wrong, if anything did.
      def check(path, source, tree, indexes, with_edits)
        parse_result = HerbGem.present? ? HerbGem.parse(source) : ParseResult.new(tree.root, source, [], [])
        context = Context.new(file_path: path, source:)

        @rule_classes.values_at(*indexes).map do |rule|
          Findings.new(instance_of(rule).check(parse_result, context), parse_result).describe(with_edits:)
        rescue ScriptError, StandardError, SystemStackError => e
          [[], "#{e.message} (#{e.class}) at #{line_in(rule, e)}".scrub]
        end
      end

      private

      def introduce(rule)
        name = rule.rule_name
        raise Error, "#{rule} cannot be named #{name}: another rule is" if rule_class(name) != rule

        [name, rule.description, rule.category.to_s, rule.enabled_by_default?, rule.default_severity,
         rule.fix_safety, @visited_kinds[rule]]
      end

      def instance_of(rule)
        kinds = @visited_kinds[rule]
        rule.new.tap { |instance| instance.send(:visited_kinds=, kinds) if kinds }
      end

      def line_in(rule, error)
        file, = rule.method(:rule_name).source_location
        error.backtrace.find { |line| line.start_with?(file.to_s) } || error.backtrace.first
      end
    end
    private_constant :RuleHost
  end
end
