# frozen_string_literal: true

module Herb
  # A part of a template, as offsets in bytes. `to` is the first byte after it.
  class Range
    attr_reader :from, :to

    def initialize(from, to)
      @from = from
      @to = to
    end

    def ==(other) = other.is_a?(Range) && to_a == other.to_a

    def to_a = [from, to]

    def inspect = "#<Herb::Range #{to_a}>"
  end
end
