# frozen_string_literal: true

require_relative "../lint/extension"

module Herb
  # The formatter.
  module Format
    # The `herb-format` command.
    class CLI
      def initialize(argv, stdout: $stdout, stderr: $stderr, stdin: $stdin)
        @argv = argv
        @streams = [stdin, stdout, stderr]
      end

      # Returns the exit status.
      def run = Lint.const_get(:Native).format_command(@argv, @streams)
    end
  end
end
