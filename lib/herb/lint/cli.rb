# frozen_string_literal: true

require_relative "extension"

module Herb
  # The linter.
  module Lint
    # The `herb-lint` command. It loads the Ruby API only for a project that has rules written in Ruby.
    class CLI
      def initialize(argv, stdout: $stdout, stderr: $stderr, stdin: $stdin)
        @argv = argv
        @streams = [stdin, stdout, stderr]
      end

      # Returns the exit status.
      def run
        Native.lint_command(@argv, @streams, lambda {
          require_relative "../lint"
          RuleHost.new
        })
      end
    end
  end
end
