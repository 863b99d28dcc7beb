# frozen_string_literal: true

require_relative "position"

module Herb
  # A part of a template, from one position up to another.
  class Location
    attr_reader :start, :end

    # From the lines and columns of its two ends.
    def self.from(first_line, first_column, last_line, last_column)
      ends = [[first_line, first_column], [last_line, last_column]]
      new(*ends.map { |line, column| Position.new(line, column) })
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
