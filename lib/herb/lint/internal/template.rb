# frozen_string_literal: true

module Herb
  module Lint
    # A source that the native linter has seen, and the Ruby objects for it. The tree is built when first asked for.
    class Template
      attr_reader :path, :source, :linter

      def initialize(path, source, linter, host, parse_result = nil)
        @path = path
        @source = source.frozen? ? source : source.dup
        @linter = linter
        @host = host
        @given = parse_result
        @rules_in_ruby = []
      end

      def offenses_from(rows)
        rows.map do |row|
          rule_name, message, severity, category, place, fix = row
          context = fix && LazyContext.new(self, @host.rule_class(rule_name), fix)
          @rules_in_ruby |= [context.rule_class] if context && !context.built_in?
          Offense.new(rule_name:, message:, severity:, category:, location: Location.from(*place),
                      autofix_context: context)
        end
      end

      def parse_result = @parse_result || build

      # The node that stood here when the source was parsed. The herb gem's tree may have another kind in that place.
      def node_at(type, line, column)
        root = parse_result.value
        nodes = @nodes_by_start.fetch([line, column], [root])
        nodes.find { |node| node.type == type } || nodes.last
      end

      # What a rule written in Ruby finds in this very tree.
      def offenses_of(rule_class) = parse_result && @offenses.fetch(rule_class)

      private

      # Looks everything up at once, before anyone can change the tree.
      def build
        result = @given || HerbGem.parse(source)
        context = Context.new(file_path: path, source:)
        @nodes_by_start = nodes_by_start(result.value)
        @offenses = @rules_in_ruby.to_h { |rule_class| [rule_class, rule_class.new.check(result, context)] }
        @parse_result = result
      end

      def nodes_by_start(root)
        starts = HerbGem.starts(root)
        Tree.nodes(root).group_by { |node| starts[node] || [node.location.start.line, node.location.start.column] }
      end
    end
    private_constant :Template
  end
end
