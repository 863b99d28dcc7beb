# frozen_string_literal: true

module Herb
  module Lint
    # Applies one pass of fixes to a tree. A fix that collides with another, whose node is no longer in the tree, or
    # whose result would not parse is left out.
    class AutoFixer
      LEVELS = %i[safe unsafe dangerous].freeze
      private_constant :LEVELS

      def initialize(parse_result, offenses, fix_unsafely: false)
        @parse_result = Argument.expect(parse_result, ParseResult)
        @offenses = Argument.expect(offenses, Array).each { |offense| Argument.expect(offense, Offense) }
        @fix_unsafely = fix_unsafely
      end

      def apply = apply_up_to(@fix_unsafely ? :unsafe : :safe)

      # `level` is :safe, :unsafe or :dangerous.
      def apply_up_to(level)
        highest = LEVELS.index(level) or raise ArgumentError, "unknown level: #{level.inspect}"
        @levels = LEVELS[..highest]
        in_source, in_tree = fixable_offenses(@offenses).partition { |offense| offense.autofix_context.source_range }

        source, fixed, = apply_ast_fixes(in_tree)
        source, fixed_in_source = SourceFixes.new(@parse_result).apply(in_source, source)
        fixed += fixed_in_source
        AutoFixResult.new(source:, fixed:, unfixed: without(@offenses, fixed))
      end

      private

      def fixable_offenses(offenses) = offenses.select { |offense| offense.fixable? && safe_to_apply?(offense) }

      def safe_to_apply?(offense) = @levels.include?(offense.autofix_context.safety)

      def apply_ast_fixes(offenses)
        return refuse(offenses) if HerbGem.loses?(@parse_result.source)

        built_in, others = offenses.partition { |offense| built_in?(offense.autofix_context) }
        fixed = apply_built_in(built_in) + others.select { |offense| apply_in_ruby(offense.autofix_context) }
        [current_source, fixed, without(offenses, fixed)]
      end

      def refuse(offenses)
        warn "herb-lint: no fix of a node was applied, as #{HerbGem::LOSSY_TREE}" if offenses.any?
        [@parse_result.source, [], offenses]
      end

      def built_in?(context) = context.is_a?(LazyContext) && context.built_in?

      def apply_built_in(offenses)
        contexts = offenses.map(&:autofix_context)
        template = contexts.first&.template or return []
        requests = contexts.map { |context| [context.rule_class.rule_name, context.node, context.ordinal] }

        source, applied = template.linter.fix_nodes(template.path, @parse_result.value, requests)
        applied.any? && Graft.call(@parse_result.value, source) ? offenses.values_at(*applied) : []
      end

      def apply_in_ruby(context)
        before = current_source
        undo = Tree.checkpoint(@parse_result.value)
        applied = context.rule_class.new.autofix(context.node, @parse_result) && Native.sound?(before, current_source)
      ensure
        undo&.call unless applied
      end

      def current_source = Printer::IdentityPrinter.print(@parse_result, ignore_errors: true)

      # Unlike `-`, this takes out only as many as there are in `removed`.
      def without(offenses, removed)
        counts = removed.tally
        offenses.reject { |offense| counts.fetch(offense, 0).positive? && (counts[offense] -= 1) }
      end
    end
  end
end
