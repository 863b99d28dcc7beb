//! Where the value of a piece of Ruby goes.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbKind, Kind, Node, Tree};

use crate::ruby::Iteration;

/// Whether nothing takes the value: it is not output, assigned or passed on, nor the result of a block that may be.
pub fn is_dropped(node: RubyNode, tree: &Tree) -> bool {
    let mut node = node;
    loop {
        let tag = tree.erb_tag_at(node.span().start());
        let parent = node.parent();
        let is_outermost = |start: usize| parent.is_none_or(|parent| parent.span().start() < start);
        match tag.filter(|tag| node.is_statement() && is_outermost(tag.span().start())) {
            Some(tag) if tag.is_output() => return tag.statements().last() != Some(node),
            _ if node.is_followed() => return true,
            Some(tag) if tag.node().following_siblings().any(renders) => return true,
            _ => {}
        }
        let Some(parent) = parent else { return true };
        let is_branch = node.is_statement() || node.is_clause();
        match parent.prism() {
            WhileNode { .. } | UntilNode { .. } | ForNode { .. } => return node.is_statement(),
            BlockNode { .. } => return node.is_statement() && drops_its_value(parent, tree),
            AndNode { .. } | OrNode { .. } if parent.children().last() == Some(node) => {}
            BeginNode { .. } | CaseNode { .. } | CaseMatchNode { .. } | IfNode { .. } | InNode { .. } if is_branch => {}
            ParenthesesNode { .. } | UnlessNode { .. } | WhenNode { .. } if is_branch => {}
            _ => return false,
        }
        node = parent;
    }
}

/// A helper that captures its block takes the block's value only if it rendered nothing.
fn drops_its_value(block: RubyNode, tree: &Tree) -> bool {
    if let Some(iteration) = Iteration::of_block(block) {
        return iteration == Iteration::Visits;
    }
    let Some(tag) = tree.erb_tag_at(block.span().start()).filter(|tag| tag.node().ruby() == Some(block)) else {
        return false;
    };
    let call = block.parent().filter(|call| call.is_statement() || call.text().starts_with("capture"));
    call.is_some() && tag.node().body().any(renders)
}

fn renders(node: Node) -> bool {
    match node.erb() {
        Some(tag) => node.kind() != Kind::End && (tag.is_output() || tag.kind() == ErbKind::Escaped),
        None => !node.kind().is_erb() && !node.is_blank(),
    }
}

#[test]
fn follows_a_value_to_where_it_goes() {
    for (source, dropped) in [
        ("<% if a then :it end %>", true),
        ("<% b = (a && :it) %>", false),
        ("<% a.each do %><% :it %><% end %>", true),
        ("<% b = a.map do %><p></p><% :it %><% end %>", false),
        ("<%= box do %>\n  <% if a %>\n    <% :it %>\n  <% end %>\n<% end %>", false),
        ("<%= box do %><p></p><% :it %><% end %>", true),
        ("<% b = box do %><% :it %><p></p><% end %>", true),
        ("<%= :it; a %>", true),
        ("<%= :it %><%= a %>", false),
        ("<%= case a when 1 then :it end %>", false),
    ] {
        let tree = Tree::parse(source).unwrap();
        let value = tree.ruby_nodes().find(|node| node.text() == ":it").unwrap();
        assert_eq!(is_dropped(value, &tree), dropped, "{source}");
    }
}
