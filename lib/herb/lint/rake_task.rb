# frozen_string_literal: true

require "rake"
require "rake/tasklib"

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

        yield self if block_given?
        namespace(name) { define_tasks }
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
        given = paths_in_brackets + paths_on_command_line(running)
        given.empty? ? patterns.to_a.map(&:to_s) : given
      end

      # Rake reads `rake herb:format app/views/users` as two tasks. Left at that, it would format everything.
      def paths_on_command_line(running)
        words = ::Rake.application.top_level_tasks
        return [] unless words.any? { |word| task_name_in(word) == running.name }

        @paths_on_command_line ||= words.reject { |word| ::Rake::Task.task_defined?(task_name_in(word)) }
                                        .each { |path| task(task_name_in(path)) }
      end

      def task_name_in(word) = ::Rake.application.parse_task_string(word).first
    end
  end
end
