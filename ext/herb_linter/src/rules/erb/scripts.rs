//! What the rules about ERB in JavaScript share.

use herb_semantic::action_view::user_text;
use herb_semantic::html::rendered::ScriptKind;
use herb_syntax::prism;

use crate::rules::prelude::*;

/// The content of a script, unless it is a template for a library to fill in.
pub(super) fn code_of(script: Element<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_template = ScriptKind::of(script.into()) == Some(ScriptKind::Other);
    script.body().take_while(move |_| !is_template)
}

/// Whether output cannot break out of its place in JavaScript.
pub(super) fn is_harmless(tag: ErbTag, is_quoted: bool) -> bool {
    tag.statements().last().is_none_or(|value| is_harmless_value(value, is_quoted))
}

pub(super) fn is_harmless_value(value: RubyNode, is_quoted: bool) -> bool {
    let is_trusted = |call: Call| match call.name() {
        // Only a number or a time takes a number like this.
        "+" | "-" if call.arguments().any(|it| matches!(it.prism(), prism::Node::IntegerNode { .. })) => true,
        "json_escape" | "to_json" => true,
        "escape_javascript" | "j" => is_quoted,
        _ => user_text::gives_a_token(call) || is_quoted && user_text::gives_a_known_url(call),
    };
    user_text::is_made_of(value, &is_trusted)
}
