# frozen_string_literal: true

require "herb/lint"

# Rules written in Ruby, for the specs to run.
module SampleRules
  # Replaces one word with another in text.
  def self.rewording(from, to, safe: true)
    Class.new(Rewording) do
      define_singleton_method(:rule_name) { "no-#{from}" }
      define_singleton_method(:words) { [from, to] }
      define_singleton_method(safe ? :autocorrectable? : :unsafe_autocorrectable?) { true }
    end
  end

  # The base of those.
  class Rewording < Herb::Lint::Rules::VisitorRule
    def self.description = "Use another word."

    def visit_html_text_node(node)
      return unless node.content.include?(self.class.words.first)

      add_offense_with_autofix(message: "Write #{self.class.words.last}.", location: node.location, node:)
    end

    def autofix(node, parse_result)
      parent = Herb::Lint::NodeLocator.find_parent(parse_result, node) or return false
      array = parent_array_for(parent, node)
      array[array.index(node)] = node.class.new(node.type, node.location, [], node.content.gsub(*self.class.words))
      true
    end
  end

  # Turns three dots into an ellipsis, in the text of the file.
  class Ellipsis < Herb::Lint::Rules::SourceRule
    def self.rule_name = "ellipsis"
    def self.description = "Use the character."
    def self.autocorrectable? = true

    def check_source(source, _context)
      source.scan("...") do
        start_offset, end_offset = Regexp.last_match.offset(0)
        add_offense_with_source_autofix(message: "Write an ellipsis.", start_offset:, end_offset:)
      end
    end

    def autofix_source(offense, source) = source.dup.tap { _1[offense.autofix_context.source_range] = "…" }
  end
end
