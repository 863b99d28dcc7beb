# frozen_string_literal: true

require "herb/printer"

RSpec.describe Herb::Printer::Base do
  let(:printer) { Class.new(described_class) { def visit_html_text_node(node) = write(node.content) } }
  let(:result) { Herb.parse("<p>one</p><p>two</p>") }
  let(:broken) { Herb.parse("<div><span>one</div>") }

  it "prints every kind of input" do
    first, second = result.value.children

    expect([nil, first.tag_name, result, second, [second, first]].map { printer.print(_1) })
      .to eq(["", "p", "onetwo", "two", "twoone"])
  end

  it "writes nothing by itself" do
    expect(described_class.print(result)).to eq("")
  end

  it "refuses a tree with errors, unless told to ignore them" do
    expect { printer.print(broken) }.to raise_error(Herb::Printer::PrintError, /1:5.*<span>/)
    expect(printer.print(broken, ignore_errors: true)).to eq("one")
  end

  it "starts afresh for each call" do
    instance = printer.new

    expect(Array.new(2) { instance.print(result) }).to eq(%w[onetwo onetwo])
  end

  it "gives subclasses the context" do
    outliner = Class.new(described_class) do
      def visit_html_element_node(node)
        @context.enter_tag(node.tag_name.value)
        write("#{@context.tag_stack.join(">")} ")
        visit_all(node.body)
        @context.exit_tag
      end
    end

    expect(outliner.print(Herb.parse("<p><b></b></p><hr>"))).to eq("p p>b hr ")
  end
end
