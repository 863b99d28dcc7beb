# frozen_string_literal: true

module Herb
  module Printer
    # A printer's output so far, and where in the layout it is.
    class PrintContext
      attr_reader :current_column

      def initialize
        reset
      end

      def write(text)
        @output.force_encoding(text.encoding) if @output.empty?
        @output << text
      end

      def write_with_column_tracking(text)
        write(text)
        _, newline, last_line = text.scrub.rpartition("\n")
        @current_column = (newline.empty? ? @current_column : 0) + last_line.length
      end

      def indent
        @indent_level += 1
      end

      def dedent
        @indent_level -= 1 if @indent_level.positive?
      end

      def enter_tag(tag_name) = @tag_stack.push(tag_name)

      def exit_tag = @tag_stack.pop

      def at_start_of_line? = @current_column.zero?

      def current_indent_level = @indent_level

      def tag_stack = @tag_stack.dup

      def get_output = @output.dup # rubocop:disable Naming/AccessorMethodName

      def reset
        @output = +""
        @indent_level = 0
        @current_column = 0
        @tag_stack = []
      end
    end
  end
end
