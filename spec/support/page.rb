# frozen_string_literal: true

require "nokogiri"

# What a browser makes of some HTML: its elements, attributes and text, less the white space that is not drawn.
class Page
  BLOCKS = %w[html head meta title body main section div h1 h2 p form ul li pre br hr].freeze
  REPLACED = %w[img input textarea].freeze
  BOOLEAN_ATTRIBUTES = %w[checked disabled hidden].freeze

  def self.outline(html) = new(Nokogiri::HTML5(html).root).outline

  attr_reader :outline

  def initialize(root)
    @outline = +""
    read(root)
  end

  private

  def read(node)
    return read_text(node) if node.text?
    return unless node.element?

    write_tag(node, "<#{node.name}#{describe_attributes(node)}>")
    node.children.each { |child| read(child) }
    write_tag(node, "</#{node.name}>")
  end

  def read_text(node)
    return @outline << node.text.split("\n").map(&:strip).reject(&:empty?).inspect if script?(node.parent)
    return draw(node.text.dump) if node.ancestors.any? { preformatted?(_1) }

    node.text.scan(/(\s+)|(\S+)/) { |space, word| space ? @space_is_due = true : draw(word) }
  end

  # The space around the lines of a script means nothing, unless they are in a string.
  def script?(node) = node.name == "script" && !node.text.include?("`")

  def preformatted?(node) = %w[pre script textarea].include?(node.name) || node["class"].to_s.include?("whitespace-pre")

  def write_tag(node, tag)
    return draw(tag) if REPLACED.include?(node.name)

    @outline << tag
    return unless BLOCKS.include?(node.name)

    @outline << "\n"
    @line_has_begun = false
  end

  # White space is drawn only between two things on one line.
  def draw(thing)
    @outline << " " if @space_is_due && @line_has_begun
    @outline << thing
    @line_has_begun = true
    @space_is_due = false
  end

  def describe_attributes(node)
    node.map do |name, value|
      next " #{name}" if BOOLEAN_ATTRIBUTES.include?(name)

      " #{name}=#{(name == "class" ? value.split.join(" ") : value).dump}"
    end.join
  end
end
