# frozen_string_literal: true

# The namespace that herb-lint shares with the herb gem.
module Herb
  autoload :Format, "herb/format"
  autoload :Printer, "herb/printer"

  # The linter.
  module Lint
    autoload :RakeTask, "herb/lint/rake_task"

    # Loads the API when one of its names is first used. `autoload` cannot: Herb::Lint exists as soon as the gemspec
    # is read, and Herb.parse is no constant.
    module OnDemand
      METHODS = { Herb => %i[parse], Lint => %i[lint fix] }.freeze
      private_constant :METHODS

      def const_missing(name)
        require "herb/lint"
        constants.include?(name) ? const_get(name) : super
      end

      private

      # `respond_to?` is left to say what is really defined, since the API may ask that while it loads.
      def method_missing(name, ...) # rubocop:disable Style/MissingRespondToMissing
        return super unless METHODS[self].include?(name)

        require "herb/lint"
        respond_to?(name) ? public_send(name, ...) : super
      end
    end
    private_constant :OnDemand

    extend OnDemand
    # Where the herb gem is in the bundle, the parser and the tree are its to provide.
    Herb.extend(OnDemand) unless $LOAD_PATH.resolve_feature_path("herb")
  end
end
