# frozen_string_literal: true

module Herb
  module Format
    # Lays out a tree as it stands, changes made in Ruby included.
    class Engine
      VOID_ELEMENTS = Native.void_elements.each(&:freeze).freeze

      # Their content is never laid out. Nor is that of `textarea`.
      PRESERVED_ELEMENTS = %w[pre code script style].freeze

      attr_reader :indent_width, :max_line_length, :layout

      # With the :expanded layout a block element's text gets a line of its own, and with :compact it does not. The
      # other options are `indent_style`, `wrap_ruby`, `compact_control_flow` and `single_line_threshold_ratio`.
      def initialize(indent_width:, max_line_length:, layout: :expanded, **options)
        @indent_width = indent_width
        @max_line_length = max_line_length
        @layout = layout
        @options = { indent_width:, max_line_length:, layout:, **options }
      end

      # Raises a Herb::Lint::Error if the tree does not print as a template that parses.
      def format(ast, context)
        path = context&.file_path&.to_s
        source = context&.source
        fault = HerbGem.fault_in(ast, source)
        raise Lint::Error, "cannot format #{path || "the source"}: #{fault}" if fault

        formatted = Native.format_node(ast, path, @options)
        HerbGem.present? && source ? formatted.force_encoding(source.encoding) : formatted
      end

      def indent(depth) = " " * (indent_width * depth)

      # rubocop:disable Naming/PredicateName
      def is_void_element?(tag_name) = VOID_ELEMENTS.include?(tag_name.downcase)

      def is_preserved_element?(tag_name) = PRESERVED_ELEMENTS.include?(tag_name.downcase)
      # rubocop:enable Naming/PredicateName
    end
  end
end
