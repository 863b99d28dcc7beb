# frozen_string_literal: true

require "herb/printer"

RSpec.describe Herb::Printer::IdentityPrinter do
  templates = [
    "", "<section></section>", "<br>", "<br\n/>", "<p  class = 'a'\n\thidden >Tea</ p >", "<a href=/x></a\n>",
    "<!-- a <%= b %> -->", "<!DOCTYPE html>", "<?xml version='1.0'?>", "<![CDATA[a]]>", "<script>a<b</script>",
    "<ul>\n  <li>a\n  <li>b\n</ul>", "<%= a.b %><%# c %><%- d -%><%== e =%><%%= f %><%= yield %>",
    "<a href=\"<%= url %>\" <%= more %> data-<%= key %>=1><%= text %></a>",
    "<hr <% if a %> b\n<% elsif c %>d <% else %> <% end %> >",
    "<% if a %>1<% elsif b %>2<% else %>3<% end %>", "<% unless a %>1<% else %>2<% end %>",
    "<% a.each do |b| %><li><%= b %></li><% rescue A %>1<% rescue %>2<% ensure %>3<% end %>",
    "<% case a %> <% when 1 %>x<% else %>y<% end %>", "<% case a %><% in [] %>x<% end %>",
    "<% case a when 1 %><% if b %>x<% end; end %>", "<% while a %><% until b %><% end %><% end %>",
    "<% for a in b %>x<% end %>", "<% begin %>1<% rescue A %>2<% rescue %>3<% else %>4<% ensure %>5<% end %>",
    "<% if a %><b><% end %>x<% if a %></b><% end %>", "\uFEFF<p>\r\né\r</p>\n"
  ]
  through_ruby = Class.new(described_class)

  def parse(source) = Herb.parse(source, track_whitespace: true)

  templates.each do |source|
    it "prints back #{source.inspect}", :own_parser do
      results = [true, false].map { Herb.parse(source, track_whitespace: _1) }

      expect(results.product([described_class, through_ruby]).map { |result, printer| printer.print(result) })
        .to all(eq(source))
    end
  end

  it "has seen every kind of node in those", :own_parser do
    flatten = ->(node) { [node, *node.compact_child_nodes.flat_map(&flatten)] }
    seen = templates.flat_map { flatten.call(parse(_1).value) }.map(&:class).uniq

    expect(seen.size).to eq(31)
  end

  it "prints back any jumble of syntax", :own_parser do
    random = Random.new(1)
    pieces = ["<a", " b", "=", "'", "\"", ">", "/", "</a", " ", "\n", "<% if a %>", "<% else %>", "<% end %>",
              "<%= b %>", "<%", "<!--", "\xFF"]
    sources = Array.new(400) { Array.new(random.rand(9)) { pieces.sample(random:) }.join }

    sources.product([true, false]).each do |source, track_whitespace|
      expect(described_class.print(Herb.parse(source, track_whitespace:), ignore_errors: true)).to eq(source)
    end
  end

  [true, false].each do |track_whitespace|
    context "with track_whitespace: #{track_whitespace}", own_parser: !track_whitespace do
      let(:result) { Herb.parse("<DIV  hidden=\"hidden\">a</DIV>", track_whitespace:) }
      let(:element) { result.value.children.first }
      let(:open_tag) { element.open_tag }

      it "shows a node replaced in its array" do
        old = open_tag.children.last
        open_tag.children[-1] = Herb::AST::HTMLAttributeNode.new(old.type, old.location, old.errors, old.name, nil, nil)

        expect(described_class.print(result)).to eq("<DIV  hidden>a</DIV>")
      end

      it "shows nodes rebuilt up to an array" do
        name = open_tag.tag_name.then { Herb::Token.new("div", _1.range, _1.location, _1.type) }
        tag = Herb::AST::HTMLOpenTagNode.new(open_tag.type, open_tag.location, [], open_tag.tag_opening, name,
                                             open_tag.tag_closing, open_tag.children, open_tag.is_void)
        result.value.children[0] = Herb::AST::HTMLElementNode.new(element.type, element.location, [], tag, name,
                                                                  element.body, element.close_tag, false, "HTML")

        expect(described_class.print(result)).to eq("<div  hidden=\"hidden\">a</DIV>")
      end

      it "shows children removed and added" do
        open_tag.children.clear
        open_tag.children << parse("\n<hr id=1>").value.children.last.open_tag.children.last
        element.body << parse("<%= b %>").value.children.first

        expect(described_class.print(result)).to eq("<DIV id=1>a<%= b %></DIV>")
      end
    end
  end

  it "calls the one method that a subclass overrides" do
    shouting = Class.new(described_class) do
      def visit_html_text_node(node) = write("#{@context.tag_stack.last}:#{node.content.upcase}")
      def visit_erb_content_node(node) = 2.times { print_erb_tag(node) }
    end

    expect(shouting.print(parse("<p id=a><% if b %>c<%= d %><% end %></p>")))
      .to eq("<p id=a><% if b %>p:C<%= d %><%= d %><% end %></p>")
  end

  it "splits a close tag's whitespace around its name" do
    tag = parse("<p></ p\t>").value.children.first.close_tag

    halves = described_class.new.send(:split_children_around_token, tag.children, tag.tag_name)

    expect(halves.map { described_class.print(_1) }).to eq([" ", "\t"])
  end
end
