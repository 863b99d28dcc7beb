# frozen_string_literal: true

module Herb
  module Lint
    # Finds a node's parent, by identity. A node that has been replaced has none.
    class NodeLocator < Visitor
      def self.find_parent(parse_result, target_node)
        new(target_node).parent_below(Argument.expect(parse_result, ParseResult).value)
      end

      def self.find_with_parent(parse_result, target_node)
        parent = find_parent(parse_result, target_node)
        parent && [target_node, parent]
      end

      def initialize(target_node)
        super()
        @target_node = target_node
      end

      def parent_below(root)
        @parent_stack = [root]
        while (@found_parent = @parent_stack.pop)
          children = @found_parent.compact_child_nodes
          return @found_parent if children.any? { |child| match?(child) }

          @parent_stack.concat(children)
        end
      end

      private

      def match?(node) = node.equal?(@target_node)
    end
  end
end
