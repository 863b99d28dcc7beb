# frozen_string_literal: true

# For a longer search: TEMPLATES=20000 rspec spec/safe_fixes_spec.rb
RSpec.describe "Safe fixes" do
  include_context "with a project"

  let(:templates) do
    (1..Integer(ENV.fetch("TEMPLATES", 300))).to_h { ["_#{_1}.html.erb", TemplateGenerator.new(_1).template] }
  end

  def fix(flags)
    Herb::Lint::CLI.new(["--fix-only", *flags, project.root], stdout: StringIO.new, stderr: StringIO.new).run
    templates.to_h { |name, _| [name, project.read(name)] }
  end

  { "the default rules" => [], "all rules" => ["--all-rules"] }.each do |rules, flags|
    it "keep the page of generated templates, and settle in one run, with #{rules}" do
      templates.each { |name, source| project.write(name, source) }

      fixed = fix(flags)
      changes = templates.values.zip(fixed.values).reject { |before, after| before == after }
      damaged = changes.reject { |before, after| View.pages(before) == View.pages(after) }

      expect(changes.size).to be > templates.size * 0.8
      expect(damaged.min_by(10) { |before, _| before.size }).to be_empty
      expect(fix(flags).to_a - fixed.to_a).to be_empty
    end
  end
end
