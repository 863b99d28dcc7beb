# frozen_string_literal: true

require "nokogiri"

# What a browser makes of some HTML: its elements, attributes and text, less the white space that is not drawn.
module Page
  BLOCKS = %w[html head meta title body main h1 p form ul li pre br].freeze
  TEXT_LEVEL = /(?:a|em|label|span|strong)\b/
  BOOLEAN_ATTRIBUTES = %w[checked].freeze

  class << self
    def outline(html)
      text = describe(Nokogiri::HTML5(html).root).squeeze(" ").gsub(/\s*\n\s*/, "\n").strip
      # A space at either end of a line is not drawn, even inside an inline element.
      text.gsub(/^((?:<#{TEXT_LEVEL}[^>]*>)+) /o, '\1').gsub(%r{ ((?:</#{TEXT_LEVEL}>)+)$}o, '\1')
    end

    private

    def describe(node)
      return describe_text(node) if node.text?

      edge = BLOCKS.include?(node.name) ? "\n" : ""
      content = node.children.map { |child| describe(child) }.join
      "#{edge}<#{node.name}#{describe_attributes(node)}>#{edge}#{content}#{edge}</#{node.name}>#{edge}"
    end

    def describe_text(node) = node.ancestors("pre").any? ? verbatim(node.text) : node.text.gsub(/\s+/, " ")

    def describe_attributes(node)
      node.map { |name, value| BOOLEAN_ATTRIBUTES.include?(name) ? " #{name}" : " #{name}=#{verbatim(value)}" }.join
    end

    def verbatim(text) = text.dump.tr(" ", "·")
  end
end
