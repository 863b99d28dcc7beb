//! Which output Rails escapes, going by what the template shows.

use herb_syntax::html::Attribute;
use herb_syntax::prism::Node::{InterpolatedStringNode, YieldNode};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbKind, ErbTag, Kind, Node, Tree};
use rustc_hash::FxHashSet;

use super::{markup_helpers, writes_to_buffer};
use crate::ruby::effects::Effects;

/// Whether a tag's output may reach the page unescaped.
pub fn may_output_markup(tag: ErbTag) -> bool {
    match tag.kind() {
        ErbKind::RawOutput | ErbKind::Escaped => true,
        ErbKind::Output => {
            let variables = tag.tree().remembered(MarkupVariables::of);
            tag.keyword_count() > 0 || tag.statements().any(|statement| variables.may_give_markup(statement))
        }
        _ => writes_to_buffer(tag),
    }
}

/// Whether the value could end elsewhere in double quotes than it does as it is written. Markup may hold a double quote,
/// and where there are no quotes any output may start another attribute, as in `type=radio<%= " checked" if on %>`.
pub fn needs_its_quotes(attribute: Attribute) -> bool {
    let mut parts = attribute.value_node().into_iter().flat_map(|value| value.descendants());
    let is_quote = |part: Node| part.kind() == Kind::Literal && part.text().contains('"');
    match attribute.quote() {
        Some('"') => false,
        Some(_) => parts.any(|part| is_quote(part) || part.erb().is_some_and(may_output_markup)),
        // The `/` of what looks like `/>` is part of the value, though hardly meant to be.
        None => parts.any(|part| is_quote(part) || part.kind().is_erb()) || ends_in_slash(attribute),
    }
}

fn ends_in_slash(attribute: Attribute) -> bool {
    let node = attribute.node();
    node.tree().source().as_bytes()[node.span().end() - 1..].starts_with(b"/>")
}

/// The variables that the template gives what may be markup, as in `<% options = raw(json) %>`, or as a block's argument.
#[derive(Default)]
struct MarkupVariables(FxHashSet<String>);

impl MarkupVariables {
    fn of(tree: &Tree) -> Self {
        let mut variables = Self::default();
        for assignment in tree.ruby_nodes().filter(|node| node.is_assignment()) {
            if assignment.children().last().is_some_and(|value| variables.may_give_markup(value)) {
                let targets = assignment.text().split('=').next().unwrap_or_default();
                variables.0.extend(targets.split([' ', ',', '|', '&', '+']).map(str::to_owned));
            }
        }
        for call in tree.ruby_nodes().filter_map(RubyNode::as_call) {
            let Some(block) = call.block() else { continue };
            if call.receiver().is_some_and(|list| list.subtree().any(|part| variables.is_plainly_markup(part))) {
                let parameters = block.children().take_while(|child| !child.is_statement()).flat_map(RubyNode::subtree);
                variables.0.extend(parameters.map(|parameter| parameter.text().to_owned()));
            }
        }
        variables
    }

    fn may_give_markup(&self, node: RubyNode) -> bool {
        if let Some(call) = node.as_call() {
            return self.may_return_markup(call);
        }
        match node.prism() {
            YieldNode { .. } => true,
            // It is a plain string, but would be taken apart into its values by a fix that writes its text directly.
            InterpolatedStringNode { .. } => node.subtree().skip(1).any(|part| self.is_plainly_markup(part)),
            _ if node.is_variable_or_constant() => self.is_plainly_markup(node),
            _ => node.children().any(|child| self.may_give_markup(child)),
        }
    }

    fn may_return_markup(&self, call: Call) -> bool {
        let (name, mut inputs) = (call.name(), call.node().children());
        let has_input = call.arguments().next().or(call.block()).is_some();
        match name {
            _ if self.is_plainly_markup(call.node()) => true,
            "t" | "translate" => call.arguments().next().is_none_or(|key| key.literal().is_none_or(sounds_like_markup)),
            _ if is_escaped(name) => false,
            // An operator, or a reader such as `post.title` or `price.round(2)`, hands on what it is given.
            _ if !has_input || HAND_ON.contains(&name) || !name.starts_with(char::is_alphabetic) => {
                inputs.any(|input| self.may_give_markup(input))
            }
            // Any helper may return markup, and so may any method of a form builder or a presenter.
            _ => true,
        }
    }

    fn is_plainly_markup(&self, node: RubyNode) -> bool {
        let Some(call) = node.as_call() else {
            return node.is_variable_or_constant() && (self.0.contains(node.text()) || sounds_like_markup(node.text()));
        };
        let is_builder =
            |receiver: RubyNode| matches!(receiver.text(), "f" | "helpers") || receiver.text().ends_with("form");
        let is_helper = call.receiver().is_none_or(is_builder) && !call.prism().is_variable_call();
        matches!(call.name(), "html_safe" | "json_escape" | "tag")
            || sounds_like_markup(call.name())
            || is_helper && markup_helpers::returns_markup(call.name())
    }
}

fn sounds_like_markup(name: &str) -> bool {
    let last_word = name.rsplit(['_', '.', '@']).next().unwrap_or_default();
    name.ends_with("html")
        || name.contains('_') && matches!(last_word, "button" | "fields" | "link" | "links" | "tag" | "tags")
        || matches!(last_word, "markup" | "svg" | "template")
}

/// Whether the method is known to return a plain string or number, or a string in which quotes are escaped.
#[rustfmt::skip]
fn is_escaped(method: &str) -> bool {
    method.ends_with("_path") || method.ends_with("_url") || method.ends_with('?') || method.starts_with("number_")
        || matches!(
            method,
            "class_names" | "cycle" | "dom_class" | "dom_id" | "join" | "l" | "localize" | "pluralize" | "strftime"
            | "time_ago_in_words" | "to_fs" | "to_json" | "token_list" | "url_for"
        )
}

/// Methods whose result is markup only if what they are given is.
const HAND_ON: &[&str] = &["dig", "fetch", "first", "gsub", "h", "last", "round", "split", "sub", "tr", "truncate"];
