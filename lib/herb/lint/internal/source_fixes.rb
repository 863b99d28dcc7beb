# frozen_string_literal: true

module Herb
  module Lint
    # The AutoFixer's second phase: the fixes of SourceRules, last position first.
    class SourceFixes
      def initialize(parse_result)
        @parse_result = parse_result
      end

      # Returns the new source, and the offenses that were fixed.
      def apply(offenses, source)
        untouched = source.length
        fixed = relocate(offenses, source).sort_by { |_, current| -range_of(current).begin }.select do |_, current|
          next false if range_of(current).end > untouched

          changed = current.autofix_context.rule_class.new.autofix_source(current, source)
          next false unless changed && Native.sound?(source, changed)

          source = changed
          untouched = range_of(current).begin
        end
        [source, fixed.map(&:first)]
      end

      private

      def range_of(offense) = offense.autofix_context.source_range

      # Pairs each offense with its twin in `source`, in which the first phase may have moved it.
      def relocate(offenses, source)
        return offenses.zip(offenses) if offenses.empty? || source == @parse_result.source

        offenses.group_by { |offense| offense.autofix_context.rule_class }.flat_map do |rule_class, group|
          twins = twins_by_range(rule_class, source)
          group.map { |offense| [offense, twins[range_of(offense)]] }.select(&:last)
        end
      end

      # Empty if the rule now finds more or fewer, since then there is no telling which is which.
      def twins_by_range(rule_class, source)
        before, after = [@parse_result, HerbGem.parse(source)].map do |parse_result|
          rule_class.new.check(parse_result).select(&:fixable?)
        end
        before.size == after.size ? before.map { |offense| range_of(offense) }.zip(after).to_h : {}
      end
    end
    private_constant :SourceFixes
  end
end
