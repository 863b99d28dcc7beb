//! What is kept of a node that has been laid out, until the lines between it and its neighbours are decided.

use herb_semantic::action_view::Helper;
use herb_semantic::page::{Gap, sits_in_text};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node};

use super::split::SplitEdge;
use crate::ir::Slot;

/// How a node stands among its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Text,
    /// It can be a word in a line of text.
    Word,
    /// It can be the last word of a line, as `<br>` is.
    LastWord,
    /// It wants lines of its own.
    Block,
}

#[derive(Clone, Copy)]
pub(super) struct Sibling<'t> {
    pub(super) node: Node<'t>,
    pub(super) shape: Shape,
    pub(super) spans_lines: bool,
    /// Whether it is an icon or the like that its author gave a line of its own.
    pub(super) stands_alone: bool,
    /// Whether its author started a line with it.
    pub(super) starts_line: bool,
    pub(super) gap: Gap,
    /// The line before it, if that is free to change.
    pub(super) line: Option<Slot>,
    pub(super) split_edge: Option<SplitEdge>,
}

impl Sibling<'_> {
    pub(super) fn starts_or_holds_space(&self) -> bool {
        !self.gap.span.is_empty()
            || self.shape == Shape::Text && self.node.text().split_ascii_whitespace().nth(1).is_some()
    }

    /// Whether this is text written right after `<% end %>` or `</a>`, as a full stop is.
    pub(super) fn continues(self, previous: Self) -> bool {
        let is_in_text = previous.node.kind().is_control_flow()
            || previous.shape == Shape::Block && sits_in_text(previous.node.name());
        self.shape == Shape::Text && self.gap.span.is_empty() && is_in_text
    }

    /// Whether this is a comment at the end of the line of what it speaks of, as in `</nav> <!-- menu -->`.
    pub(super) fn labels(self, previous: Self) -> bool {
        let is_remark = self.node.kind() == Kind::Comment && !self.node.text().contains('\n');
        let is_labelled = previous.shape != Shape::Text && previous.node.kind() != Kind::Comment;
        let is_last =
            || self.node.following_siblings().find(|it| !it.is_blank()).is_some_and(|it| it.kind() == Kind::CloseTag);
        is_remark && is_labelled && !self.starts_line && (ends_line(self.node) || is_last())
    }

    /// Whether this is the second of `<br><br>`.
    pub(super) fn repeats_break(self, previous: Self) -> bool {
        self.node.name() == "br" && previous.node.name() == "br" && !self.starts_line
    }
}

/// An empty element counts as an icon, and so does the call of a helper that is named for one.
pub(super) fn is_icon_on_own_line(node: Node) -> bool {
    let is_icon = || match node.kind() {
        Kind::Element => node.body().all(Node::is_blank),
        Kind::Erb => node.erb().filter(|tag| tag.is_output()).is_some_and(|tag| {
            tag.ruby_nodes().filter(|it| it.is_statement()).filter_map(RubyNode::as_call).any(renders_icon)
        }),
        _ => false,
    };
    let before = node.tree().source()[..node.span().start()].trim_end_matches([' ', '\t']);
    (before.is_empty() || before.ends_with('\n')) && ends_line(node) && is_icon()
}

fn renders_icon(call: Call) -> bool {
    let first_argument = call.arguments().next();
    match (Helper::of(call), call.name()) {
        (Some(helper), _) => matches!(helper.element_name(call), Some("i" | "img" | "svg")),
        (None, "render") => {
            first_argument.is_some_and(|it| names_icon(it.text().split('(').next().unwrap_or_default()))
        }
        (None, name) => names_icon(name),
    }
}

fn names_icon(name: &str) -> bool {
    const WORDS: [&str; 9] = ["avatar", "bi", "emoji", "fa", "glyph", "image", "logo", "spinner", "svg"];
    let name = name.to_ascii_lowercase();
    name.contains("icon") || name.split(|it: char| !it.is_ascii_alphabetic()).any(|word| WORDS.contains(&word))
}

fn ends_line(node: Node) -> bool {
    let after = node.tree().source()[node.span().end()..].trim_start_matches([' ', '\t']);
    after.is_empty() || after.starts_with('\n')
}
