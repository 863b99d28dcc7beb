# frozen_string_literal: true

require_relative "base"

module Herb
  module Printer
    # Prints what a tree holds now. For a tree that has not been changed, that is its source.
    class IdentityPrinter < Base
      (Visitor.instance_methods.grep(/\Avisit_\w+_node\z/) - %i[visit_html_element_node visit_erb_node]).each do |name|
        define_method(name) { |node| print_parts(node) }
      end

      def visit_html_element_node(node)
        @context.enter_tag(node.tag_name&.value || "")
        print_parts(node)
        @context.exit_tag
      end

      private

      # With no method that could be overridden, there is no need to come back to Ruby for each node.
      def render(nodes)
        instance_of?(IdentityPrinter) && singleton_methods.empty? ? Native.print(nodes) : super
      end

      def print_parts(node)
        Native.parts(node).each { |part| part.is_a?(String) ? write(part) : visit(part) }
      end

      def print_erb_tag(node)
        [node.tag_opening, node.content, node.tag_closing].compact.each { |token| write(token.value) }
      end

      def split_children_around_token(children, token)
        before = Native.count_before(children, token)
        [children.take(before), children.drop(before)]
      end
    end
  end
end
