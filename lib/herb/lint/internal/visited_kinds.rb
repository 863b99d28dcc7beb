# frozen_string_literal: true

module Herb
  module Lint
    # Works out which kinds of node a rule written in Ruby looks at.
    module VisitedKinds
      # With its own version of one of these, a rule may see any node.
      WALKERS = %i[check visit visit_all visit_child_nodes].freeze

      class << self
        # As the extension takes them. Nil if there is no telling.
        def of(rule_class)
          return unless rule_class < Rules::VisitorRule && !HerbGem.present?
          return if WALKERS.any? { |name| overrides?(rule_class, name) }

          visits = Visitor.instance_methods.grep(/\Avisit_\w+_node\z/).select { |name| overrides?(rule_class, name) }
          Native.kinds(visits.map { |name| name.to_s.sub("visit", "ast").upcase })
        end

        private

        def overrides?(rule_class, name)
          !Rules::VisitorRule.ancestors.include?(rule_class.instance_method(name).owner)
        end
      end
    end
    private_constant :VisitedKinds
  end
end
