//! Where the value of a piece of Ruby goes, and whether giving that value is all it does.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbKind, Kind, Node, Tree};

use crate::action_view;
use crate::effects::Effects;
use crate::iteration::Iteration;
use crate::variables;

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
        let renders = action_view::returns_markup(name) && !call.prism().is_variable_call();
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
    action_view::returns_markup(call.name()) && call.receiver().is_some_and(|it| is_form(it.text()))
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
