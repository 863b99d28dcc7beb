# frozen_string_literal: true

require_relative "position"

module Herb
  # A part of a template, from one position up to another.
  class Location
    attr_reader :start, :end

    def self.from(start_line, start_column, end_line, end_column)
      new(Position.new(start_line, start_column), Position.new(end_line, end_column))
    end

    def initialize(start_position, end_position)
      @start = start_position
      @end = end_position
    end

    def ==(other) = other.is_a?(Location) && start == other.start && self.end == other.end

    def to_s = "#{start}-#{self.end}"

    def inspect = "#<Herb::Location #{self}>"
  end
end
