# frozen_string_literal: true

require "herb/printer"

RSpec.describe "Herb.parse" do
  def first_node(source, **options) = Herb.parse(source, **options).value.children.first

  it "gives the tree, the source and no errors" do
    result = Herb.parse("<p>Tea</p>")

    expect(result).to have_attributes(value: be_a(Herb::AST::DocumentNode), source: "<p>Tea</p>", errors: [],
                                      success?: true, failed?: false)
  end

  it "records errors on nodes, with their place" do
    result = Herb.parse("<p>\n  <b></p>")

    expect(result).to be_failed
    expect(result.value.errors).to be_empty
    expect(result.value.recursive_errors).to contain_exactly(
      have_attributes(type: "MISSING_CLOSING_TAG_ERROR", location: Herb::Location.from(2, 2, 2, 5), message: /<b>/)
    )
  end

  it "gives tokens a range in bytes and a location in characters" do
    name = Herb.parse("é\r\né<b></b>").value.children.last.tag_name

    expect(name).to have_attributes(value: "b", type: "TOKEN_IDENTIFIER", range: Herb::Range.new(7, 8),
                                    location: Herb::Location.from(2, 2, 2, 3))
  end

  it "has whitespace nodes only when asked" do
    kinds = [true, false].map { first_node("<hr a>", track_whitespace: _1).open_tag.children.map(&:type) }

    expect(kinds).to eq([%w[AST_WHITESPACE_NODE AST_HTML_ATTRIBUTE_NODE], %w[AST_HTML_ATTRIBUTE_NODE]])
  end

  it "fills the fields of an element" do
    element = first_node("<img alt='A <%= b %>'>")
    value = element.open_tag.children.first.value

    expect(element).to have_attributes(is_void: true, body: [], close_tag: nil, source: "HTML")
    expect(value).to have_attributes(quoted: true, open_quote: have_attributes(value: "'"))
    expect(value.children).to match([have_attributes(content: "A "), be_a(Herb::AST::ERBContentNode)])
  end

  it "chains elsif and else" do
    conditional = first_node("<% if a then %>1<% elsif b %>2<% else %>3<% end %>")

    expect(conditional.then_keyword).to eq(Herb::Location.from(1, 8, 1, 12))
    expect(conditional.subsequent).to be_a(Herb::AST::ERBIfNode).and have_attributes(end_node: nil)
    expect(conditional.subsequent.subsequent.statements.first.content).to eq("3")
    expect(conditional.child_nodes).to eq([*conditional.statements, conditional.subsequent, conditional.end_node])
  end

  it "keeps each node's identity, in arrays that can be changed" do
    root = Herb.parse("<p>a</p>b").value
    root.children.pop

    expect(root.children).to be_an_instance_of(Array).and contain_exactly(be(root.children.first))
  end

  it "describes a node readably" do
    expect(first_node("<%= a %>").inspect).to eq(<<~TEXT.chomp)
      ERBContentNode (1:0)-(1:8)
        tag_opening: "<%="
        content: " a "
        tag_closing: "%>"
        parsed: true
        valid: true
    TEXT
  end

  it "lets a visitor see every node, in order" do
    visitor = Class.new(Herb::Visitor) do
      def texts = @texts ||= []
      def visit_html_text_node(node) = texts << node.content
    end.new

    Herb.parse("a<p>b<% if c %>d<% else %>e<% end %></p>").visit(visitor)

    expect(visitor.texts).to eq(%w[a b d e])
  end

  it "refuses nesting past the limit" do
    expect { Herb.parse(("<b>" * 1001) + ("</b>" * 1001)) }.to raise_error(Herb::Lint::Error, /1,000 levels/)
  end
end
