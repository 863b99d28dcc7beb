# frozen_string_literal: true

module Herb
  # A place in a template. The line counts from 1, and the column from 0, in characters.
  class Position
    attr_reader :line, :column

    def initialize(line, column)
      @line = line
      @column = column
    end

    def ==(other) = other.is_a?(Position) && line == other.line && column == other.column

    def to_s = "(#{line}:#{column})"

    def inspect = "#<Herb::Position #{self}>"
  end
end
