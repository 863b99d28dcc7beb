# frozen_string_literal: true

RSpec.describe "beside the herb gem", :subprocess do
  include_context "with a project"

  # A stand-in: a parser of its own, which takes any template for one piece of text.
  before { project.write("gem/herb.rb", <<~'RUBY') }
    module Herb
      Position = Struct.new(:line, :column)
      Token = Struct.new(:value, :range, :location, :type)
      Location = Struct.new(:start, :end) do
        def self.from(*numbers) = new(*numbers.each_slice(2).map { Position.new(*_1) })
      end
      ParseResult = Struct.new(:value, :source)

      class Visitor
        def visit(node) = node&.accept(self)
        def visit_all(nodes) = nodes.each { visit(_1) }
        def visit_document_node(node) = visit_all(node.children)
        def visit_html_text_node(_node) = nil
      end

      module AST
        class Node
          attr_reader :type, :location
          def initialize(type, location, _errors) = (@type, @location = type, location)
          def child_nodes = []
          def compact_child_nodes = child_nodes
          def recursive_errors = []
        end

        class HTMLTextNode < Node
          attr_reader :content
          def initialize(*common, content) = (super(*common); @content = content)
          def accept(visitor) = visitor.visit_html_text_node(self)
        end

        class DocumentNode < Node
          attr_reader :children
          alias child_nodes children
          def initialize(*common, children) = (super(*common); @children = children)
          def accept(visitor) = visitor.visit_document_node(self)
        end
      end

      def self.parse(source, **)
        location = Location.from(1, 0, 2, 0)
        text = AST::HTMLTextNode.new("AST_HTML_TEXT_NODE", location, [], source)
        ParseResult.new(AST::DocumentNode.new("AST_DOCUMENT_NODE", location, [], [text]), source)
      end
    end
  RUBY

  [%w[herb herb/lint], %w[herb/lint herb], %w[herb-lint herb herb/lint]].each do |features|
    it "leaves the tree to it when required as #{features.join(", ")}" do
      result = project.ruby("-w", "-Igem", *features.map { "-r#{_1}" }, "-r#{__dir__}/support/rules", "-e", <<~'RUBY')
        owned = [Herb.method(:parse), Herb::Visitor.instance_method(:visit), Herb::AST::Node.instance_method(:type)]
        linter = Herb::Lint::Linter.new(rules: [SampleRules.rewording("old", "new")])
        result = linter.lint(file_path: "a.html.erb", source: "old <br>\n")

        puts owned.map { File.basename(_1.source_location.first) }.uniq, Herb::AST.constants.size
        puts Herb::Lint::AutoFixer.new(result.parse_result, result.offenses).apply.source
        puts linter.fix(file_path: "a.html.erb", source: "old <BR>").source
        puts Herb::Printer::IdentityPrinter.print(Herb.parse("printed"))
      RUBY

      expect(result).to have_attributes(stderr: "", stdout: "herb.rb\n3\nnew <br>\nnew <br>\nprinted\n")
    end
  end

  it "ships no file that would shadow one of its own" do
    shipped = Dir.glob("{*,herb/*}", base: "#{Project::CHECKOUT}/lib").map { File.basename(_1, ".rb") }

    expect(shipped.uniq).to match_array(%w[herb herb-lint config format lint printer syntax])
  end
end
