# frozen_string_literal: true

require_relative "nodes"

module Herb
  # Walks a tree. Override the `visit_*_node` method of each kind that matters, and call `super` to go on into it.
  class Visitor
    def visit(node) = node&.accept(self)

    def visit_all(nodes) = nodes.each { |node| visit(node) }

    def visit_child_nodes(node)
      children = node.compact_child_nodes
      # No block, since each costs stack, of which a fiber has little.
      children.shift.accept(self) until children.empty?
    end

    AST::Node.subclasses.each do |kind|
      name = kind.name.delete_prefix("Herb::AST::").gsub(/(?<=.)(?=[A-Z][a-z])/, "_").downcase
      class_eval <<~RUBY, __FILE__, __LINE__ + 1
        def visit_#{name}(node) = visit_child_nodes(node) # def visit_literal_node(node) = visit_child_nodes(node)
      RUBY
    end
  end
end
