# frozen_string_literal: true

require "herb/printer"

RSpec.describe Herb::Printer::PrintContext do
  subject(:context) { described_class.new }

  it "collects what is written" do
    %w[a b].each { context.write(_1) }

    expect(context.get_output).to eq("ab")
  end

  it "tracks the column across newlines" do
    expect(context).to be_at_start_of_line
    context.write_with_column_tracking("one\ntw")
    context.write_with_column_tracking("ö")
    expect(context).to have_attributes(current_column: 3, at_start_of_line?: false)
    context.write_with_column_tracking("\n")
    expect(context).to be_at_start_of_line
  end

  it "tracks the indentation" do
    2.times { context.indent }
    context.dedent

    expect(context.current_indent_level).to eq(1)
  end

  it "keeps a stack of tags, and hands out copies" do
    %w[div pre b].each { context.enter_tag(_1) }
    context.exit_tag
    context.tag_stack.clear

    expect(context.tag_stack).to eq(%w[div pre])
  end

  it "forgets everything on reset" do
    context.write_with_column_tracking("a")
    context.indent
    context.enter_tag("p")
    context.reset

    expect(context).to have_attributes(get_output: "", current_indent_level: 0, current_column: 0, tag_stack: [])
  end
end
