# frozen_string_literal: true

module Herb
  module Lint
    # Runs rules written in Ruby for the native linter, which calls it on the thread that started the run.
    class RuleHost
      REFUSAL = "its fix was refused, as #{HerbGem::LOSSY_TREE}".freeze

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
          describe_all(instance_of(rule).check(parse_result, context), parse_result, with_edits)
        rescue ScriptError, StandardError, SystemStackError => e
          [[], "#{e.message} (#{e.class}) at #{line_in(rule, e)}".scrub]
        end
      end

      private

      def introduce(rule)
        name = rule.rule_name
        raise Error, "#{rule} cannot be named #{name}: another rule is" if rule_class(name) != rule

        [name, rule.description, rule.enabled_by_default?, rule.default_severity, rule.fix_safety, @visited_kinds[rule]]
      end

      def instance_of(rule)
        kinds = @visited_kinds[rule]
        rule.new.tap { |instance| instance.send(:visited_kinds=, kinds) if kinds }
      end

      def describe_all(offenses, parse_result, with_edits)
        return without_edits(offenses, nil) unless with_edits && offenses.any?(&:fixable?)
        return without_edits(offenses, false, REFUSAL) if would_damage?(offenses, parse_result.source)

        undo = Tree.checkpoint(parse_result.value)
        [offenses.map { |offense| describe(offense, edit_for(offense, parse_result, undo)) }, nil]
      end

      def without_edits(offenses, edit, failure = nil) = [offenses.map { |offense| describe(offense, edit) }, failure]

      def would_damage?(offenses, source)
        contexts = offenses.filter_map(&:autofix_context)
        contexts.any? { |context| context.safety && !context.source_range } && HerbGem.loses?(source)
      end

      def describe(offense, edit)
        place = [offense.line, offense.column, offense.location.end.line, offense.location.end.column]
        safety = offense.autofix_context&.safety unless edit == false
        [offense.message.to_s.scrub, place.map { |number| Integer(number).clamp(0..) }, safety, edit || nil]
      end

      # Each fix is tried by itself on the tree as it was, so that the native loop can treat it like one of its own.
      # False if the rule declines.
      def edit_for(offense, parse_result, undo)
        fixed = fixed_source(offense, parse_result) if offense.autofix_context&.safety
        (fixed && Native.difference(parse_result.source, fixed)) || false
      ensure
        undo.call
      end

      def fixed_source(offense, parse_result)
        context = offense.autofix_context
        rule = context.rule_class.new
        return rule.autofix_source(offense, parse_result.source.dup) if context.source_range

        Native.print([parse_result.value]) if rule.autofix(context.node, parse_result)
      end

      def line_in(rule, error)
        file, = rule.method(:rule_name).source_location
        error.backtrace.find { |line| line.start_with?(file.to_s) } || error.backtrace.first
      end
    end
    private_constant :RuleHost
  end
end
