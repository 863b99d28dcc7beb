# frozen_string_literal: true

module Herb
  module Lint
    # Raised for a config that is not valid, a rule that cannot be loaded, or a source that is no template.
    class Error < StandardError; end
  end
end
