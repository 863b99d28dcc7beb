# frozen_string_literal: true

require_relative "lint/extension"

# The herb gem, where there is one, provides Herb.parse and the tree's classes, and we define none of them.
begin
  require "herb"
rescue LoadError => e
  raise unless e.path == "herb"

  require_relative "syntax/parse"
end
