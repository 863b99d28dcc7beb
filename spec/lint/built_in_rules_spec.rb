# frozen_string_literal: true

RSpec.describe "the classes of the built-in rules" do
  rules = Herb::Lint::Rules

  def print(result) = Herb::Printer::IdentityPrinter.print(result)

  it "say what the native rules declare" do
    expect(rules::HtmlTagNameLowercase).to have_attributes(
      superclass: rules::VisitorRule, rule_name: "html-tag-name-lowercase", description: /lowercase/,
      default_severity: "error", autocorrectable?: true, unsafe_autocorrectable?: false
    )
    expect(rules::ErbStrictLocalsRequired).to have_attributes(autocorrectable?: false, unsafe_autocorrectable?: true)
    expect(rules::ParserNoErrors).to have_attributes(autocorrectable?: false, unsafe_autocorrectable?: false)
  end

  it "each have a signature" do
    declared = File.read("#{Project::CHECKOUT}/sig/herb/lint/rules/built_in.rbs").scan(/class (\w+)/).flatten

    expect(declared).to match_array((rules.constants - %i[RuleMethods SourceRule VisitorRule]).map(&:to_s))
  end

  it "check a tree" do
    result = Herb.parse("<BR id=a>", track_whitespace: true)

    offenses = rules::HtmlTagNameLowercase.new.check(result)

    expect(offenses.map { _1.autofix_context.node }).to match([be(result.value.children.first)])
  end

  [true, false].each do |track_whitespace|
    it "fix one node of a tree, with track_whitespace: #{track_whitespace}", own_parser: !track_whitespace do
      result = Herb.parse("<DIV ><BR>hello</DIV><HR>", track_whitespace:)

      expect(rules::HtmlTagNameLowercase.new.autofix(result.value.children.first, result)).to be(true)
      expect(rules::HtmlNoSpaceInTag.new.autofix(result.value.children.first, result)).to be(true)
      expect(print(result)).to eq("<div><BR>hello</div><HR>")
    end
  end

  it "decline a node that has no offense, or is not in the tree" do
    result = Herb.parse("<br><BR>", track_whitespace: true)
    nodes = [result.value.children.first, result.value.children.pop]

    expect(nodes.map { rules::HtmlTagNameLowercase.new.autofix(_1, result) }).to eq([false, false])
  end

  it "fix a bad example of each, through the tree, as the command does", :own_parser do
    pages = Dir["#{Project::CHECKOUT}/docs/rules/*-*.md"].map { File.read(_1, encoding: "UTF-8") }.grep(/^## Fix/)
    expect(pages.size).to be >= 35

    pages.each do |page|
      linter = Herb::Lint::Linter.new(Herb::Config::LinterConfig.new(linter: { rules: { page[/[a-z]\S+/] => {} } }))
      file_path = page[/^In `(.*)`:/, 1] || "show.html.erb"
      source = "#{page[/^```erb\n(.*?)\n```/m, 1]}\n"
      expected = linter.fix(file_path:, source:, level: :dangerous).source

      10.times do
        result = linter.lint(file_path:, source:)
        source = Herb::Lint::AutoFixer.new(result.parse_result, result.offenses).apply_up_to(:dangerous).source
      end
      expect(source).to eq(expected)
    end
  end
end
