# frozen_string_literal: true

require "rake"
require "rake/tasklib"
require_relative "internal/rake_command_line"

module Herb
  module Lint
    # Defines herb:lint, herb:lint:fix, herb:format and herb:format:check. Nothing else is loaded until one runs.
    #
    #   Herb::Lint::RakeTask.new do |task|
    #     task.patterns = ["app/views"]
    #     task.lint_options = ["--simple"]
    #   end
    class RakeTask < ::Rake::TaskLib
      # The namespace of the tasks.
      attr_reader :name
      # The files, folders and globs to work on when a task is given none.
      attr_accessor :patterns
      # Further command-line options for herb-lint and for herb-format.
      attr_accessor :lint_options, :format_options
      # Whether a failing command ends Rake with its exit status.
      attr_accessor :fail_on_error

      def initialize(name = :herb)
        super()
        @name = name
        # Spelt out: given no path, herb-format would take a CI job's standard input for a template.
        @patterns = ["."]
        @lint_options = []
        @format_options = []
        @fail_on_error = true
        @command_line = RakeCommandLine.new

        yield self if block_given?
        tasks = namespace(name) { define_tasks }.tasks
        @command_line.accept_paths if tasks.any? { |task| @command_line.names?(task) }
      end

      private

      def define_tasks
        define("lint", "Lint HTML+ERB templates") { |paths| run_linter(paths) }
        define("lint:fix", "Lint HTML+ERB templates and apply the safe fixes") { |paths| run_linter(["--fix", *paths]) }
        define("format", "Format HTML+ERB templates") { |paths| run_formatter(paths) }
        define("format:check", "Check that HTML+ERB templates are formatted") do |paths|
          run_formatter(["--check", *paths])
        end
      end

      def define(task_name, description)
        # An application's own settings replace the Railtie's tasks; Rake would run both.
        task(task_name).clear_actions.clear_comments

        desc description
        task(task_name, [:paths]) do |running, arguments|
          paths = paths_for(running, arguments.to_a.compact)
          status = paths.empty? ? 0 : yield(paths)
          exit status if fail_on_error && status != 0
        end
      end

      def run_linter(arguments)
        require "herb/lint/cli"
        Herb::Lint::CLI.new([*lint_options, *arguments]).run
      end

      def run_formatter(arguments)
        require "herb/format/cli"
        Herb::Format::CLI.new([*format_options, *arguments]).run
      end

      def paths_for(running, paths_in_brackets)
        given = paths_in_brackets + (@command_line.names?(running) ? @command_line.paths : [])
        given.empty? ? patterns.to_a.map(&:to_s) : given
      end
    end
  end
end
