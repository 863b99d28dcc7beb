# frozen_string_literal: true

require_relative "../lint/internal/tree"
require_relative "outline"

module Herb
  module AST
    Tree = Lint.const_get(:Tree)
    private_constant :Tree

    # A node of the tree. Its fields cannot be set, but its arrays can be changed.
    class Node
      # A node that a custom rule gets starts with only `@tree` and `@id`, and reads each field when first asked for it.
      def self.define_readers(fields)
        define_method(:field_names) { fields }
        private :field_names

        fields.each_with_index do |field, index|
          next if method_defined?(field)

          class_eval <<~RUBY, __FILE__, __LINE__ + 1
            # def type = defined?(@type) ? @type : (@type = @tree&.field(@id, 0))
            def #{field} = defined?(@#{field}) ? @#{field} : (@#{field} = @tree&.field(@id, #{index}))
          RUBY
        end
      end
      private_class_method :define_readers

      define_readers %i[type location errors]

      # Defines a kind of node: a reader for each field, the constructor, `child_nodes` and `accept`.
      def self.define(visit, fields, children: [])
        define_readers [:type, :location, :errors, *fields]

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

      def recursive_errors = Tree.nodes(self).flat_map(&:errors)

      def inspect = Outline.of(self)

      private

      # Makes it a node like any other, with an instance variable for each field and no more.
      def read_fields
        return unless defined?(@tree)

        field_names.each { |name| public_send(name) }
        %i[@tree @id].each { |name| remove_instance_variable(name) }
      end

      # The nodes of some kinds that a visitor meets first below this one. Nil unless the extension can tell.
      def nearest(kinds) = @tree&.nearest(@id, kinds)
    end
  end
end
