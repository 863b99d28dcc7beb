# frozen_string_literal: true

require_relative "clock"
require_relative "project"

module Bench
  # The same as Ratios, for the rules that run in Ruby.
  class RubyRatios
    RULE = <<~RUBY
      class NoMarquee < Herb::Lint::Rules::VisitorRule
        def self.rule_name = "no-marquee"
        def self.description = "Keep text still."

        def visit_html_element_node(node)
          add_offense(message: "Remove it.", location: node.location) if node.tag_name.value == "marquee"
          super
        end
      end
    RUBY
    COPS = <<~YAML
      AllCops: { DisabledByDefault: true, TargetRubyVersion: 3.1, SuggestExtensions: false }
      Layout/SpaceAfterComma: { Enabled: true }
      Style/HashSyntax: { Enabled: true }
      Style/StringLiterals: { Enabled: true, EnforcedStyle: double_quotes }
    YAML

    def initialize(scratch, sources)
      @scratch = scratch
      @sources = sources
    end

    def custom_rule
      project = Project.new("#{@scratch}/custom", @sources.merge(".herb/rules/no_marquee.rb" => RULE))
      jobs = [project.ours("herb-lint", "--json"), project.ours("herb-lint", "--json", "--no-custom-rules")]
      [["With a custom rule that visits every element, against without", *Clock.medians(jobs, rounds: 9)]]
    end

    def rubocop
      project = Project.new("#{@scratch}/rubocop", { **@sources, **scripts, ".rubocop.yml" => COPS })
      command = Clock.seconds(&project.job(*%w[rubocop --cache false --no-parallel --format quiet]))
      ours = project.ours("herb-lint", "--json", "--only", "rubocop")
      [["The `rubocop` command on one core, against the rule's first run", command, Clock.seconds(&ours)],
       ["The same, against its next run", command, *Clock.medians([ours], rounds: 5)]]
    end

    private

    # Each template's Ruby as a plain file.
    def scripts
      @sources.to_h do |name, text|
        ["#{name}.rb", text.scan(/<%(?![#%])[=-]*(.*?)[=-]?%>/m).map { |(code)| "#{code.strip}\n" }.join]
      end
    end
  end
end
