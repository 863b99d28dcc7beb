# frozen_string_literal: true

require "json"

RSpec.describe "Templates that linters get wrong" do
  include_context "with a project"

  def run(source, *flags)
    stdout = StringIO.new
    arguments = ["--stdin", project.path("app/views/a/show.html.erb"), *flags]
    Herb::Lint::CLI.new(arguments, stdout:, stderr: StringIO.new, stdin: StringIO.new(source)).run
    stdout.string.force_encoding(Encoding::UTF_8)
  end

  def reported(source) = JSON.parse(run(source, "--all-rules", "--json")).fetch("offenses").map { _1.fetch("code") }

  JSON.load_file(File.join(__dir__, "fixtures/faults.json"), symbolize_names: true).each do |fault|
    input = fault.fetch(:input)
    present, absent = fault.values_at(:present_rules, :absent_rules).map(&:to_a)

    describe fault.fetch(:name) do
      it fault.fetch(:why), :aggregate_failures do
        expect(reported(input) & (present + absent)).to match_array(present)
        next unless fault.fetch(:kind) == "fix"

        fixed = run(input, "--fix")

        expect(fixed).to eq(fault[:expected]) if fault[:expected]
        expect(fixed).to include(*fault[:keeps]) if fault[:keeps]
        expect(View.pages(fixed)).to eq(View.pages(input)) unless fault[:changes_page]
        expect(fixed.scan(/\r?\n/).uniq).to eq([input[/\r?\n/]])
        expect(reported(fixed) & absent).to be_empty
        expect(run(fixed, "--fix")).to eq(fixed)
      end
    end
  end
end
