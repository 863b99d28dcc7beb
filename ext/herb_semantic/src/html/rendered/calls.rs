//! The helper calls whose result a template outputs, read once for all who ask.

use std::ops::Range;

use crate::action_view::{Arguments, Helper};
use crate::html::{facts, vocabulary};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Kind, Node, NodeId, Span, Tree, prism};

/// Both lists are in the order of their nodes.
#[derive(Default)]
pub(super) struct HelperCalls {
    pub(super) calls: Vec<HelperCall>,
    pub(super) attributes: Vec<HelperAttribute>,
    /// The names as they are rendered, one after the other. The source has `data: { user_id: 1 }`, not `data-user-id`.
    names: String,
}

pub(super) struct HelperCall {
    pub(super) helper: Helper,
    pub(super) node: NodeId,
    pub(super) ruby: u32,
    pub(super) name: Span,
    pub(super) has_splat: bool,
    attributes: Range<usize>,
}

pub(super) struct HelperAttribute {
    pub(super) node: NodeId,
    pub(super) call: u32,
    pub(super) name: Span,
    /// Where its key stands, or else the argument that it is made from.
    pub(super) key: Span,
    pub(super) ruby: u32,
    pub(super) value: HelperValue,
    pub(super) is_conditional: bool,
}

#[derive(Clone, Copy)]
pub(super) enum HelperValue {
    Bare,
    Static(Span),
    Dynamic,
}

/// From now on only HTML counts as rendered in this tree, unless its helpers have been asked for already.
pub fn disregard_helpers(tree: &Tree) {
    tree.remembered(|_| HelperCalls::default());
}

impl HelperCalls {
    pub(super) fn of<'t>(tree: &'t Tree) -> &'t Self {
        tree.remembered(Self::read)
    }

    fn read(tree: &Tree) -> Self {
        let statements = tree.ruby_nodes().filter(|node| node.is_statement());
        let mut found: Vec<_> = statements.filter_map(|node| output_helper(tree, node.as_call()?)).collect();
        found.sort_by_key(|(node, ..)| node.id());

        let mut calls = Self::default();
        for (node, helper, call) in found {
            Reader { calls: &mut calls, node, helper, call, has_splat: false }.read();
        }
        calls
    }

    pub(super) fn at(node: Node<'_>) -> &[HelperCall] {
        if !node.erb().is_some_and(|tag| tag.is_output()) {
            return &[];
        }
        let calls = &Self::of(node.tree()).calls;
        let onwards = &calls[calls.partition_point(|call| call.node < node.id())..];
        &onwards[..onwards.iter().take_while(|call| call.node == node.id()).count()]
    }

    pub(super) fn attributes_of(&self, calls: &[HelperCall]) -> &[HelperAttribute] {
        let ends = calls.first().zip(calls.last());
        ends.map_or(&[], |(first, last)| &self.attributes[first.attributes.start..last.attributes.end])
    }

    pub(super) fn name(&self, name: Span) -> &str {
        &self.names.as_str()[name]
    }
}

/// The node that outputs `call`, if that is a helper and stands where its result is markup.
fn output_helper<'t>(tree: &'t Tree, call: Call<'t>) -> Option<(Node<'t>, Helper, Call<'t>)> {
    let helper = Helper::of(call).filter(|&helper| helper != Helper::Tag || !reads_a_record(call, tree))?;
    let tag = tree.erb_tag_at(call.node().span().start()).filter(|tag| tag.is_output() && tag.ends_in(call.node()))?;
    let place = tag.node().holder().map(Node::kind)?;
    let fits = match helper {
        Helper::TagAttributes => place == Kind::OpenTag,
        _ => matches!(place, Kind::Document | Kind::Element),
    };
    fits.then_some((tag.node(), helper, call))
}

/// `tag.summary` is a reader in a template whose `tag` is a record: one that passes it on, or asks it for `tag.slug`.
fn reads_a_record(call: Call, tree: &Tree) -> bool {
    struct HasRecord(bool);

    let is_bare = |call: Call| call.arguments().next().or(call.block()).is_none();
    let is_a_record = |tag: Call| match tag.node().parent().and_then(RubyNode::as_call) {
        Some(outer) if outer.receiver() == Some(tag.node()) => is_bare(outer) && !vocabulary::is_standard(outer.name()),
        _ => true,
    };
    let find = |tree: &Tree| {
        let mut calls = tree.ruby_nodes().filter_map(RubyNode::as_call);
        HasRecord(calls.any(|call| call.prism().is_variable_call() && call.name() == "tag" && is_a_record(call)))
    };
    is_bare(call) && !facts::is_void(call.name()) && tree.remembered(find).0
}

