# frozen_string_literal: true

require_relative "error"
require_relative "location"
require_relative "nodes"
require_relative "parse_result"
require_relative "token"
require_relative "visitor"

# The namespace that herb-lint shares with the herb gem.
module Herb
  # Parses a template. Without `track_whitespace` the space inside HTML tags has no nodes, but it is still printed.
  def self.parse(source, track_whitespace: false)
    ParseResult.new(Lint.const_get(:Native).parse(source, track_whitespace), source, [], [])
  end
end
