# frozen_string_literal: true

require_relative "herb_gem"

module Herb
  module Lint
    # Turns the offenses of a rule written in Ruby into what the native linter takes: rows, with each fix as an edit.
    class Findings
      REFUSAL = "its fix was refused, as #{HerbGem::LOSSY_TREE}".freeze

      def initialize(offenses, parse_result)
        @offenses = offenses
        @parse_result = parse_result
      end

      # The rows, and what went wrong, if anything did.
      def describe(with_edits:)
        return [rows { |offense| [safety_of(offense), nil] }, nil] unless with_edits && @offenses.any?(&:fixable?)
        return [rows { [nil, nil] }, REFUSAL] if would_damage?

        undo = Tree.checkpoint(@parse_result.value)
        [rows { |offense| try_fix(offense, undo) }, nil]
      end

      private

      # The block gives the level and the edit of an offense's fix.
      def rows
        @offenses.map do |offense|
          place = [offense.line, offense.column, offense.location.end.line, offense.location.end.column]
          [offense.message.to_s.scrub, place.map { |number| Integer(number).clamp(0..) }, *yield(offense)]
        end
      end

      def safety_of(offense) = offense.autofix_context&.safety

      def would_damage?
        fixes_a_node = @offenses.any? { |offense| safety_of(offense) && !offense.autofix_context.source_range }
        fixes_a_node && HerbGem.loses?(@parse_result.source)
      end

      # Each fix is tried by itself on the tree as it was, so that the native loop can treat it like one of its own.
      def try_fix(offense, undo)
        fixed = fixed_source(offense) if safety_of(offense)
        edit = Native.difference(@parse_result.source, fixed) if fixed
        edit ? [safety_of(offense), edit] : [nil, nil]
      ensure
        undo.call
      end

      def fixed_source(offense)
        context = offense.autofix_context
        rule = context.rule_class.new
        return rule.autofix_source(offense, @parse_result.source.dup) if context.source_range

        Native.print([@parse_result.value]) if rule.autofix(context.node, @parse_result)
      end
    end
    private_constant :Findings
  end
end
