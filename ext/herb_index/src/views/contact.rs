//! Whether whitespace in a partial would show at the place where it is rendered.

use herb_semantic::action_view::Helper;
use herb_semantic::page::{Bond, Gap, Page};
use herb_semantic::prelude::*;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbTag, Kind};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Contact {
    pub(crate) is_preformatted: bool,
    pub(crate) before: Side,
    pub(crate) after: Side,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Side {
    /// There is whitespace already.
    #[default]
    Apart,
    Touching,
    /// Nothing in this template touches it, but something around the template may.
    Open,
}

impl Side {
    /// None if that depends on what is around the template.
    pub(crate) fn touches(self) -> Option<bool> {
        (self != Self::Open).then_some(self == Self::Touching)
    }
}

impl Contact {
    /// For a render whose result `tag` outputs.
    pub(super) fn of_output(tag: ErbTag) -> Self {
        let (tree, node) = (tag.tree(), tag.node());
        let last = node.closer().filter(|_| node.kind() == Kind::Block).and_then(|it| it.erb()).unwrap_or(tag);
        let (before, after) = (&tree.source()[..tag.span().start()], &tree.source()[last.span().end()..]);

        // Nearly every render stands on a line of its own, and then the page need not be read.
        let follows_space =
            before.ends_with([' ', '\t']) || before.ends_with('\n') && !before.trim_end().ends_with("%>");
        let precedes_space = after.starts_with([' ', '\t', '\n']) && last.footprint() == last.span();
        let side = |is_spaced: bool, is_at_the_edge: bool, gap: &dyn Fn(&Page) -> Gap| {
            let is_glued = || !tree.errors().is_empty() || gap(tree.remembered(Page::of)).bond == Bond::Glued;
            match is_spaced {
                true => Side::Apart,
                false if !is_at_the_edge && is_glued() => Side::Touching,
                false => Side::Open,
            }
        };
        Self {
            is_preformatted: tree.verbatim().reason(tag.opening_span()).is_some(),
            before: side(follows_space, before.is_empty(), &|page| page.gap_before(node)),
            after: side(precedes_space, after.is_empty(), &|page| page.gap_after_tag(last.node())),
        }
    }

    /// For one whose result is handed on, as in `tag.pre render("a")`.
    pub(super) fn of_argument(render: RubyNode) -> Self {
        let mut takers = render.ancestors().filter_map(RubyNode::as_call);
        let is_preformatted = takers.any(|call| {
            matches!(Helper::of(call).and_then(|helper| helper.element_name(call)), Some("pre" | "textarea"))
                || matches!(call.name(), "text_area" | "text_area_tag" | "textarea" | "textarea_tag")
        });
        Self { is_preformatted, ..Self::default() }
    }
}
