# frozen_string_literal: true

module Herb
  module Lint
    # Lints, and fixes, files on disk: the same parallel run as the command's.
    class Runner
      attr_reader :config, :fix, :fix_unsafely, :ignore_disable_comments

      def initialize(config, fix: false, fix_unsafely: false, ignore_disable_comments: false)
        @config = Argument.expect(config, Config::LinterConfig)
        @fix = fix || fix_unsafely
        @fix_unsafely = fix_unsafely
        @ignore_disable_comments = ignore_disable_comments
        level = fix_unsafely ? :unsafe : :safe
        @options = { level: (level if @fix), only: [], fix_only: false, write: true }
      end

      # A runner that differs in these:
      #
      # level::    how far to fix: :safe, :unsafe, :dangerous, or nil for not at all
      # only::     the names of the only rules to run
      # fix_only:: whether to run only the rules that can fix
      # write::    false to leave the files alone, and look at each result's `source` or `diff`
      def with(**options)
        unknown = options.keys - @options.keys
        raise ArgumentError, "unknown keyword: #{unknown.first.inspect}" if unknown.any?

        dup.tap { |runner| runner.options = @options.merge(options) }
      end

      # `paths` are files, folders and globs. Without any, it runs on the config's whole project.
      def run(paths = [])
        host = RuleHost.new
        paths = paths.map { |path| File.path(path) }
        linter, files = Native.run(config, host, paths, @options.merge(ignore_disable_comments:))
        results = files.map do |path, source, original_source, outcome|
          LazyResult.new(Template.new(path, source, linter, host), outcome, original_source)
        end
        AggregatedResult.new(results, fail_level: config.fail_level)
      end

      protected

      attr_writer :options

      private

      def process_file(file_path) = run([file_path]).results.first

      def apply_fixes(file_path, _lint_result)
        result = with(level: @options[:level] || :safe).send(:process_file, file_path)
        AutoFixResult.new(source: result.source, fixed: result.fixed, unfixed: result.offenses)
      end
    end
  end
end
