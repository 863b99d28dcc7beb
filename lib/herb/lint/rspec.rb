# frozen_string_literal: true

require_relative "../lint"

module Herb
  module Lint
    # Expectations for the spec of a rule: `include Herb::Lint::RSpec` in a group that describes the rule's class.
    module RSpec
      MARKER = /\A( *)(\^+) ?(.*)\n?\z/
      private_constant :MARKER

      # `marked` is a template with a line of carets under each offense, followed by its message.
      def expect_offense(marked, file_path: ANY_TEMPLATE)
        @checked = { file_path:, source: marked.lines.grep_v(MARKER).join }
        result = rule_linter.lint(**@checked)

        expect(result.failures).to be_empty
        expect(mark(result)).to eq(marked)
        expect(result.offenses).not_to be_empty
      end

      def expect_no_offenses(source, file_path: ANY_TEMPLATE)
        result = rule_linter.lint(file_path:, source:)

        expect(result.failures).to be_empty
        expect(mark(result)).to eq(source)
      end

      # What fixing makes of the template of the last `expect_offense`.
      def expect_correction(corrected, level: :safe)
        result = rule_linter.fix(**@checked, level:)

        expect(result.failures).to be_empty
        expect(result.source).to eq(corrected)
      end

      private

      # Parse errors are reported too, so that a broken example cannot pass for a clean one.
      def rule_linter
        rules = BUILT_IN_RULES.keys.to_h { |name| [name, { enabled: name == "parser-no-errors" }] }
        rules[described_class.rule_name] = { enabled: true }
        custom = [described_class].reject { |rule| rule.include?(BuiltInRule) }
        Linter.new(Config::LinterConfig.new(linter: { rules: }), rules: custom)
      end

      def mark(result)
        lines = result.source.lines
        result.offenses.reverse_each.with_object(lines.dup) do |offense, marked|
          marked.insert([offense.line, lines.size].min, marker(offense, lines[offense.line - 1].to_s.chomp))
        end.join
      end

      def marker(offense, line)
        finish = offense.location.end
        width = (finish.line == offense.line ? finish.column : line.length) - offense.column
        "#{" " * offense.column}#{"^" * width.clamp(1..)} #{offense.message}\n"
      end
    end
  end
end
