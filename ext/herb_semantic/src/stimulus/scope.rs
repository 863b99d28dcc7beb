//! The controllers on the elements around a place in a template.

use std::cell::RefCell;
use std::sync::Arc;

use herb_syntax::prism::Node::{AssocSplatNode, SplatNode};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbTag, Kind, Node, NodeId, Tree};
use rustc_hash::FxHashMap;

use super::attribute::{DataAttribute, Origin, key_of};
use crate::action_view::render::Pattern;
use crate::action_view::{Helper, is_tag_attributes, returns_markup};
use crate::html::Enclosure;

/// The options of Rails' helpers that hold attributes.
const NESTED_OPTIONS: [&str; 3] = ["data", "form", "html"];

/// The default may have any controller.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// A `*` stands for what is computed.
    controllers: Option<Arc<[String]>>,
    /// Whether it lies in its own template's `<html>` or `<body>`, so that no caller adds to it.
    pub is_whole: bool,
}

/// The scope of a node's children, for each that has been asked about and those around it.
struct Insides(RefCell<FxHashMap<NodeId, Scope>>);

impl Scope {
    /// Around what a render or a `yield` puts out. A Turbo stream takes that anywhere, and a layout wraps it.
    pub fn of_output(tag: ErbTag, call: RubyNode) -> Self {
        let is_bare = |call: Call| call.block().is_none() && call.keyword("layout").is_none();
        let is_in_place = call.as_call().is_none_or(|call| call.name() == "render" && is_bare(call));
        if is_in_place { Self::around(tag.node()) } else { Self::default() }
    }

    fn around(node: Node) -> Self {
        node.parent().map_or_else(|| Self::inside(node), Self::inside)
    }

    pub fn may_have(&self, controller: &str) -> bool {
        let fits = |pattern: &String| Pattern::fits(pattern, &controller.to_ascii_lowercase());
        self.controllers.as_ref().is_none_or(|all| all.iter().any(fits))
    }

    /// Whether the controller is spelt out there.
    pub fn has(&self, controller: &str) -> bool {
        self.controllers.iter().flat_map(|all| all.iter()).any(|it| it.eq_ignore_ascii_case(controller))
    }

    /// With the controllers of the attribute's own element.
    pub(super) fn of(attribute: &DataAttribute) -> Self {
        match attribute.origin {
            Origin::Html(attribute) => Self::around(attribute.node()),
            Origin::Ruby(tree, value) => {
                let call = value.ancestors().find_map(RubyNode::as_call);
                let tag = tree.erb_tag_at(value.span().start());
                match call.zip(tag).filter(|(call, tag)| tag.is_output() && tag.ends_in(call.node())) {
                    Some((call, tag)) => Self::around(tag.node()).with(attached_by_call(tree, call)),
                    None => Self::default(),
                }
            }
        }
    }

    fn inside(node: Node) -> Self {
        node.tree().remembered(Insides::of).at(node)
    }

    fn with(self, more: Vec<String>) -> Self {
        if more.is_empty() {
            return self;
        }
        let known = self.controllers.iter().flat_map(|all| all.iter().cloned());
        let mut all: Vec<_> = known.chain(more.iter().map(|it| it.to_ascii_lowercase())).collect();
        all.sort_unstable();
        all.dedup();
        Self { controllers: self.controllers.as_ref().map(|_| all.into()), ..self }
    }
}

impl Insides {
    fn of(tree: &Tree) -> Self {
        // An open tag that has no close tag in its branch may be around anything.
        let is_unpaired =
            |node: &Node| node.kind() == Kind::OpenTag && node.parent().is_none_or(|it| it.kind() != Kind::Element);
        let unpaired = tree.nodes().filter(is_unpaired).flat_map(attached_by_tag).collect();
        let outermost = Scope { controllers: Some(Arc::default()), is_whole: false }.with(unpaired);
        Self(RefCell::new(FxHashMap::from_iter([(tree.root().id(), outermost)])))
    }

    fn at(&self, node: Node) -> Scope {
        let mut known = self.0.borrow_mut();
        let new: Vec<_> =
            [node].into_iter().chain(node.ancestors()).take_while(|it| !known.contains_key(&it.id())).collect();
        let nearest_known = new.last().map_or(Some(node), |outermost| outermost.parent());
        let mut scope = nearest_known.map(|it| known[&it.id()].clone()).unwrap_or_default();
        for inner in new.into_iter().rev() {
            scope.is_whole |= inner.kind() == Kind::Element && matches!(inner.name(), "body" | "html");
            scope = scope.with(attached_by(inner));
            known.insert(inner.id(), scope.clone());
        }
        scope
    }
}

