# frozen_string_literal: true

require_relative "syntax"

module Herb
  # Turns trees back into templates.
  module Printer
    Native = Lint.const_get(:Native)
    private_constant :Native
  end
end

require_relative "printer/identity_printer"
