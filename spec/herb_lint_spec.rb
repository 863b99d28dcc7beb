# frozen_string_literal: true

RSpec.describe 'require "herb-lint"', :subprocess do
  include_context "with a project"

  def output_of(program, *options)
    result = project.ruby("-w", *options, "-r", "herb-lint", "-e", program)
    expect(result).to have_attributes(status: 0, stderr: satisfy { |text| !text.include?("lib/herb") })
    result.stdout
  end

  it "loads neither the extension nor Rake" do
    expect(output_of('print $LOADED_FEATURES.grep(%r{/herb_native\.\w+\z|/rake\.rb\z})')).to eq("[]")
  end

  %w[Herb::Lint::Runner Herb::Lint::RakeTask Herb::Printer::IdentityPrinter Herb::Format::Engine
     Herb::Visitor].each do |name|
    it "loads #{name} on first use" do
      expect(output_of("print #{name}")).to eq(name)
    end
  end

  it "loads Herb.parse on first use" do
    program = 'tree = Herb.parse("<p  id=a></p>", track_whitespace: true)
               print Herb::Printer::IdentityPrinter.print(tree)'

    expect(output_of(program)).to eq("<p  id=a></p>")
  end

  it "loads Herb::Lint.lint and .fix on first use" do
    expect(output_of('print Herb::Lint.lint("<BR>\n").map(&:rule_name)')).to eq('["html-tag-name-lowercase"]')
    expect(output_of('print Herb::Lint.fix("<BR>", level: :unsafe)')).to eq("<br>\n")
  end

  it "has the printer's version" do
    expect(output_of("print Herb::Printer::VERSION == Herb::Lint::VERSION")).to eq("true")
  end

  it "still raises for names that do not exist or are private" do
    program = "%w[Herb::Lint::Absent Herb::Lint::Native Herb.absent].each do |code|
                 eval(code)
               rescue NameError => error
                 puts error.name
               end"

    expect(output_of(program).split).to eq(%w[Absent Native absent])
  end

  it "adds no behaviour to Herb where the herb gem is in the bundle" do
    project.write("gem/herb.rb", "module Herb; end")

    expect(output_of("print Herb.singleton_class.ancestors.drop(1) - Module.ancestors", "-I", "gem")).to eq("[]")
  end
end