struct Reader<'a, 't> {
    calls: &'a mut HelperCalls,
    node: Node<'t>,
    helper: Helper,
    call: Call<'t>,
    has_splat: bool,
}

impl Reader<'_, '_> {
    fn read(mut self) {
        let (helper, first) = (self.helper, self.calls.attributes.len());
        let name = self.add_name("", helper.element_name(self.call).unwrap_or_default(), helper == Helper::Tag);
        let arguments = Arguments::of(helper, self.call);
        if let Some(options) = arguments.options {
            self.options("", options);
        }
        // An option of the same name takes the argument's place.
        let is_option = |name| self.calls.attributes[first..].iter().any(|it| self.calls.name(it.name) == name);
        if let Some((attribute, argument)) = arguments.attribute.filter(|&(name, _)| !is_option(name)) {
            // A source goes through the asset pipeline, and a symbol as a target through the routes.
            // `turbo_frame_tag` joins all of its ids.
            let is_whole_id = attribute == "id" && self.call.arguments().filter(|it| !it.is_hash()).count() == 1;
            let is_as_given = is_whole_id || attribute == "href" && argument.prism().as_string_node().is_some();
            let literal = argument.literal_span().filter(|_| is_as_given);
            let name = self.add_name("", attribute, false);
            self.add_attribute(
                name,
                argument.span(),
                argument,
                literal.map_or(HelperValue::Dynamic, HelperValue::Static),
            );
        }
        let splats_arguments = self.call.arguments().any(|it| it.prism().as_splat_node().is_some());
        let (node, ruby, attributes) = (self.node.id(), self.call.node().index(), first..self.calls.attributes.len());
        let has_splat = self.has_splat || splats_arguments && helper != Helper::JavascriptIncludeTag;
        self.calls.calls.push(HelperCall { helper, node, ruby, name, has_splat, attributes });
    }

    fn options(&mut self, prefix: &str, hash: RubyNode) {
        let mut read = 0;
        for (key, value) in hash.pairs() {
            let Some((written, span)) = key.literal().zip(key.literal_span()) else { continue };
            read += 1;
            match (prefix, written) {
                ("", "aria") if value.is_hash() => self.options("aria-", value),
                ("", "data") if value.is_hash() => self.options("data-", value),
                ("", "method" | "remote") if self.helper == Helper::LinkTo => {
                    self.option("data-", written, span, value)
                }
                _ => self.option(prefix, written, span, value),
            }
        }
        // What a splat under `data:` hides is no attribute that an element needs.
        self.has_splat |= prefix != "data-" && (!hash.is_hash() || read < hash.children().count());
    }

    fn option(&mut self, prefix: &str, written: &str, key: Span, ruby: RubyNode) {
        use prism::Node::{FalseNode, IntegerNode, TrueNode};

        let name = self.add_name(prefix, written, !prefix.is_empty());
        let is_nonce = self.calls.name(name) == "nonce" && self.helper.fills_in_nonce();
        let is_boolean = || facts::BOOLEAN_ATTRIBUTES.contains(&self.calls.name(name));
        let value = match ruby.prism() {
            FalseNode { .. } if is_nonce || is_boolean() => return,
            TrueNode { .. } if is_nonce => HelperValue::Dynamic,
            TrueNode { .. } if is_boolean() => HelperValue::Bare,
            TrueNode { .. } | FalseNode { .. } | IntegerNode { .. } => HelperValue::Static(ruby.span()),
            _ => ruby.literal_span().map_or(HelperValue::Dynamic, HelperValue::Static),
        };
        self.add_attribute(name, key, ruby, value);
    }

    fn add_attribute(&mut self, name: Span, key: Span, ruby: RubyNode, value: HelperValue) {
        let is_conditional = self.helper == Helper::TagAttributes
            && (self.node.parent().is_some_and(|parent| parent.kind() != Kind::OpenTag)
                || self.call.node().parent().is_some_and(|parent| self.node.span().contains(parent.span())));
        let (node, call, ruby) = (self.node.id(), self.call.node().index(), ruby.index());
        self.calls.attributes.push(HelperAttribute { node, call, name, key, ruby, value, is_conditional });
    }

    fn add_name(&mut self, prefix: &str, written: &str, dasherize: bool) -> Span {
        let (start, names) = (self.calls.names.len(), &mut self.calls.names);
        names.push_str(prefix);
        names.extend(written.chars().map(|it| if dasherize && it == '_' { '-' } else { it.to_ascii_lowercase() }));
        Span::new(start, names.len())
    }
}
