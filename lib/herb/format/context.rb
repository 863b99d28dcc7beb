# frozen_string_literal: true

module Herb
  module Format
    # Where a tree came from. The Engine names `file_path` in its errors.
    class Context
      attr_reader :file_path, :source, :config

      def initialize(file_path: nil, source: nil, config: nil)
        @file_path = file_path
        @source = source
        @config = config
      end
    end
  end
end
