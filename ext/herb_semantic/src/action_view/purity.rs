//! The calls that do nothing but give a value.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, RubyNode};

use super::markup_helpers::returns_markup;
use crate::ruby::effects::Effects;
use crate::ruby::{Iteration, variables};

/// Whether it is known to do nothing but give a value. An unknown method that takes arguments may do anything.
pub fn only_gives_a_value(node: RubyNode) -> bool {
    let Some(call) = node.as_call() else {
        return node.is_variable_or_constant() || node.is_literal() || yields_a_section(node);
    };
    let name = call.name();
    if call.is_helper("content_for") {
        return call.arguments().count() == 1 && call.block().is_none() && call.arguments().all(RubyNode::is_literal);
    }
    if call.is_on_view() || call.receiver().is_some_and(|it| it.text() == "I18n") {
        let renders = returns_markup(name) && !call.prism().is_variable_call();
        return renders || call.block().is_none() && (FORMATTING_HELPERS.contains(&name) || is_route_helper(call));
    }
    let is_reader = || call.arguments().next().is_none() && !names_an_action(name) && !is_on_a_builder(call);
    call.block().is_none() && (COMPUTING_METHODS.contains(&name) || is_form_field(call) || is_reader())
}

/// `yield :head`. Any other `yield` may be there to run the caller's block.
fn yields_a_section(node: RubyNode) -> bool {
    matches!(node.prism(), YieldNode { .. })
        && node.children().map(|it| matches!(it.prism(), SymbolNode { .. })).eq([true])
}

/// `posts_path`, `edit_post_url(post)`, and the helpers for assets that are named alike.
pub fn is_route_helper(call: Call) -> bool {
    let name = call.name();
    let is_on_engine = || call.receiver().and_then(RubyNode::as_call).is_some_and(|it| it.name() == "main_app");
    (name.ends_with("_path") || name.ends_with("_url"))
        && (call.is_on_view() || is_on_engine())
        && !["canonical", "set_", "store_", "with_"].iter().any(|start| name.starts_with(start))
}

/// Whether a method's name says that it is called to get something done.
pub fn names_an_action(method: &str) -> bool {
    let verb = method.split('_').next().unwrap_or_default();
    method.ends_with(['!', '='])
        || matches!(method, "invalid?" | "to_a" | "valid?")
        || VERBS.binary_search(&verb).is_ok()
}

fn is_form_field(call: Call) -> bool {
    let is_form = |name: &str| matches!(name, "builder" | "f" | "ff" | "form") || name.ends_with("_form");
    returns_markup(call.name()) && call.receiver().is_some_and(|it| is_form(it.text()))
}

/// Whether the call starts from what a helper or a component yields to its block, as in `table.actions`.
fn is_on_a_builder(call: Call) -> bool {
    let receivers = std::iter::successors(call.receiver(), |receiver| receiver.as_call()?.receiver());
    let block = receivers.last().and_then(variables::block_that_binds);
    block.is_some_and(|block| Iteration::of_block(block).is_none())
}

/// Those of Action View that return text.
#[rustfmt::skip]
const FORMATTING_HELPERS: &[&str] = &[
    "class_names", "distance_of_time_in_words", "dom_class", "dom_id", "escape_javascript", "excerpt", "format", "h",
    "html_escape", "j", "l", "localize", "number_to_currency", "number_to_human", "number_to_human_size",
    "number_to_percentage", "number_to_phone", "number_with_delimiter", "number_with_precision", "pluralize", "sprintf",
    "strip_tags", "t", "time_ago_in_words", "token_list", "translate", "truncate", "url_for", "word_wrap",
];

/// Those of Ruby and Active Support that take arguments and change nothing.
#[rustfmt::skip]
const COMPUTING_METHODS: &[&str] = &[
    "!", "!=", "%", "*", "+", "-", "/", "<", "<=", "==", ">", ">=", "[]", "dig", "first", "gsub", "human_attribute_name",
    "join", "last", "pluralize", "round", "split", "strftime", "sub", "to_fs", "to_s", "to_sentence", "truncate",
];

#[rustfmt::skip]
const VERBS: &[&str] = &[
    "add", "advance", "append", "apply", "assert", "assign", "attach", "authorize", "break", "build", "byebug",
    "calculate", "call", "check", "clear", "close", "commit", "compute", "configure", "consume", "create", "debugger",
    "decrement", "define", "delete", "deliver", "destroy", "disable", "discard", "enable", "ensure", "execute", "expire",
    "fetch", "fill", "finish", "flush", "freeze", "hide", "include", "increment", "init", "initialize", "insert",
    "invalidate", "irb", "keep", "load", "lock", "log", "mark", "new", "next", "notify", "perform", "pop", "populate",
    "preload", "prepare", "prepend", "process", "pry", "publish", "push", "refresh", "register", "reload", "remove",
    "require", "reset", "rewind", "run", "save", "send", "set", "setup", "shift", "show", "skip", "start", "step", "stop",
    "sweep", "sync", "tick", "toggle", "touch", "track", "unlock", "update", "use", "validate", "verify", "with", "write",
];

#[test]
fn the_verbs_are_sorted() {
    assert!(VERBS.is_sorted());
}
