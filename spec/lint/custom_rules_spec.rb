# frozen_string_literal: true

require "herb/lint/rspec"
require "json"

RSpec.describe "rules written in Ruby" do
  include_context "with a project"

  def fix(source, *rules, config: nil) = Herb::Lint::Linter.new(config, rules:).fix(file_path: "a.html.erb", source:)

  let(:rule) { SampleRules.rewording("old", "new") }

  it "have defaults" do
    expect(SampleRules::Rewording)
      .to have_attributes(default_severity: "warning", autocorrectable?: false, unsafe_autocorrectable?: false)
  end

  it "may declare a category" do
    expect { rule.define_singleton_method(:category) { "security" } }
      .to change { Herb::Lint::Linter.new(nil, rules: [rule]).lint(file_path: "a.html.erb", source: "old\n").offenses }
      .from([have_attributes(category: "style")]).to([have_attributes(category: "security")])
  end

  it "are refused with a category that does not exist" do
    rule.define_singleton_method(:category) { "taste" }

    expect { fix("old", rule) }.to raise_error(Herb::Lint::Error, /category of no-old must be one of correctness/)
  end

  it "take part in the fix loop" do
    result = fix("<P>one two...</P>\r\n", SampleRules.rewording("one", "1"), SampleRules.rewording("two", "2"),
                 SampleRules::Ellipsis)

    expect(result).to have_attributes(source: "<p>1 2…</p>\r\n", offenses: [])
  end

  it "obey disable comments and the config" do
    source = "<p>old</p> <%# herb:disable no-old %>\n<p>old</p>\n"
    config = Herb::Config::LinterConfig.new(linter: { rules: { "no-old" => { severity: "info", fix: "unsafe" } } })

    expect(fix(source, rule).source).to eq(source.sub(/old(?=..p>\n)/, "new"))
    expect(fix(source, rule, config:)).to have_attributes(source:, offenses: [have_attributes(severity: "info")])
  end

  it "lose only the fix that breaks the template" do
    result = fix("<p>old</p><p>tag</p>\n", rule, SampleRules.rewording("tag", "<b>"))

    expect(result.source).to eq("<p>new</p><p>tag</p>\n")
    expect(result.offenses.map { _1.autofix_context.skip_reason }).to eq([:failed_check])
  end

  it "are stopped when they undo each other" do
    result = fix("<P>old</P>\n", rule, SampleRules.rewording("new", "old"))

    expect(result.source).to eq("<p>old</p>\n")
    expect(result.offenses.map { _1.autofix_context.skip_reason }).to eq([:conflict])
  end

  describe "the tree that they get", :own_parser do
    let(:source) do
      "<p id=a><% if b %><i>c</i><% elsif d %><%= e %><% else %><hr f><% end %></p>" \
        "<% g do %><% rescue %><b></b><% end %>"
    end

    # What each of these methods is called with, in order.
    def visits(*names, source: self.source)
      seen = []
      rule = Class.new(Herb::Lint::Rules::VisitorRule) do
        %i[rule_name description].each { |name| define_singleton_method(name) { "watcher" } }
        names.each { |name| define_method(name) { |node| (seen << node) && super(node) } }
      end
      expect(Herb::Lint::Linter.new(rules: [rule]).lint(file_path: "a.html.erb", source:).failures).to eq([])
      seen
    end

    it "is the same as that of Herb.parse" do
      whole = Herb.parse(source, track_whitespace: true).value

      expect(visits(:visit_document_node).map(&:inspect)).to eq([whole.inspect])
    end

    it "is walked in the same order, whether or not nodes are passed over" do
      names = %i[visit_html_element_node visit_erb_if_node visit_html_attribute_node visit_erb_end_node]
      places = ->(nodes) { nodes.map { [_1.type, _1.location.to_s] } }
      stepwise = visits(:visit_child_nodes).select { names.include?(_1.type.downcase.sub("ast", "visit").to_sym) }

      expect(places[visits(*names)]).to eq(places[stepwise]).and have_attributes(size: 10)
    end

    it "has one object for each node" do
      element, attribute = visits(:visit_html_element_node, :visit_html_attribute_node)

      expect(element.open_tag.children.last).to be(attribute)
    end

    it "is not built for a template that has none of the nodes" do
      expect(Herb::ParseResult).not_to receive(:new)

      expect(visits(:visit_html_comment_node)).to eq([])
    end
  end

  it "may not take another rule's name" do
    expect { fix("", rule, SampleRules.rewording("old", "other")) }.to raise_error(Herb::Lint::Error, /no-old/)
  end

  describe "in a project", :subprocess do
    def herb_lint(*flags) = project.ruby("-Ilib", "#{Project::CHECKOUT}/exe/herb-lint", *flags)

    def codes(result) = JSON.parse(result.stdout)["offenses"].map { _1["code"] }

    def rule_source(name, body) = <<~RUBY
      class #{name} < Herb::Lint::Rules::VisitorRule
        def self.rule_name = "#{name.downcase}"
        def self.description = "A test."
        def visit_html_element_node(node) = #{body}
      end
    RUBY

    before do
      project.write(".herb.yml", "version: 0.10.4\n")
      project.write("a.html.erb", "<BR>\n")
      project.write(".herb/rules/team/loud.rb",
                    rule_source("Loud", 'add_offense(message: "No.", location: node.location)'))
    end

    it "are loaded from .herb/rules, unless that is turned off" do
      expect(codes(herb_lint("--json"))).to eq(%w[loud html-tag-name-lowercase])
      expect(codes(herb_lint("--json", "--no-custom-rules"))).to eq(%w[html-tag-name-lowercase])
    end

    it "are loaded by name" do
      project.write(".herb-lint.yml", "linter:\n  custom_rules: [shared_rules]\n")
      project.write("lib/shared_rules.rb",
                    rule_source("Shared", 'add_offense(message: "No.", location: node.location)'))

      expect(codes(herb_lint("--json"))).to include("shared", "loud")
    end

    it "are reported when they raise, and the run goes on" do
      project.write(".herb/rules/faulty.rb", rule_source("Faulty", 'raise "oops"'))

      result = herb_lint("--json")

      expect(result).to have_attributes(status: 2, stderr: /a\.html\.erb.*faulty.*oops.*faulty\.rb:4/)
      expect(codes(result)).to eq(%w[loud html-tag-name-lowercase])
    end

    it "are named when they cannot be loaded" do
      project.write(".herb/rules/broken.rb", "class {")

      expect(herb_lint).to have_attributes(status: 2, stderr: /broken\.rb/)
    end

    it "warn of JavaScript rules" do
      project.write(".herb/rules/old.mjs", "")

      expect(herb_lint.stderr).to include("old.mjs")
    end
  end

  describe SampleRules::Ellipsis do
    include Herb::Lint::RSpec

    it "can be tested with the helper" do
      expect_offense(<<~ERB)
        <p>Wäit...</p>
               ^^^ Write an ellipsis.
      ERB
      expect_correction("<p>Wäit…</p>\n")
    end

    it "fails the helper's expectations when it should" do
      failure = RSpec::Expectations::ExpectationNotMetError

      expect { expect_no_offenses("a...\n") }.to raise_error(failure)
      expect { expect_no_offenses("<div>\n") }.to raise_error(failure)
      expect { expect_offense("a...\n^^^ Write an ellipsis.\n") }.to raise_error(failure)
    end
  end
end
