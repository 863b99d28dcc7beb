# frozen_string_literal: true

require_relative "outline"

module Herb
  module AST
    # A node of the tree. Its fields cannot be set, but its arrays can be changed.
    class Node
      attr_reader :type, :location, :errors

      # Defines a kind of node: a reader for each field, the constructor, `child_nodes` and `accept`.
      def self.define(visit, fields, children: [])
        attr_reader(*fields)

        class_eval <<~RUBY, __FILE__, __LINE__ + 1
          # def initialize(type, location, errors, content) = (super(type, location, errors); @content = content)
          # def child_nodes = [open_tag, *body, close_tag]
          # def accept(visitor) = visitor.visit_literal_node(self)
          def initialize(type, location, errors, #{fields.join(", ")})
            super(type, location, errors)
            #{fields.map { |field| "@#{field} = #{field}" }.join("; ")}
          end

          def child_nodes = [#{children.join(", ")}]

          def accept(visitor) = visitor.visit_#{visit}_node(self)
        RUBY
      end
      private_class_method :define

      def initialize(type, location, errors = [])
        @type = type
        @location = location
        @errors = errors
      end

      # In source order, with nil for each that is absent.
      def child_nodes = []

      def compact_child_nodes = child_nodes.compact

      def accept(visitor) = visitor.visit_child_nodes(self)

      def recursive_errors
        found = []
        pending = [self]
        while (node = pending.pop)
          found.concat(node.errors)
          pending.concat(node.compact_child_nodes.reverse!)
        end
        found
      end

      def inspect = Outline.of(self)
    end
  end
end
