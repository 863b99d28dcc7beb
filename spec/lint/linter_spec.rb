# frozen_string_literal: true

RSpec.describe Herb::Lint::Linter do
  def lint(source, linter = described_class.new) = linter.lint(file_path: "app/views/a/show.html.erb", source:)

  def config(**rules) = Herb::Config::LinterConfig.new(linter: { rules: })

  it "describes each offense" do
    result = lint("<p>\n  <input required=\"required\" autocomplete=\"off\">\n</p>\n")

    expect(result).to have_attributes(file_path: "app/views/a/show.html.erb", ignored_count: 0, error_count: 1)
    expect(result.offenses).to contain_exactly(
      have_attributes(rule_name: "html-boolean-attributes-no-value", severity: "error", line: 2, column: 18,
                      message: /required/, fixable?: true)
    )
  end

  it "points at the very node in the result's tree" do
    result = lint("<BR>\n")
    context = result.offenses.first.autofix_context

    expect(context.node).to be(result.parse_result.value.children.first)
    expect(context).to have_attributes(rule_class: Herb::Lint::Rules::HtmlTagNameLowercase, safety: :safe)
  end

  it "has contexts that equal those with the same node and rule" do
    first, second = lint("<BR><HR>\n").offenses.map(&:autofix_context)
    twin = Herb::Lint::AutofixContext.new(node: first.node, rule_class: first.rule_class)

    expect([twin == first, first == twin, twin == second]).to eq([true, true, false])
    expect([first, twin, second].uniq).to eq([first, second])
  end

  it "builds no nodes until asked" do
    expect(Herb).not_to receive(:parse)

    expect(lint("<BR>\n").offenses.map(&:fixable?)).to eq([true])
  end

  it "has no tree for a template that does not parse" do
    expect(lint("<div>\n")).to have_attributes(
      parse_result: nil, offenses: [have_attributes(rule_name: "parser-no-errors", fixable?: false)]
    )
  end

  it "counts what comments disable" do
    source = "<BR> <%# herb:disable html-tag-name-lowercase %>\n"

    expect(lint(source)).to have_attributes(offenses: [], ignored_count: 1)
    expect(lint(source, described_class.new(ignore_disable_comments: true)).offenses.map(&:fixable?)).to eq([false])
  end

  it "obeys the config" do
    settings = config("html-tag-name-lowercase": { severity: "hint" }, "html-no-self-closing": { exclude: ["app/**"] })

    expect(lint("<BR />\n", described_class.new(settings)).offenses.map(&:severity)).to eq(["hint"])
  end

  it "fixes until nothing is left, and says what it skipped" do
    result = described_class.new.fix(file_path: "a.html.erb", source: "<BR hidden=\"no\"/>\n")

    expect(result.source).to eq("<br hidden=\"no\">\n")
    expect(result.fixed.map(&:rule_name)).to include("html-no-self-closing", "html-tag-name-lowercase")
    expect(result.offenses.map(&:autofix_context)).to match([have_attributes(safety: :unsafe, skip_reason: :level)])
    expect(result.diff).to include("-<BR hidden=\"no\"/>\n+<br hidden=\"no\">\n")
  end

  it "names a source that it refuses" do
    expect { lint("<p>".encode("UTF-16")) }.to raise_error(Herb::Lint::Error, /show\.html\.erb.*UTF-16/)
  end

  it "has one-line forms" do
    expect(Herb::Lint.lint("<BR>\n").map(&:rule_name)).to eq(["html-tag-name-lowercase"])
    expect(Herb::Lint.fix("<%=a%>")).to eq("<%= a %>\n")
  end
end
