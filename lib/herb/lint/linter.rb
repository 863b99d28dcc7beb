# frozen_string_literal: true

module Herb
  module Lint
    # Lints sources in memory. One linter serves any number of them, from any number of threads.
    class Linter
      attr_reader :config

      # `rules` are classes to run besides the built-in rules and those that the config loads.
      # With `project`, the folder of an application, rules look at its partials and translations too. It is read once.
      def initialize(config = nil, rules: [], ignore_disable_comments: false, project: nil)
        @config = Argument.expect(config || Config::LinterConfig.new, Config::LinterConfig)
        @host = RuleHost.new(rules.each { |rule| Argument.expect(rule, Rules::RuleMethods::ClassMethods) })
        @native = Native::Linter.new(@config, @host, ignore_disable_comments, project && File.expand_path(project))
      end

      def lint(file_path:, source:)
        outcome = @native.lint(file_path, source)
        LazyResult.new(Template.new(file_path, source, @native, @host), outcome)
      end

      # Fixes until nothing is left, as `--fix` does. The result has the new source and the offenses that remain.
      def fix(file_path:, source:, level: :safe)
        fixed_source, outcome = @native.fix(file_path, source, level)
        LazyResult.new(Template.new(file_path, fixed_source, @native, @host), outcome, source.dup)
      end
    end
  end
end
