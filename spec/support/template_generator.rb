# frozen_string_literal: true

require_relative "template_parts"

# Makes up untidy templates that View can render, dense in what the fixing rules and the formatter act on.
class TemplateGenerator
  include TemplateParts

  # That many, by their paths.
  def self.templates(count) = (1..count).to_h { |seed| ["_#{seed}.html.erb", new(seed).template] }

  def initialize(seed)
    @random = Random.new(seed)
  end

  def template
    source = content(2, blocks: true)
    rarely ? source.gsub("\n", "\r\n") : source
  end

  private

  def pick(*choices) = choices.flatten.sample(random: @random)
  def rarely = @random.rand(8).zero?
  def gap = pick(GAPS)

  def content(depth, blocks: false) = Array.new(@random.rand(1..4)) { gap + part(depth, blocks) }.join + gap

  def part(depth, blocks)
    return leaf if depth.zero?

    case @random.rand(8)
    when 0, 1 then element(depth - 1, blocks)
    when 2, 3 then conditional(depth - 1, blocks)
    when 4 then BLOCKS.sample(random: @random).join(content(depth - 1))
    else leaf
    end
  end

  def leaf = pick(pick(WORDS), pick(SILENT_TAGS), output)

  def output
    padding = pick(" ", " ", "", "  ")
    "#{pick("<%=", "<%=", "<%==")}#{padding}#{pick(EXPRESSIONS)}#{padding}#{pick("%>", "%>", "-%>", "=%>")}"
  end

  def element(depth, blocks)
    return verbatim_element if rarely

    name = pick(INLINE_ELEMENTS, blocks ? [*BLOCK_ELEMENTS, "button", "a"] : [])
    "<#{name}#{attributes}>#{content(depth, blocks: name == "div")}</#{name}#{pick("", "", " ")}>"
  end

  def verbatim_element
    script = "<% script = capture do %>#{gap}#{pick(CODE)}#{gap}<% end %><script><%= script %></script>"
    textarea = "<textarea>#{gap}a#{gap}#{pick(SILENT_TAGS)}#{gap}</textarea>"
    pick(script, textarea, "<script>#{gap}f(`#{gap}`)#{gap}</script>")
  end

  def attributes
    return " <%= tag.attributes(id: name) %>" if @random.rand(4).zero?

    Array.new(@random.rand(3)) { pick(" ", "  ", "\n  ", "\n\n") + pick(ATTRIBUTES) }.join + pick("", "", " ", "\n")
  end

  def conditional(depth, blocks)
    tags = pick(0, 0, 1).zero? ? ["<% if #{pick(CONDITIONS)} %>"] : ["\n<% case flag when true %>\n"]
    parts = [*tags, "<% else %>"].zip(branches(depth, blocks)).flatten << "<% end %>"
    return parts.join if @random.rand(2).zero?

    outer, inner = Array.new(2) { pick("", "  ") }
    "\n#{parts.map.with_index { |part, index| "#{index.even? ? outer : inner}#{part.strip}\n" }.join}"
  end

  # Two branches with something in common: everything, an element at one end, or the tags around them.
  def branches(depth, blocks)
    name = pick("b", blocks ? "div" : "i")
    shared = "<#{name}>#{leaf}</#{name}>"
    joint = pick("", " ", "\n", "\n  ")
    shape = @random.rand(4)
    same = pick(leaf, content(depth))
    Array.new(2) { [same, shared + joint + leaf, leaf + joint + shared, "<#{name}>#{leaf}</#{name}>"][shape] }
  end
end
