# frozen_string_literal: true

require_relative "node"

module Herb
  # The kinds of node, with the fields of the herb gem 0.8. Where one ERB tag holds several keywords, as in
  # `<% end; end %>`, the first node has the tag's tokens and the others have nil.
  module AST
    # A whole template.
    class DocumentNode < Node
      define :document, %i[children], children: %w[*children]
    end

    # Text in an attribute, a comment, a script or a style sheet.
    class LiteralNode < Node
      define :literal, %i[content]
    end

    # `<a href="/">`. It has no element around it where control flow parts it from its close tag.
    class HTMLOpenTagNode < Node
      define :html_open_tag, %i[tag_opening tag_name tag_closing children is_void], children: %w[*children]
    end

    # `</a>`
    class HTMLCloseTagNode < Node
      define :html_close_tag, %i[tag_opening tag_name children tag_closing], children: %w[*children]
    end

    # An element. It has no close tag if it is void or leaves it out.
    class HTMLElementNode < Node
      define :html_element, %i[open_tag tag_name body close_tag is_void source], children: %w[open_tag *body close_tag]
    end

    # An attribute's value, with its quotes.
    class HTMLAttributeValueNode < Node
      define :html_attribute_value, %i[open_quote children close_quote quoted], children: %w[*children]
    end

    # An attribute's name, which may have ERB in it.
    class HTMLAttributeNameNode < Node
      define :html_attribute_name, %i[children], children: %w[*children]
    end

    # `href="/"` or `hidden`
    class HTMLAttributeNode < Node
      define :html_attribute, %i[name equals value], children: %w[name value]
    end

    # Text between tags.
    class HTMLTextNode < Node
      define :html_text, %i[content]
    end

    # `<!-- -->`
    class HTMLCommentNode < Node
      define :html_comment, %i[comment_start children comment_end], children: %w[*children]
    end

    # `<!DOCTYPE html>`
    class HTMLDoctypeNode < Node
      define :html_doctype, %i[tag_opening children tag_closing], children: %w[*children]
    end

    # `<?xml ?>`
    class XMLDeclarationNode < Node
      define :xml_declaration, %i[tag_opening children tag_closing], children: %w[*children]
    end

    # `<![CDATA[ ]]>`
    class CDATANode < Node
      define :cdata, %i[tag_opening children tag_closing], children: %w[*children]
    end

    # Space inside an HTML tag.
    class WhitespaceNode < Node
      define :whitespace, %i[value]
    end

    # An ERB tag that stands for itself: output, a statement or a comment.
    class ERBContentNode < Node
      define :erb_content, %i[tag_opening content tag_closing analyzed_ruby parsed valid]
    end

    # `<% end %>` or `<% } %>`
    class ERBEndNode < Node
      define :erb_end, %i[tag_opening content tag_closing]
    end

    # `<% else %>`
    class ERBElseNode < Node
      define :erb_else, %i[tag_opening content tag_closing statements], children: %w[*statements]
    end

    # `<% if %>`, or as the `subsequent` of one, `<% elsif %>`.
    class ERBIfNode < Node
      define :erb_if, %i[tag_opening content tag_closing then_keyword statements subsequent end_node],
             children: %w[*statements subsequent end_node]
    end

    # `<% posts.each do |post| %>`. Any `rescue` or `ensure` is in its body.
    class ERBBlockNode < Node
      define :erb_block, %i[tag_opening content tag_closing body end_node], children: %w[*body end_node]
    end

    # `<% when %>`
    class ERBWhenNode < Node
      define :erb_when, %i[tag_opening content tag_closing then_keyword statements], children: %w[*statements]
    end

    # `<% case %>` with `when` clauses.
    class ERBCaseNode < Node
      define :erb_case, %i[tag_opening content tag_closing children conditions else_clause end_node],
             children: %w[*children *conditions else_clause end_node]
    end

    # `<% case %>` with `in` clauses.
    class ERBCaseMatchNode < Node
      define :erb_case_match, %i[tag_opening content tag_closing children conditions else_clause end_node],
             children: %w[*children *conditions else_clause end_node]
    end

    # `<% while %>`
    class ERBWhileNode < Node
      define :erb_while, %i[tag_opening content tag_closing statements end_node], children: %w[*statements end_node]
    end

    # `<% until %>`
    class ERBUntilNode < Node
      define :erb_until, %i[tag_opening content tag_closing statements end_node], children: %w[*statements end_node]
    end

    # `<% for %>`
    class ERBForNode < Node
      define :erb_for, %i[tag_opening content tag_closing statements end_node], children: %w[*statements end_node]
    end

    # `<% rescue %>`
    class ERBRescueNode < Node
      define :erb_rescue, %i[tag_opening content tag_closing statements subsequent],
             children: %w[*statements subsequent]
    end

    # `<% ensure %>`
    class ERBEnsureNode < Node
      define :erb_ensure, %i[tag_opening content tag_closing statements], children: %w[*statements]
    end

    # `<% begin %>`
    class ERBBeginNode < Node
      define :erb_begin,
             %i[tag_opening content tag_closing statements rescue_clause else_clause ensure_clause end_node],
             children: %w[*statements rescue_clause else_clause ensure_clause end_node]
    end

    # `<% unless %>`
    class ERBUnlessNode < Node
      define :erb_unless, %i[tag_opening content tag_closing then_keyword statements else_clause end_node],
             children: %w[*statements else_clause end_node]
    end

    # An ERB tag with a `yield` in it.
    class ERBYieldNode < Node
      define :erb_yield, %i[tag_opening content tag_closing]
    end

    # `<% in %>`
    class ERBInNode < Node
      define :erb_in, %i[tag_opening content tag_closing then_keyword statements], children: %w[*statements]
    end
  end
end
