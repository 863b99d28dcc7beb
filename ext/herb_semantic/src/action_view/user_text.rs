//! Whether a value can hold text that a user wrote.

use herb_syntax::Tree;
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, Helper, RubyNode};

use crate::action_view::{self, purity};
use crate::ruby::variables;

/// Whether all of its text stands in the template, whichever way its conditions go.
pub fn is_fixed(value: RubyNode) -> bool {
    consists_of(value, &|_| false)
}

/// Whether it is made of fixed text, of the application's settings, and of calls that are `trusted`.
pub fn is_made_of<'t>(value: RubyNode<'t>, trusted: &dyn Fn(Call<'t>) -> bool) -> bool {
    consists_of(value, &|part| is_setting(part) || part.as_call().is_some_and(trusted))
}

/// Whether it is a constant, an entry of one such as `ENV`, or part of Rails's configuration.
fn is_setting(value: RubyNode) -> bool {
    const CONFIGURATION: &[&str] = &[
        "Rails.application.config",
        "Rails.application.credentials",
        "Rails.application.secrets",
        "Rails.configuration",
    ];

    let is_constant = |node: RubyNode| matches!(node.prism(), ConstantReadNode { .. } | ConstantPathNode { .. });
    let Some(call) = value.as_call() else { return is_constant(value) };
    let has_own_default = call.block().is_some() || !call.arguments().skip(1).all(is_fixed);
    // `Setting[:motto]` asks a class, which may ask the database.
    let is_table = |table: RubyNode| is_constant(table) && table.text().ends_with(char::is_uppercase);
    !has_own_default
        && (matches!(call.name(), "[]" | "fetch") && call.receiver().is_some_and(is_table)
            || CONFIGURATION.iter().any(|root| value.text().starts_with(root)) && call.arguments().all(is_fixed))
}

fn consists_of<'t>(value: RubyNode<'t>, trusted: &dyn Fn(RubyNode<'t>) -> bool) -> bool {
    let is_made = |part| consists_of(part, trusted);
    let is_branch = |part: &RubyNode| part.is_statement() && !part.is_followed() || part.is_clause();
    match value.prism() {
        StringNode { .. } | SymbolNode { .. } | IntegerNode { .. } | FloatNode { .. } => true,
        NilNode { .. } | TrueNode { .. } | FalseNode { .. } => true,
        InterpolatedStringNode { .. } | InterpolatedSymbolNode { .. } | ArrayNode { .. } | OrNode { .. } => {
            value.children().all(is_made)
        }
        HashNode { .. } | KeywordHashNode { .. } | AssocNode { .. } | ImplicitNode { .. } => {
            value.children().all(is_made)
        }
        AndNode { .. } => value.children().last().is_some_and(is_made),
        IfNode { .. } | UnlessNode { .. } | CaseNode { .. } | WhenNode { .. } | BlockNode { .. } => {
            value.children().filter(is_branch).all(is_made)
        }
        ParenthesesNode { .. } | EmbeddedStatementsNode { .. } => value.children().filter(is_branch).all(is_made),
        _ => trusted(value) || value.as_call().is_some_and(|call| hands_on(call, &is_made)),
    }
}

/// Whether the call only repeats, joins or marks what `is_made` accepts.
fn hands_on<'t>(call: Call<'t>, is_made: &dyn Fn(RubyNode<'t>) -> bool) -> bool {
    match (call.name(), call.receiver()) {
        ("raw" | "cycle", None) => call.arguments().next().is_some() && call.arguments().all(is_made),
        ("*" | "compact" | "freeze" | "html_safe" | "presence" | "strip" | "to_s", Some(receiver)) => is_made(receiver),
        ("+" | "join" | "to_sentence", Some(receiver)) => is_made(receiver) && call.arguments().all(is_made),
        ("gsub" | "sub", Some(receiver)) => {
            is_made(receiver)
                && call.arguments().nth(1).is_some_and(is_fixed)
                && call.arguments().next().is_some_and(is_line_break)
        }
        ("collect" | "filter_map" | "map", Some(_)) => call.block().is_some_and(is_made),
        _ => false,
    }
}

/// Replacing anything else could undo an escape.
fn is_line_break(pattern: RubyNode) -> bool {
    matches!(pattern.text(), r#""\n""# | r"/\n/" | r"/\r?\n/")
}

/// Whether the call gives a number, true or false, or a word of the framework's. No syntax can hide in those.
pub fn gives_a_token(call: Call) -> bool {
    match (call.name(), call.receiver().map(RubyNode::text)) {
        ("iso8601", Some(_)) => true,
        ("env", Some("Rails")) | ("locale", Some("I18n")) => true,
        ("action_name" | "controller_name" | "controller_path" | "dom_id", _) => call.is_on_view(),
        ("content_security_policy_nonce" | "form_authenticity_token", _) => call.is_on_view(),
        ("ceil" | "count" | "floor" | "id" | "length" | "round" | "size" | "to_f" | "to_i", Some(_)) => true,
        // A string would raise.
        ("+" | "-", Some(_)) => call.arguments().next().is_some_and(|it| matches!(it.prism(), IntegerNode { .. })),
        (name, _) => name.ends_with('?') || matches!(name, "!" | "!=" | "<" | "<=" | "==" | ">" | ">="),
    }
}

/// Whether it is a route or an asset whose parts are fixed, or tokens.
pub fn gives_a_known_url(call: Call) -> bool {
    purity::is_route_helper(call) && call.arguments().all(|part| is_made_of(part, &gives_a_token))
}

/// Whether all of it is escaped, or comes from the template, the application's translations or what is `also` trusted.
pub fn is_safe_markup<'t>(value: RubyNode<'t>, tree: &'t Tree, also: &dyn Fn(Call<'t>) -> bool) -> bool {
    consists_of(value, &|part| match part.as_call() {
        _ if is_setting(part) => true,
        Some(call) if is_translation(call) => call.arguments().skip(1).all(|it| is_safe_markup(it, tree, also)),
        Some(call) => also(call) || gives_a_token(call) || escapes(call),
        // Not a literal: a plain string takes whatever is appended to it, while a helper's result escapes that.
        None => variables::only_value(part, tree).and_then(RubyNode::as_call).is_some_and(escapes),
    })
}

fn is_translation(call: Call) -> bool {
    matches!(call.name(), "l" | "t" | "translate")
        && (call.is_on_view() || call.receiver().is_some_and(|it| it.text() == "I18n"))
}

/// Whether the call escapes what it is given.
fn escapes(call: Call) -> bool {
    let is_builder = |it: RubyNode| matches!(it.text(), "f" | "form") || it.text().ends_with("_form");
    match call.name() {
        _ if Helper::of(call).is_some() => true,
        "content_for" => call.is_on_view(),
        "escapeHTML" | "escape_html" | "h" | "html_escape" | "html_escape_once" => call.arguments().next().is_some(),
        "raw" => false,
        _ if ["escape", "sanitize"].iter().any(|option| call.keyword(option).is_some_and(|it| it.text() != "true")) => {
            false
        }
        "strip_tags" | "to_sentence" | "truncate" => call.is_on_view() && call.arguments().next().is_some(),
        name if call.receiver().is_some_and(is_builder) => {
            action_view::returns_markup(name) && call.arguments().next().is_some()
        }
        // An application names its helpers after those of Rails that they are built on.
        name => {
            let builds = action_view::returns_markup(name) || name.starts_with("link_to_") || name.ends_with("_tag");
            builds && call.is_on_view() && !call.prism().is_variable_call()
        }
    }
}
