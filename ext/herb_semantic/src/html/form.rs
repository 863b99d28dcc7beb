//! The labels of a form, and the ids that they can point at.

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node, Span, Tree};
use rustc_hash::FxHashSet;

use super::ids::{self, Id};
use crate::html::enclosure::{Enclosed, Enclosure};

/// So many ids of which only a part is known are told apart. Keeps a huge form linear.
const MOST_PATTERNS: usize = 256;

pub struct Form<'t> {
    tree: &'t Tree<'t>,
    labels: Vec<Label>,
    ids: Vec<Id>,
}

pub struct Label {
    /// The id that it is for.
    pub target: String,
    pub span: Span,
    /// Of the id or the name alone, without quotes.
    pub written: Span,
}

/// The ids anywhere in the template, since a label need not stand in the form of its field.
struct Everywhere(FxHashSet<String>);

impl<'t> Form<'t> {
    /// The outermost ones that have a label.
    pub fn all_in(tree: &'t Tree<'t>) -> impl Iterator<Item = Self> {
        let is_form =
            |node: &Node| Enclosure::made_by(*node) == Some(Enclosure::Form) && !node.is_inside(Enclosure::Form);
        tree.nodes().filter(is_form).filter_map(move |form| {
            let labels: Vec<_> = form.descendants().filter_map(Label::of).collect();
            let is_scoped = has_scope(form);
            let content = || form.body().flat_map(|child| [child].into_iter().chain(child.descendants()));
            (!labels.is_empty()).then(|| Self {
                tree,
                labels,
                ids: content().flat_map(|it| ids::of(it, is_scoped)).collect(),
            })
        })
    }

    /// Those whose target surely is not there.
    pub fn dangling_labels(&self) -> impl Iterator<Item = &Label> {
        let patterns: Vec<_> = self.ids.iter().filter(|id| id.known().is_none()).collect();
        let everywhere = self.tree.remembered(|tree| {
            let all = tree.nodes().flat_map(|node| ids::of(node, true));
            Everywhere(all.filter_map(|id| id.known().map(str::to_owned)).collect())
        });
        self.labels.iter().filter(move |Label { target, .. }| {
            patterns.len() <= MOST_PATTERNS
                && !everywhere.0.contains(target)
                && !patterns.iter().any(|id| id.may_be(target))
        })
    }

    pub fn known_ids(&self) -> impl Iterator<Item = &str> + Clone {
        self.ids.iter().filter_map(Id::known)
    }
}

impl Label {
    fn of(node: Node) -> Option<Self> {
        let (target, span, written) = match node.kind() {
            Kind::OpenTag if node.name() == "label" => {
                let attribute = node.as_element()?.unconditional_attribute("for")?;
                (attribute.static_value()?.to_owned(), attribute.node().span(), attribute.value_node()?.inner())
            }
            _ => {
                let call = node.erb().filter(|tag| tag.is_output())?.expression()?.as_call()?;
                let is_plain = call.is_helper("label_tag") && call.lacks_keyword("for", 2);
                let name = call.arguments().next().filter(|_| is_plain)?;
                (ids::from_name(name.literal()?), name.span(), name.literal_span()?)
            }
        };
        // A script fills in what has braces.
        (!target.is_empty() && !target.contains('{')).then_some(Self { target, span, written })
    }
}

/// Whether the ids of its builder's fields start with the name of a model.
fn has_scope(form: Node) -> bool {
    let call = form.ruby().and_then(RubyNode::parent).and_then(RubyNode::as_call);
    let is_given = |call: Call, option| {
        call.keyword(option).is_some_and(|value| !matches!(value.text(), "false" | "nil" | "''" | "\"\""))
    };
    call.is_some_and(|call| call.is_helper("form_for") || is_given(call, "model") || is_given(call, "scope"))
}
