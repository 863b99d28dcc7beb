# frozen_string_literal: true

require "herb/format"

RSpec.describe Herb::Format::Engine do
  subject(:engine) { described_class.new(indent_width: 2, max_line_length: 80) }

  def formatted(source, using = engine) = using.format(Herb.parse(source).value, Herb::Format::Context.new(source:))

  it "has the documented readers, constants and helpers" do
    expect(engine).to have_attributes(indent_width: 2, max_line_length: 80, layout: :expanded)
    expect([engine.indent(0), engine.indent(2)]).to eq(["", "    "])
    expect(%w[BR div].map { engine.is_void_element?(_1) }).to eq([true, false])
    expect(%w[PRE div].map { engine.is_preserved_element?(_1) }).to eq([true, false])
    expect(described_class::VOID_ELEMENTS).to be_frozen.and have_attributes(size: 14)
  end

  it "gives a block's text a line of its own, unless the layout is compact" do
    compact = described_class.new(indent_width: 4, max_line_length: 80, layout: :compact)

    expect(formatted("<div><p>Hello</p></div>")).to eq("<div>\n  <p>\n    Hello\n  </p>\n</div>")
    expect(formatted("<div><p>Hello</p></div>", compact)).to eq("<div>\n    <p>Hello</p>\n</div>")
  end

  it "keeps the content of the preserved elements" do
    described_class::PRESERVED_ELEMENTS.each do |name|
      expect(formatted("<#{name}>  a  b  </#{name}>")).to eq("<#{name}>  a  b  </#{name}>")
    end
  end

  it "spaces ERB tags and quotes attributes" do
    expect(formatted("<%=@user.name%>")).to eq("<%= @user.name %>")
    expect(formatted("<input   name='q' required>")).to eq("<input name=\"q\" required>")
  end

  it "indents control flow" do
    expect(formatted("<%if a%>\n<hr>\n<%else%>\n<%b.each do%>\n<hr>\n<%end%>\n<%end%>\n"))
      .to eq("<% if a %>\n  <hr>\n<% else %>\n  <% b.each do %>\n    <hr>\n  <% end %>\n<% end %>\n")
  end

  it "formats the tree as it stands" do
    ast = Herb.parse("<div></div>").value
    ast.children.first.body << Herb.parse("<hr   id=a>").value.children.first

    expect(engine.format(ast, Herb::Format::Context.new)).to eq("<div>\n  <hr id=\"a\">\n</div>")
  end

  it "prints a node of unknown kind as it is" do
    ast = Herb.parse("<div></div>").value
    ast.children.first.body << Herb::AST::LiteralNode.new("AST_WIDGET_NODE", ast.location, [], +"<p  id='a'>b   c</p>")

    expect(engine.format(ast, Herb::Format::Context.new)).to include("<p  id='a'>b   c</p>")
  end

  it "names the file of a tree that does not parse" do
    context = Herb::Format::Context.new(file_path: "show.html.erb")

    expect do
      engine.format(Herb.parse("<div>").value, context)
    end.to raise_error(Herb::Lint::Error, /show\.html\.erb.*div/)
  end

  it "has a one-line form that lays out like the command" do
    expect(Herb::Format.format("<ul><li>a</li></ul>", indent_width: 1)).to eq("<ul>\n <li>a</li>\n</ul>\n")
    expect { Herb::Format.format("", indent: 1) }.to raise_error(ArgumentError, /indent/)
    expect { Herb::Format.format("", indent_width: 0) }.to raise_error(ArgumentError, /indent_width/)
  end
end
