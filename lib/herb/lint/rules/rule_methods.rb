# frozen_string_literal: true

module Herb
  module Lint
    module Rules
      # What every rule written in Ruby can declare and do.
      module RuleMethods
        def self.included(base) = base.extend(ClassMethods)

        # A rule must have a name and a description. The rest has defaults.
        module ClassMethods
          def rule_name = raise(NotImplementedError, "#{self} must define self.rule_name")

          def description = raise(NotImplementedError, "#{self} must define self.description")

          # "correctness", "security", "accessibility", "style" or "unused".
          def category = "style"

          def default_severity = "warning"

          def enabled_by_default? = true

          def autocorrectable? = false

          def unsafe_autocorrectable? = false

          # The level of its fixes. Override it to declare :dangerous.
          def fix_safety
            return :safe if autocorrectable?

            :unsafe if unsafe_autocorrectable?
          end
        end

        # The path and source of the file being checked.
        attr_reader :context

        def add_offense(message:, location:) = record(message, location, nil)

        def add_offense_with_autofix(message:, location:, node:)
          record(message, location, AutofixContext.new(node:, rule_class: self.class))
        end

        # Changes the tree to fix the offense on `node`, and says whether it did.
        def autofix(_node, _parse_result) = false

        # The array of `parent` that holds `node`.
        def parent_array_for(parent, node)
          Tree.fields(parent).grep(Array).find { |array| array.any? { |child| child.equal?(node) } }
        end

        private

        # Runs the block, and returns the offenses that it adds.
        def collect_offenses(parse_result, context)
          @context = context || Context.new(file_path: "", source: parse_result.source)
          @offenses = []
          yield
          @offenses
        end

        def record(message, location, autofix_context)
          rule = self.class
          (@offenses ||= []) << Offense.new(rule_name: rule.rule_name, message:, severity: rule.default_severity,
                                            category: rule.category.to_s, location:, autofix_context:)
        end
      end
    end
  end
end
