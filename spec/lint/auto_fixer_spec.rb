# frozen_string_literal: true

RSpec.describe Herb::Lint::AutoFixer do
  def lint(source, *rules) = Herb::Lint::Linter.new(rules:).lint(file_path: "show.html.erb", source:)

  def apply(result, offenses = result.offenses, **options)
    described_class.new(result.parse_result, offenses, **options).apply
  end

  it "applies what can be fixed, and lists the rest" do
    result = apply(lint("<P id='a'><img src=\"b\"></P>\n"))

    expect(result).to have_attributes(source: "<p id=\"a\"><img src=\"b\"></p>\n", fixed_count: 3, unfixed_count: 1)
    expect(result.unfixed.map(&:rule_name)).to eq(["html-img-require-alt"])
  end

  it "applies only the offenses that it is given" do
    linted = lint("a \nb \n<BR>\n")

    expect(apply(linted, [linted.offenses[1]]).source).to eq("a \nb\n<BR>\n")
  end

  it "changes the tree, and keeps the nodes that it need not touch" do
    linted = lint("<DIV><p>a</p></DIV>\n")
    paragraph = linted.parse_result.value.children.first.body.first
    apply(linted)

    expect(Herb::Printer::IdentityPrinter.print(linted.parse_result)).to eq("<div><p>a</p></div>\n")
    expect(linted.parse_result.value.children.first.body.first).to be(paragraph)
  end

  it "applies unsafe fixes only when asked" do
    source = "<hr hidden=\"no\">old\n"
    rule = SampleRules.rewording("old", "new", safe: false)

    expect(apply(lint(source, rule))).to have_attributes(source:, fixed: [])
    expect(apply(lint(source, rule), fix_unsafely: true).source).to eq("<hr hidden>new\n")
  end

  it "applies dangerous fixes at that level" do
    linted = lint("<% render \"a\" %>\n")

    expect(apply(linted, fix_unsafely: true).fixed).to be_empty
    expect(described_class.new(linted.parse_result, linted.offenses).apply_up_to(:dangerous).source)
      .to eq("<%= render \"a\" %>\n")
  end

  it "leaves the offense of a stale node unfixed" do
    linted = lint("<BR>\n")
    offense = linted.offenses.first

    expect(apply(linted, [offense, offense])).to have_attributes(source: "<br>\n", fixed: [offense], unfixed: [offense])
    expect(apply(linted)).to have_attributes(fixed: [], unfixed: [offense])
  end

  it "keeps changes that were made to the tree before" do
    linted = lint("a<BR>\n")
    linted.parse_result.value.children.shift

    expect(apply(linted).source).to eq("<br>\n")
  end

  it "makes one pass" do
    result = apply(lint("<p>one two</p>\n", SampleRules.rewording("one", "1"), SampleRules.rewording("two", "2")))

    expect(result).to have_attributes(source: "<p>1 two</p>\n", fixed_count: 1, unfixed_count: 1)
  end

  it "mixes built-in fixes, fixes of nodes and fixes of the source" do
    linted = lint("<%=a%>é...<P>old...</P>\n", SampleRules.rewording("old", "newer"), SampleRules::Ellipsis)

    expect(apply(linted)).to have_attributes(source: "<%= a %>é…<p>newer…</p>\n", unfixed: [])
  end

  it "takes back a fix whose result does not parse" do
    result = apply(lint("<p>a</p>tag\n", SampleRules.rewording("tag", "<b>"), SampleRules.rewording("a", "A")))

    expect(result.source).to start_with("<p>A</p>").and(satisfy { !_1.include?("<b>") })
  end

  it "takes an offense that a script has built" do
    parse_result = Herb.parse("<BR>", track_whitespace: true)
    node = parse_result.value.children.first
    autofix_context = Herb::Lint::AutofixContext.new(node:, rule_class: Herb::Lint::Rules::HtmlTagNameLowercase)
    offense = Herb::Lint::Offense.new(rule_name: "a", message: "b", severity: "error", location: node.location,
                                      autofix_context:)

    expect(described_class.new(parse_result, [offense]).apply.source).to eq("<br>")
  end
end
