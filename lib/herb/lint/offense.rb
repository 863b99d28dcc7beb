# frozen_string_literal: true

module Herb
  module Lint
    # One finding of a rule.
    class Offense
      attr_reader :rule_name, :message, :severity, :category, :location, :autofix_context

      def initialize(rule_name:, message:, severity:, location:, autofix_context: nil, category: "style")
        @rule_name = rule_name
        @message = message
        @severity = severity
        @category = category
        @location = location
        @autofix_context = autofix_context
      end

      def fixable? = !autofix_context.nil?

      def line = location.start.line

      def column = location.start.column

      def to_s = "#{line}:#{column} #{severity} #{rule_name}: #{message}"

      def inspect = "#<Herb::Lint::Offense #{self}>"
    end
  end
end
