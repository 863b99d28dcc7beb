# frozen_string_literal: true

module Herb
  module Lint
    # Checks the arguments that stay in Ruby. The extension checks those that it is given.
    module Argument
      def self.expect(value, type)
        return value if value.is_a?(type)

        raise TypeError, "expected #{type}, but got #{value.class}"
      end
    end
    private_constant :Argument
  end
end
