# frozen_string_literal: true

require "action_view"

RSpec.describe "What Action View can compile" do
  # Each `_` is filled with more of the same.
  constructs = [
    ["if a", "_", "end"], ["if a then", "_", "elsif b", "_", "else", "_", "end"], ["unless f key:", "_", "end"],
    ["case a", "when 1", "_", "when 2..", "_", "end"], ["b = case a", "in [*]", "_", "else", "end"],
    ["a.each do |b|", "_", "end"], ["f(a) { |b, (c, d)|", "_", "}"], ["f(g do", "_", "end)"], ["f do |b| b", "end"],
    ["while a", "_", "end"], %w[begin _ rescue _ end], ["f(", "a", ")"], ["def f", "_", "end"]
  ]
  codes = [
    "a", "a = 1", "a, b", "f key:", "a +", "1..", "next", "return", "retry", "yield", "A = 1", "class A; end", "",
    "a; b", "a => b", "f(<<~A)\n  b\nA\n", ".b", "a if b", "*a"
  ]
  texts = ["", "", "", "\n", "\n", "\n", "\n", "\n  ", " ", "\n\n", "a", "it's\n", "<%# a %>", "<%%= a %>"]

  # Broken Ruby compiles where a runaway comment hides it, or where it pairs with a parenthesis of Action View's.
  by_accident = /# note %>|<%=+ f\([\s%]/

  define_method(:tag) do |code, random|
    opening = %w[<% <% <% <% <% <% <% <%- <%= <%==].sample(random:)
    ending = [*[" %>"] * 12, " -%>", "%>", "\n%>", " # note %>", " # note\n%>"].sample(random:)
    "#{opening} #{code}#{ending}#{texts.sample(random:)}"
  end

  define_method(:template) do |random, depth = 0|
    Array.new(random.rand(depth.zero? ? 1..2 : 0..1)) do
      parts = depth < 2 && random.rand < 0.6 ? constructs.sample(random:) : [codes.sample(random:)]
      parts.map { _1 == "_" ? template(random, depth + 1) : tag(_1, random) }.join
    end.join
  end

  def compiles?(source)
    verbose = $VERBOSE
    $VERBOSE = nil
    ruby = ActionView::Template::Handlers::ERB::Erubi.new(source, trim: true).src
    RubyVM::InstructionSequence.compile("def template(local_assigns, output_buffer)\n@path = 1;#{ruby}\nend")
  rescue SyntaxError
    false
  ensure
    $VERBOSE = verbose
  end

  def reported?(source)
    @linter.lint(file_path: "a.html.erb", source:).offenses.any? { _1.rule_name == "parser-no-errors" }
  end

  before do
    specific = %w[
      erb-comment-syntax erb-no-case-node-children erb-no-class-definitions erb-no-module-definitions
      erb-no-output-control-flow
    ]
    rules = specific.to_h { [_1, { "enabled" => false }] }
    @linter = Herb::Lint::Linter.new(Herb::Config::LinterConfig.new({ "linter" => { "rules" => rules } }))
  end

  it "is what parses here" do
    random = Random.new(12)
    verdicts = Array.new(Integer(ENV.fetch("TEMPLATES", 1000))) { template(random) }.group_by do |source|
      [compiles?(source) ? :compiles : :raises, reported?(source) ? :is_reported : :parses]
    end

    expect(verdicts.fetch(%i[raises parses], [])).to eq([])
    expect(verdicts.fetch(%i[compiles is_reported], []).grep_v(by_accident)).to eq([])
    expect(verdicts.fetch_values(%i[compiles parses], %i[raises is_reported]).map(&:size)).to all(be > 200)
  end
end
