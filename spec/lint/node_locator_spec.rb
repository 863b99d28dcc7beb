# frozen_string_literal: true

RSpec.describe Herb::Lint::NodeLocator do
  let(:result) { Herb.parse("<p>a</p><p><% if b %>a<% end %></p>") }
  let(:conditional) { result.value.children.last.body.first }
  let(:text) { conditional.statements.first }

  it "finds the parent by identity" do
    expect(described_class.find_parent(result, text)).to be(conditional)
    expect(described_class.find_with_parent(result, text)).to match([be(text), be(conditional)])
  end

  it "finds nothing for the root or a node that was taken out" do
    removed = conditional.statements.pop

    expect([result.value, removed].map { described_class.find_parent(result, _1) }).to eq([nil, nil])
    expect(described_class.find_with_parent(result, removed)).to be_nil
  end
end
