# frozen_string_literal: true

require "json"
require_relative "rubocop_configs"
require_relative "rubocop_team"

module Herb
  module Lint
    # The main program of a process that runs RuboCop for the extension. It reads lines of JSON, and answers each.
    class RuboCopWorker
      def self.serve
        end_with_the_run
        answers = $stdout.dup.binmode.tap { |io| io.sync = true }
        # What RuboCop and its plugins print would be taken for answers, or fill a pipe that nobody reads.
        [$stdout, $stderr].each { |io| io.reopen(File::NULL, "w") }

        worker = new
        $stdin.binmode.each_line do |line|
          request = JSON.parse(line.force_encoding("UTF-8"), symbolize_names: true)
          answers.puts(JSON.generate(worker.answer(**request)))
        end
      end

      # A run that is killed outright cannot end this process, and a stuck cop does not notice the closed pipe.
      def self.end_with_the_run
        trap("INT") { exit!(130) }
        parent = Process.ppid
        Thread.new do
          sleep 0.5 while Process.ppid == parent
          exit!
        end
      end
      private_class_method :end_with_the_run

      def answer(request:, path: nil, ruby: nil, **choice)
        case request
        when "start" then { Ok: start(**choice) }
        when "describe" then { Ok: @configs.describe(team_for(path)) }
        else inspect_ruby(team_for(path), path, ruby)
        end
      rescue ScriptError, StandardError, SystemExit => e
        { Err: { setup: explain(e) } }
      end

      private

      def start(config:, **choice)
        # Loading makes little garbage, and the heap that it leaves has room to work in.
        GC.disable
        require "rubocop"
        GC.enable
        @configs = RuboCopConfigs.new(config)
        @teams = Hash.new { |teams, found| teams[found] = RuboCopTeam.new(found, **choice) }.compare_by_identity
        true
      end

      def team_for(path) = @teams[@configs.for_file(path)]

      def inspect_ruby(team, path, ruby)
        { Ok: team.investigate(path, ruby) }
      rescue StandardError, SystemStackError => e
        { Err: { file: explain(e) } }
      end

      def explain(error)
        missing = error.is_a?(LoadError) && error.path == "rubocop"
        text = missing ? "it is not installed; add `gem \"rubocop\"` to the Gemfile" : error.message
        text.dup.force_encoding("UTF-8").scrub.gsub(/\e\[[\d;]*m/, "").strip
      end
    end
    private_constant :RuboCopWorker
  end
end
