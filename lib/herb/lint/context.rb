# frozen_string_literal: true

module Herb
  module Lint
    # What a rule written in Ruby is told about the file that it checks.
    class Context
      attr_reader :file_path, :source

      def initialize(file_path:, source:)
        @file_path = file_path
        @source = source
      end
    end
  end
end
