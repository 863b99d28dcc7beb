# frozen_string_literal: true

require_relative "range"

module Herb
  # A delimiter, a name, or the code in an ERB tag.
  class Token
    attr_reader :value, :range, :location, :type

    def initialize(value, range, location, type)
      @value = value
      @range = range
      @location = location
      @type = type
    end

    def inspect = "#<Herb::Token #{type} #{value.inspect} #{location}>"
  end
end
