//! Whether a value can hold text that a user wrote.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, Helper, RubyNode};

use crate::{action_view, values};

/// Whether all of its text stands in the template, whichever way its conditions go.
pub fn is_fixed(value: RubyNode) -> bool {
    is_made_of(value, &|_| false)
}

/// Whether it is made of fixed text and of calls that are `trusted`.
pub fn is_made_of<'t>(value: RubyNode<'t>, trusted: &dyn Fn(Call<'t>) -> bool) -> bool {
    let is_made = |part| is_made_of(part, trusted);
    let is_branch = |part: &RubyNode| part.is_statement() && !part.is_followed() || is_clause(*part);
    match value.prism() {
        StringNode { .. } | SymbolNode { .. } | IntegerNode { .. } | FloatNode { .. } => true,
        NilNode { .. } | TrueNode { .. } | FalseNode { .. } => true,
        InterpolatedStringNode { .. } | InterpolatedSymbolNode { .. } | ArrayNode { .. } | OrNode { .. } => {
            value.children().all(is_made)
        }
        HashNode { .. } | KeywordHashNode { .. } | AssocNode { .. } => value.children().all(is_made),
        AndNode { .. } => value.children().last().is_some_and(is_made),
        IfNode { .. } | UnlessNode { .. } | CaseNode { .. } | WhenNode { .. } | BlockNode { .. } => {
            value.children().filter(is_branch).all(is_made)
        }
        ParenthesesNode { .. } | EmbeddedStatementsNode { .. } => value.children().filter(is_branch).all(is_made),
        _ => value.as_call().is_some_and(|call| trusted(call) || hands_on(call, &is_made)),
    }
}

fn is_clause(node: RubyNode) -> bool {
    matches!(node.prism(), WhenNode { .. }) || node.text().starts_with("elsif")
}

/// Whether the call only repeats, joins or marks what `is_made` accepts.
fn hands_on<'t>(call: Call<'t>, is_made: &dyn Fn(RubyNode<'t>) -> bool) -> bool {
    match (call.name(), call.receiver()) {
        ("raw" | "cycle", None) => call.arguments().next().is_some() && call.arguments().all(is_made),
        ("*" | "compact" | "freeze" | "html_safe" | "presence" | "strip" | "to_s", Some(receiver)) => is_made(receiver),
        ("+" | "join" | "to_sentence", Some(receiver)) => is_made(receiver) && call.arguments().all(is_made),
        ("collect" | "filter_map" | "map", Some(_)) => call.block().is_some_and(is_made),
        _ => false,
    }
}

/// Whether the call gives a number, true or false, or a word of the framework's. No syntax can hide in those.
pub fn gives_a_token(call: Call) -> bool {
    match (call.name(), call.receiver().map(RubyNode::text)) {
        ("env", Some("Rails")) | ("locale", Some("I18n")) => true,
        ("action_name" | "content_security_policy_nonce" | "controller_name" | "dom_id", _) => call.is_on_view(),
        ("ceil" | "count" | "floor" | "id" | "length" | "round" | "size" | "to_f" | "to_i", Some(_)) => true,
        (name, _) => name.ends_with('?') || matches!(name, "!" | "!=" | "<" | "<=" | "==" | ">" | ">="),
    }
}

/// Whether it is a route or an asset whose parts are fixed, or tokens.
pub fn gives_a_known_url(call: Call) -> bool {
    values::is_route_helper(call) && call.arguments().all(|part| is_made_of(part, &gives_a_token))
}

/// Whether the call escapes what it is given, or takes its text from the application's own translations.
pub fn gives_safe_markup<'t>(call: Call<'t>, also: &dyn Fn(Call<'t>) -> bool) -> bool {
    let is_safe = |value| is_made_of(value, &|call| gives_safe_markup(call, also));
    let is_translation = call.is_on_view() || call.receiver().is_some_and(|it| it.text() == "I18n");
    match call.name() {
        _ if also(call) || gives_a_token(call) || Helper::of(call).is_some() => true,
        "l" | "t" | "translate" if is_translation => call.arguments().skip(1).all(is_safe),
        "h" | "html_escape" | "html_escape_once" => call.arguments().next().is_some(),
        "raw" => false,
        // An application names its helpers after those of Rails that they are built on.
        name => {
            let builds = action_view::returns_markup(name) || name.starts_with("link_to_") || name.ends_with("_tag");
            builds && call.is_on_view() && !call.prism().is_variable_call()
        }
    }
}
