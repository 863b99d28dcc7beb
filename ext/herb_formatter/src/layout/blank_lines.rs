//! Where a blank line is added between nodes that each have their own lines. The author's blank lines always stay.

use herb_semantic::page::sits_in_text;
use herb_syntax::{ErbKind, ErbTag, Kind, Node};

use super::sibling::Sibling;

/// With fewer children than this, only a sectioning element sets apart those that take a single line.
const CROWD: usize = 5;

pub(super) struct Spacing<'s, 't> {
    siblings: &'s [Sibling<'t>],
    policy: Policy,
}

#[derive(PartialEq, Eq)]
enum Policy {
    Nowhere,
    AroundTallNodes,
    BetweenKinds,
}

impl<'s, 't> Spacing<'s, 't> {
    pub(super) fn new(parent: Node, siblings: &'s [Sibling<'t>]) -> Self {
        let is_plain_list = || {
            siblings.iter().all(|it| it.node.kind() == Kind::Element && !it.spans_lines)
                && !siblings.windows(2).any(|pair| are_alike(pair[0].node, pair[1].node))
        };
        let policy = match parent.kind() {
            Kind::Element if siblings.len() < CROWD && !is_section(parent.name()) => Policy::AroundTallNodes,
            Kind::Element | Kind::Document | Kind::Block if is_plain_list() => Policy::AroundTallNodes,
            Kind::Element | Kind::Document | Kind::Block => Policy::BetweenKinds,
            _ => Policy::Nowhere,
        };
        Self { siblings, policy }
    }

    pub(super) fn wants_blank_line_before(&self, index: usize) -> bool {
        let (previous, next) = (self.siblings[index - 1], self.siblings[index]);
        if self.policy == Policy::Nowhere {
            return false;
        }
        if matches!(previous.node.kind(), Kind::Doctype | Kind::XmlDeclaration) {
            return true;
        }
        if let Some(labelled) = self.siblings[..index - 1].last().filter(|&&it| previous.labels(it)) {
            return labelled.spans_lines || next.spans_lines;
        }
        // Any other comment belongs to what follows it.
        if is_comment(previous.node) {
            return previous.spans_lines && next.spans_lines && !is_comment(next.node);
        }
        if previous.spans_lines || next.spans_lines {
            return true;
        }
        let ends_run = index >= 2 && are_alike(self.siblings[index - 2].node, previous.node);
        let starts_block = next.node.kind() == Kind::Element && !sits_in_text(next.node.name());
        // Short lines that their author has put one under the other belong together.
        self.policy == Policy::BetweenKinds
            && !next.starts_line
            && (is_comment(next.node) || !are_alike(previous.node, next.node) && (ends_run || starts_block))
    }
}

#[rustfmt::skip]
fn is_section(element: &str) -> bool {
    matches!(
        element,
        "article" | "aside" | "details" | "dialog" | "div" | "fieldset" | "figure" | "footer" | "header" | "main"
        | "section" | "summary"
    )
}

fn is_comment(node: Node) -> bool {
    let holds_comment = |tag: ErbTag| tag.kind() == ErbKind::Comment || tag.code().trim_ascii_start().starts_with('#');
    node.kind() == Kind::Comment || node.kind() == Kind::Erb && node.erb().is_some_and(holds_comment)
}

/// Elements of one name are alike, and so are output tags, and statements.
fn are_alike(a: Node, b: Node) -> bool {
    match (a.erb(), b.erb()) {
        (Some(first), Some(second)) => first.is_output() == second.is_output() && !is_comment(a) && !is_comment(b),
        _ => a.kind() == Kind::Element && b.kind() == Kind::Element && a.name() == b.name(),
    }
}