fn any() -> Vec<String> {
    vec!["*".to_owned()]
}

/// What is around the content of an element or a block. That of a Turbo frame may end up in any page.
fn attached_by(node: Node) -> Vec<String> {
    let is_moved = || matches!(Enclosure::made_by(node), Some(Enclosure::Elsewhere | Enclosure::RawText));
    match node.kind() {
        Kind::Element => {
            let own = node.as_element().map(|it| attached_by_tag(it.open_tag())).unwrap_or_default();
            let is_a_carrier =
                node.name().starts_with("turbo-") || node.name() == "template" || node.name() == "script";
            if is_a_carrier { [own, any()].concat() } else { own }
        }
        Kind::Block => match node.ruby().and_then(RubyNode::parent).and_then(RubyNode::as_call) {
            Some(call) if !is_moved() && is_transparent(call, node) => Vec::new(),
            Some(call) if !is_moved() => attached_by_call(node.tree(), call),
            _ => any(),
        },
        _ => Vec::new(),
    }
}

/// Whether a call runs its block in place, and puts nothing around it.
fn is_transparent(call: Call, block: Node) -> bool {
    let is_silent = block.erb().is_some_and(|tag| !tag.is_output());
    let is_a_loop = call.name().starts_with("each") || matches!(call.name(), "times" | "upto" | "with_index");
    is_silent && (is_a_loop || call.name().starts_with("cache"))
}

fn attached_by_tag(open_tag: Node) -> Vec<String> {
    let attached = |part: Node| {
        let output = part.erb().filter(|tag| tag.is_output() && part.holder() == Some(open_tag));
        match output.map(|tag| tag.expression().and_then(RubyNode::as_call)) {
            Some(Some(call)) if is_tag_attributes(call) => attached_by_call(part.tree(), call),
            Some(_) => any(),
            None => DataAttribute::of_html(part).map(|it| it.controllers()).unwrap_or_default(),
        }
    };
    open_tag.descendants().flat_map(attached).collect()
}

/// Rails' own helpers attach only what they are given. Any other may attach anything.
fn attached_by_call<'t>(tree: &'t Tree<'t>, call: Call<'t>) -> Vec<String> {
    let is_rails_own = Helper::of(call).is_some() || returns_markup(call.name());
    let moves_content = call.name() == "render" || call.name().starts_with("turbo_");
    let hashes = call.arguments().flat_map(RubyNode::subtree);
    let mut attached: Vec<_> =
        hashes.flat_map(|it| DataAttribute::in_hash(tree, it)).flat_map(|it| it.controllers()).collect();
    if !is_rails_own || moves_content || may_hide_options(call) {
        attached.extend(any());
    }
    attached
}

fn may_hide_options(call: Call) -> bool {
    let hides = |node: RubyNode| match node.prism() {
        SplatNode { .. } | AssocSplatNode { .. } => true,
        _ => !node.is_hash() && key_of(node).is_some_and(|key| NESTED_OPTIONS.contains(&key)),
    };
    // As in `tag.div(options)` and `content_tag(:div, attributes)`.
    let ends_in_a_variable = call.arguments().last().is_some_and(|it| !it.is_hash() && it.literal().is_none());
    ends_in_a_variable || call.arguments().flat_map(RubyNode::subtree).any(hides)
}

#[test]
fn knows_what_may_be_around_a_place() {
    let may_have_bell = |around: &str| {
        let source = around.replace('@', r#"<b data-action="bell#ring"></b>"#);
        let tree = Tree::parse(&source).unwrap();
        super::Mention::all_in(&tree).iter().find(|it| it.feature.is_some()).unwrap().scope.may_have("bell")
    };
    for around in [
        r#"<p data-controller="door bell">@</p>"#,
        r#"<p data-controller="<%= names %>">@</p>"#,
        "<p <%= attributes %>>@</p>",
        "<%= form_with data: { controller: 'bell' } do %>@<% end %>",
        "<%= tag.p(**options) do %>@<% end %>",
        "<%= card do %>@<% end %>",
        "<%= turbo_frame_tag :a do %>@<% end %>",
        "<% content_for :a do %>@<% end %>",
    ] {
        assert!(may_have_bell(around), "{around}");
    }
    for around in [
        r#"<p data-controller="bell"></p>@"#,
        r#"<p data-controller="door-<%= kind %>">@</p>"#,
        "<%= form_with model: a, data: { controller: 'door' } do %>@<% end %>",
        "<% doors.each do %>@<% end %>",
    ] {
        assert!(!may_have_bell(around), "{around}");
    }
}
