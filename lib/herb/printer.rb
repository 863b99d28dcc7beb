# frozen_string_literal: true

require_relative "syntax"
require_relative "lint/internal/herb_gem"

module Herb
  # Turns trees back into templates.
  module Printer
    Native = Lint.const_get(:Native)
    HerbGem = Lint.const_get(:HerbGem)
    private_constant :Native, :HerbGem
  end
end

require_relative "printer/identity_printer"
require_relative "printer/version"
