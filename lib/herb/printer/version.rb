# frozen_string_literal: true

require_relative "../lint/version"

module Herb
  module Printer
    VERSION = Lint::VERSION
  end
end
