# frozen_string_literal: true

require_relative "print_context"

module Herb
  module Printer
    # Raised on printing a tree that has parse errors.
    class PrintError < StandardError; end

    # A visitor that writes text. By itself it writes nothing: a subclass overrides the `visit_*_node` methods.
    class Base < Visitor
      def self.print(input, ignore_errors: false) = new.print(input, ignore_errors:)

      def initialize
        super
        @context = PrintContext.new
      end

      def print(input, ignore_errors: false)
        case input
        when nil then +""
        when Token then input.value
        when ParseResult then print_parse_result(input, ignore_errors:)
        when AST::Node then print_node(input, ignore_errors:)
        when Array then print_nodes(input, ignore_errors:)
        else raise TypeError, "cannot print #{input.class}: expected a ParseResult, a node, a token, an Array or nil"
        end
      end

      private

      def write(text) = @context.write(text)

      # The herb gem calls all its strings UTF-8, whatever the source is.
      def print_parse_result(result, ignore_errors:)
        output = print_node(result.value, ignore_errors:)
        output.force_encoding(result.source.encoding) if HerbGem.present?
        output
      end

      def print_node(node, ignore_errors:) = print_nodes([node], ignore_errors:)

      def print_nodes(nodes, ignore_errors:)
        nodes = nodes.compact
        nodes.each do |node|
          raise TypeError, "cannot print an Array with #{node.class} in it" unless node.is_a?(AST::Node)

          validate_no_errors!(node) unless ignore_errors
        end
        render(nodes)
      end

      def render(nodes)
        @context.reset
        visit_all(nodes)
        @context.get_output
      end

      def validate_no_errors!(node)
        error = node.recursive_errors.first or return
        start = error.location.start

        raise PrintError, "Cannot print a tree with parse errors, unless given `ignore_errors: true`. " \
                          "The first is at #{start.line}:#{start.column}: #{error.message}"
      end
    end
  end
end
