# frozen_string_literal: true

module Herb
  # A template's tree and its source.
  class ParseResult
    attr_reader :value, :source, :warnings

    def initialize(value, source, warnings, errors)
      @value = value
      @source = source
      @warnings = warnings
      @errors = errors
    end

    def errors = @errors + value.recursive_errors

    def success? = errors.empty?

    def failed? = !success?

    def visit(visitor) = value.accept(visitor)

    def inspect = "#<Herb::ParseResult\n#{value.inspect}>"
  end
end
