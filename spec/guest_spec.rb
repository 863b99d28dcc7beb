# frozen_string_literal: true

require "herb/format"

RSpec.describe "the extension, as a guest in a Ruby process" do
  include_context "with a project"

  let(:source) { "<DIV id='a'><% if b %>old<% end %></DIV>" }
  let(:fixed) { "<div id=\"a\"><% if b %>new<% end %></div>\n" }
  let(:linter) { Herb::Lint::Linter.new(rules: [SampleRules.rewording("old", "new")]) }

  def print(source) = Herb::Printer::IdentityPrinter.print(Herb.parse(source))

  def fix_through_the_tree
    result = linter.lint(file_path: "a.html.erb", source:)
    Herb::Lint::AutoFixer.new(result.parse_result, result.offenses).apply.source
  end

  it "survives GC.stress and GC.compact", :subprocess do
    result = project.ruby("-rherb/lint", "-e", <<~RUBY)
      linter = Herb::Lint::Linter.new
      GC.verify_compaction_references(toward: :empty) if GC.respond_to?(:verify_compaction_references)
      GC.stress = true
      result = linter.lint(file_path: "a.html.erb", source: "<BR a>")
      tree = result.parse_result
      GC.stress = false
      GC.compact if GC.respond_to?(:compact)
      GC.stress = true
      print Herb::Lint::AutoFixer.new(tree, result.offenses).apply.source
    RUBY

    expect(result).to have_attributes(stdout: "<br a>\n", stderr: "")
  end

  it "serves many threads with one linter" do
    linter
    threads = Array.new(6) do
      Thread.new do
        [linter.fix(file_path: "a.html.erb", source:).source, fix_through_the_tree]
      end
    end

    expect(threads.flat_map(&:value)).to all(eq(fixed))
  end

  it "takes the deepest nesting in a fiber and in a thread", :subprocess do
    result = project.ruby("-rherb/lint", "-rherb/format", "-e", <<~'RUBY')
      work = lambda do
        source = "#{"<B><% if a %>" * 1000}<%= #{"[" * 1000}#{"]" * 1000} %>#{"<% end %></B>" * 1000}\n"
        result = Herb::Lint::Linter.new.lint(file_path: "a.html.erb", source:)
        Herb::Printer::IdentityPrinter.print(result.parse_result) == source &&
          Herb::Lint::AutoFixer.new(result.parse_result, result.offenses).apply.source == source.downcase &&
          Herb::Format.format(source).count("B") == 2000
      end
      p [Fiber.new(&proc { work.call }).resume, Thread.new { work.call }.value]
    RUBY

    expect(result).to have_attributes(stdout: "[true, true]\n", stderr: "")
  end

  it "runs again after a fork", :subprocess, if: Process.respond_to?(:fork) do
    20.times { project.write("#{_1}.html.erb", "<BR>\n") }

    result = project.ruby("-rherb/lint", "-e", <<~RUBY)
      count = -> { puts Herb::Lint::Runner.new(Herb::Config::LinterConfig.new).run.offense_count }
      count.call
      Process.wait(fork(&count))
    RUBY

    expect(result.stdout).to eq("20\n20\n")
  end

  it "stops at Ctrl-C, and leaves no file half done", :subprocess do
    200.times { project.write("#{_1}.html.erb", "<BR>\n") }
    project.write(".herb.yml", "version: 0.10.4\n")
    project.write(".herb/rules/interrupter.rb", <<~RUBY)
      class Interrupter < Herb::Lint::Rules::VisitorRule
        def self.rule_name = "interrupter"
        def self.description = "Presses Ctrl-C."
        def visit_document_node(_node) = ($seen = $seen.to_i + 1) == 20 && Process.kill("INT", Process.pid)
      end
    RUBY

    result = project.ruby("-rherb/lint", "-e", <<~RUBY)
      trap("INT", "DEFAULT")
      begin
        Herb::Lint::Runner.new(Herb::Config::LinterConfig.load, fix: true).run
      rescue Interrupt
        print "interrupted"
      end
    RUBY

    expect(result.stdout).to eq("interrupted")
    expect(Dir.children(project.root).grep_v(/\A\.herb/).map do
             project.read(_1)
           end.uniq).to contain_exactly("<BR>\n", "<br>\n")
  end

  it "gives strings back in the encoding that they came in" do
    ["<P>Größe</P>".encode("ISO-8859-1"), "<P>表示</P>".encode("Shift_JIS"), "<P>\xFF</P>".b, "<P>é</P>"].each do |text|
      text.freeze
      results = [print(text), Herb::Lint.fix(text), Herb::Format.format(text)]

      expect(results.map(&:encoding)).to all(eq(text.encoding))
      expect(results.map(&:b)).to eq([text.b, "#{text.b.gsub("P>", "p>")}\n".b, "#{text.b}\n".b])
    end
  end

  it "raises a TypeError for an argument of the wrong type", :wrong_types do
    tree = Herb.parse("<p></p>")
    tree.value.children.first.body << 7
    printer = Herb::Printer::IdentityPrinter

    [
      -> { Herb.parse(nil) },
      -> { printer.print(7) },
      -> { printer.print([7]) },
      -> { printer.print(tree, ignore_errors: true) },
      -> { Herb::Lint.lint(:a) },
      -> { Herb::Lint.lint("", file_path: 7) },
      -> { Herb::Lint.fix("", level: "safe") },
      -> { Herb::Lint::Linter.new(7) },
      -> { Herb::Lint::Linter.new(rules: [7]) },
      -> { Herb::Lint::AutoFixer.new(nil, []) },
      -> { Herb::Lint::NodeLocator.find_parent(7, tree.value) },
      -> { Herb::Lint::CLI.new([7]).run },
      -> { Herb::Config::LinterConfig.new(7) },
      -> { Herb::Format.format(7) },
      -> { Herb::Format.format("", indent_width: "2") }
    ].each { |call| expect(&call).to raise_error(TypeError) }
  end
end
