//! What Action View's helpers render.

mod arguments;
mod names;

pub(crate) use arguments::Arguments;
pub use herb_syntax::ruby::{Helper, element_around_block};
pub use names::{is_form_control, returns_markup};

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbKind, ErbTag, Tree};
use rustc_hash::FxHashSet;

use crate::effects::Effects;

/// Whether a tag's output may reach the page unescaped, going by what the template shows.
pub fn may_output_markup(tag: ErbTag) -> bool {
    let is_markup = |node: RubyNode| {
        looks_like_markup(node)
            || node.is_variable_or_constant() && tag.tree().remembered(markup_variables).0.contains(node.text())
    };
    match tag.kind() {
        ErbKind::RawOutput | ErbKind::Escaped => true,
        ErbKind::Output => tag.keyword_count() > 0 || tag.ruby_nodes().any(is_markup),
        _ => tag.ruby_nodes().filter_map(RubyNode::as_call).any(|call| matches!(call.name(), "concat" | "safe_concat")),
    }
}

fn looks_like_markup(node: RubyNode) -> bool {
    let name = node.as_call().map(Call::name);
    let text = name.or_else(|| node.literal()).or_else(|| node.is_variable_or_constant().then(|| node.text()));
    name.is_some_and(|name| RETURN_MARKUP.contains(&name) || name.ends_with("_tag"))
        || text.is_some_and(|text| text.ends_with("html"))
        || node.prism().as_yield_node().is_some()
}

/// The variables that the template gives what may be markup, as in `<% options = raw(json) %>`.
struct MarkupVariables(FxHashSet<String>);

fn markup_variables(tree: &Tree) -> MarkupVariables {
    let mut names = FxHashSet::default();
    for assignment in tree.ruby_nodes().filter(|node| node.is_assignment()) {
        let holds_markup = |node: RubyNode| node.is_variable_or_constant() && names.contains(node.text());
        if assignment.subtree().any(|node| looks_like_markup(node) || holds_markup(node)) {
            names.extend(assignment.text().split([' ', '=', '|', '&', '+']).next().map(str::to_owned));
        }
    }
    MarkupVariables(names)
}

/// Methods whose result Rails marks as safe, and so does not escape.
#[rustfmt::skip]
const RETURN_MARKUP: &[&str] = &[
    "button_to", "capture", "content_for", "highlight", "html_safe", "json_escape", "link_to", "mail_to", "raw", "render",
    "safe_join", "sanitize", "simple_format", "strip_tags", "tag",
];

pub fn is_tag_attributes(call: Call) -> bool {
    call.name() == "attributes" && call.receiver().and_then(RubyNode::as_call).is_some_and(|it| it.name() == "tag")
}
