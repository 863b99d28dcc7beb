# frozen_string_literal: true

require "json"
require "herb/format/cli"

# The cases are model-labelled.
RSpec.describe "Templates that linters and formatters get wrong" do
  include_context "with a project"

  def run(command, source, *flags)
    stdout = StringIO.new
    arguments = ["--stdin", project.path(fault.fetch(:path)), *flags]
    command.new(arguments, stdout:, stderr: StringIO.new, stdin: StringIO.new(source)).run
    stdout.string.force_encoding(Encoding::UTF_8)
  end

  def offenses(source) = JSON.parse(run(Herb::Lint::CLI, source, "--json")).fetch("offenses")
  def reported(source) = offenses(source).map { _1.fetch("code") }
  def first_error_line = offenses(input).find { _1["severity"] == "error" }&.dig("location", "start", "line")

  def rewrite(source)
    command, *flags = fault[:kind] == "fix" ? [Herb::Lint::CLI, "--fix"] : [Herb::Format::CLI]
    run(command, source, *flags, *fault[:flags])
  end

  let(:input) { fault.fetch(:input) }
  let(:present) { fault[:present_rules].to_a }
  let(:absent) { fault[:absent_rules].to_a }

  before do
    rules = (present + absent).to_h { [_1, { enabled: true }] }
    config = { version: "0.10.4", linter: { rules: }, formatter: { enabled: true }, **fault[:config].to_h }
    project.write(".herb.yml", JSON.pretty_generate(config))
    fault[:files].to_h.each { |path, text| project.write(path.to_s, text) }
  end

  JSON.load_file(File.join(__dir__, "fixtures/faults.json"), symbolize_names: true).each do |example|
    describe example.fetch(:name) do
      let(:fault) { example }

      it example.fetch(:why), :aggregate_failures do
        expect(reported(input) & (present + absent)).to match_array(present)
        expect(offenses(input).size).to eq(fault[:offenses]) if fault[:offenses]
        expect(first_error_line).to eq(fault[:error_on_line]) if fault[:error_on_line]
        next unless %w[fix format].include?(fault.fetch(:kind))

        result = rewrite(input)

        expect(result).to eq(fault[:expected]) if fault[:expected]
        expect(result).to include(*fault[:keeps]) if fault[:keeps]
        expect(View.pages(result)).to eq(View.pages(input)) unless fault[:changes_page]
        expect(result.scan(/\r?\n/).uniq).to eq([input[/\r?\n/]])
        expect(reported(result) & absent).to be_empty
        expect(rewrite(result)).to eq(result)
      end
    end
  end
end
