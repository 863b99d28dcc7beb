# frozen_string_literal: true

module Herb
  module Lint
    VERSION = "0.1.0"
  end
end
