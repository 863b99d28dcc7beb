# frozen_string_literal: true

# For a longer search: TEMPLATES=20000 rspec spec/same_page_spec.rb
RSpec.describe "Generated templates" do
  let(:templates) { TemplateGenerator.templates(Integer(ENV.fetch("TEMPLATES", 250))) }

  Rewriter::ALL.each do |name, rewriter|
    it "render the same page after #{name}, which settles in one run", :aggregate_failures do
      results = rewriter.call(templates)
      changes = templates.values.zip(results.values).reject { |before, after| before == after }
      damaged = changes.reject { |before, after| View.pages(before) == View.pages(after) }

      expect(changes.size).to be > templates.size * 0.7
      expect(damaged.min_by(5) { |before, _| before.size }).to be_empty
      expect((rewriter.call(results).to_a - results.to_a).first(5)).to be_empty
    end
  end

  it "compile and run, so that there is a page to compare" do
    expect(templates.values.reject { |source| View.pages(source).all?(String) }.min_by(5, &:size)).to be_empty
  end
end
