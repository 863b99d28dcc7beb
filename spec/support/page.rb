# frozen_string_literal: true

require "nokogiri"

# What a browser makes of some HTML: its elements, attributes and text, less the white space that is not drawn.
class Page
  BLOCKS = %w[html body main section aside div h1 h2 p form ul li pre br hr table tbody tr td option].freeze
  BOXES = %w[button select].freeze
  REPLACED = %w[img input textarea].freeze
  HIDDEN = %w[head meta title script style template dialog source].freeze
  BOOLEAN_ATTRIBUTES = %w[checked disabled hidden selected].freeze

  def self.outline(html) = new(Nokogiri::HTML5(html).root).outline

  def initialize(root)
    @outline = +""
    @hidden = +""
    read(root)
  end

  def outline = @outline + @hidden

  private

  def read(node)
    return read_text(node) if node.text?
    return @outline << "<!--#{node.text}-->" if node.comment? && node.text.match?(/\A(esi|\[if)/)
    return unless node.element?

    send(:"read_#{display_of(node)}", node, "<#{node.name}#{describe_attributes(node)}>", "</#{node.name}>")
  end

  def display_of(node)
    return :hidden if HIDDEN.include?(node.name) || node["hidden"]
    return :box if BOXES.include?(node.name) || styling(node).include?("inline-block")
    return :replaced if REPLACED.include?(node.name)

    BLOCKS.include?(node.name) ? :block : :inline
  end

  def read_inline(node, opening, closing)
    @outline << opening
    draw("“") if node.name == "q"
    node.children.each { |child| read(child) }
    draw("”") if node.name == "q"
    @outline << closing
  end

  def read_block(node, opening, closing)
    end_line
    read_inline(node, opening, closing)
    end_line
  end

  def read_box(node, opening, closing)
    draw("")
    read_block(node, opening, closing)
    draw("")
  end

  def read_replaced(node, opening, closing) = draw("#{opening}#{node.text.dump}#{closing}")

  # On which side of it a space stands cannot be seen, so it is described apart from the line.
  def read_hidden(node, opening, closing)
    line = [@outline, @space_at, @line_has_begun]
    place = @outline.delete(" ").size
    @outline = +""
    read_block(node, opening, closing)
    @hidden << "\nat #{place}: #{@outline}"
    @outline, @space_at, @line_has_begun = line
  end

  def read_text(node)
    return read_script(node.text) if node.parent.name == "script"
    return draw(node.text.dump) if node.ancestors.any? { preformatted?(_1) }

    read_words(node.text.gsub(/(?<=\u200B)\s*\n\s*|\s*\n\s*(?=\u200B)/, ""))
  end

  def read_words(text)
    text.scan(/(\s+)|(\S+)/) { |space, word| space ? @space_at ||= @outline.size : draw(word) }
  end

  # The space around the lines of a script means nothing, unless they are in a string.
  def read_script(code)
    @outline << (code.include?("`") ? code.rstrip : code.split("\n").map(&:strip).reject(&:empty?)).inspect
  end

  def preformatted?(node) = node.name == "pre" || styling(node).match?(/space.*pre/)
  def styling(node) = "#{node["class"]} #{node["style"]}"

  # Of the white space between two things on one line, the first is drawn, in the element that it stands in.
  def draw(thing)
    @outline.insert(@space_at, " ") if @space_at && @line_has_begun
    @outline << thing
    @line_has_begun = true
    @space_at = nil
  end

  def end_line
    @line_has_begun = false
    @space_at = nil
  end

  def describe_attributes(node)
    node.sort.map do |name, value|
      next " #{name}" if BOOLEAN_ATTRIBUTES.include?(name)

      " #{name}=#{(name == "class" ? value.split.join(" ") : value).dump}"
    end.join
  end
end
