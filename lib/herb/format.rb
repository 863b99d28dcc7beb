# frozen_string_literal: true

require_relative "printer"

module Herb
  # The formatter.
  module Format
    Native = Lint.const_get(:Native)
    HerbGem = Lint.const_get(:HerbGem)
    private_constant :Native, :HerbGem

    autoload :CLI, "herb/format/cli"

    # A string laid out as `herb-format` would lay out the file. `options` are those of the Engine.
    def self.format(source, **options) = Native.format_file(source, options)
  end
end

require_relative "format/context"
require_relative "format/engine"
