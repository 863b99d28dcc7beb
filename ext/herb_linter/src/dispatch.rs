//! Calls each check for what it asked for. One that wants all of a kind gets them in a row, which a processor runs much
//! faster than turns of different checks.

use herb_semantic::action_view::render::Render;
use herb_semantic::html::rendered::{RenderedAttribute, RenderedElement};
use herb_syntax::html::{Attribute, Element};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbTag, Kind, Node, NodeId};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::directive::Directive;
use crate::rule::{Check, Names};
use crate::{RULES, RuleId};

type Checks<F> = Vec<(RuleId, F)>;
type NodeCheck = fn(Node, &mut Context);
type PairCheck = fn(&str, RubyNode, RubyNode, &mut Context);

/// The checks of all built-in rules, sorted by what they ask for.
#[derive(Default)]
pub(crate) struct Dispatch {
    templates: Checks<fn(&mut Context)>,
    broken_templates: Checks<fn(&mut Context)>,
    /// By [`Kind`].
    nodes: Vec<Checks<NodeCheck>>,
    erb_tags: Checks<fn(ErbTag, &mut Context)>,
    elements: ByName<fn(Element, &mut Context)>,
    attributes: ByName<fn(Attribute, &mut Context)>,
    rendered_elements: ByName<fn(RenderedElement, &mut Context)>,
    rendered_attributes: ByName<fn(RenderedAttribute, &mut Context)>,
    calls: ByName<fn(Call, &mut Context)>,
    pairs: Checks<PairCheck>,
    renders: Checks<fn(Call, &Render, &mut Context)>,
    directives: Checks<fn(&Directive, &mut Context)>,
}

impl Dispatch {
    pub(crate) fn new() -> Self {
        let mut dispatch = Self { nodes: vec![Vec::new(); Kind::COUNT], ..Self::default() };
        for (index, rule) in RULES.iter().enumerate() {
            rule.checks.iter().for_each(|&check| dispatch.add(RuleId(index), check));
        }
        dispatch
    }

    fn add(&mut self, rule: RuleId, check: Check) {
        match check {
            Check::Template(check) => self.templates.push((rule, check)),
            Check::BrokenTemplate(check) => self.broken_templates.push((rule, check)),
            Check::Nodes(kinds, check) => kinds.iter().for_each(|&kind| self.nodes[kind as usize].push((rule, check))),
            Check::ErbTags(check) => self.erb_tags.push((rule, check)),
            Check::Elements(names, check) => self.elements.add(names, rule, check),
            Check::Attributes(names, check) => self.attributes.add(names, rule, check),
            Check::RenderedElements(names, check) => self.rendered_elements.add(names, rule, check),
            Check::RenderedAttributes(names, check) => self.rendered_attributes.add(names, rule, check),
            Check::Calls(names, check) => self.calls.add(names, rule, check),
            Check::Pairs(check) => self.pairs.push((rule, check)),
            Check::Renders(check) => self.renders.push((rule, check)),
            Check::Companions(..) => {}
            Check::Directives(check) => self.directives.push((rule, check)),
        }
    }

    pub(crate) fn walk(&self, cx: &mut Context) {
        if cx.is_checkable() {
            run(&self.templates, cx, |check, cx| check(cx));
            self.check_markup(cx);
            self.check_erb(cx);
            cx.node = None;
            forget_misread_parts(cx);
            self.check_ruby(cx);
        }
        if !cx.tree.errors().is_empty() {
            run(&self.broken_templates, cx, |check, cx| check(cx));
        }
    }

    fn check_markup(&self, cx: &mut Context) {
        let room = cx.tree.nodes().len() / 6;
        let (mut elements, mut attributes) = (Vec::with_capacity(room), Vec::with_capacity(room));
        for node in cx.tree.nodes() {
            cx.node = Some(node.id());
            run(&self.nodes[node.kind() as usize], cx, |check, cx| check(node, cx));
            match node.kind() {
                Kind::OpenTag => elements.extend(node.as_element().map(|it| Item::new(it.node(), it.name(), it))),
                Kind::Attribute => attributes.extend(node.as_attribute().map(|it| Item::new(node, it.name(), it))),
                _ => {}
            }
        }
        self.elements.run(&elements, cx, |check, element, cx| check(element, cx));
        self.attributes.run(&attributes, cx, |check, attribute, cx| check(attribute, cx));
        self.check_rendered(&elements, &attributes, cx);
    }

    /// What is written in HTML, and then what helpers render.
    fn check_rendered(&self, elements: &[Item<Element>], attributes: &[Item<Attribute>], cx: &mut Context) {
        let elements = elements.iter().map(|item| RenderedElement::from(item.it));
        let elements = elements.chain(RenderedElement::of_helpers_in(cx.tree));
        let elements: Vec<_> = elements.map(|it| Item::new(it.node(), it.name(), it)).collect();
        self.rendered_elements.run(&elements, cx, |check, element, cx| check(element, cx));

        let attributes = attributes.iter().map(|item| RenderedAttribute::from(item.it));
        let attributes = attributes.chain(RenderedAttribute::of_helpers_in(cx.tree));
        let attributes: Vec<_> = attributes.map(|it| Item::new(it.node(), it.name(), it)).collect();
        self.rendered_attributes.run(&attributes, cx, |check, attribute, cx| check(attribute, cx));
    }

    fn check_erb(&self, cx: &mut Context) {
        run(&self.erb_tags, cx, |check, cx| {
            for tag in cx.tree.erb_tags() {
                cx.node = Some(tag.node().id());
                check(tag, cx);
            }
        });
    }

    fn check_ruby(&self, cx: &mut Context) {
        let room = cx.tree.erb_tags().len() * 2;
        let (mut calls, mut pairs) = (Vec::with_capacity(room), Vec::with_capacity(room));
        for node in cx.tree.ruby_nodes() {
            if let Some(call) = node.as_call() {
                calls.push(Item { node: None, name: call.name(), it: call });
            } else if node.is_hash() {
                pairs.extend(node.pairs().filter_map(|(key, value)| Some((key.literal()?, key, value))));
            }
        }
        self.calls.run(&calls, cx, |check, call, cx| check(call, cx));
        run(&self.pairs, cx, |check, cx| pairs.iter().for_each(|&(name, key, value)| check(name, key, value, cx)));
        run(&self.renders, cx, |check, cx| {
            let renders = Render::all_in(cx.tree).filter_map(|(node, render)| Some((node.as_call()?, render)));
            renders.for_each(|(call, render)| check(call, render, cx));
        });
    }

    pub(crate) fn check_directive(&self, directive: &Directive, cx: &mut Context) {
        cx.node = Some(directive.tag.node().id());
        run(&self.directives, cx, |check, cx| check(directive, cx));
    }
}

/// What is found in a tag that swallowed its neighbours says nothing about the template.
fn forget_misread_parts(cx: &mut Context) {
    let parts = cx.tree.misread_parts();
    cx.offenses.retain(|offense| {
        let start = offense.span.start();
        parts.get(parts.partition_point(|part| part.end() <= start)).is_none_or(|part| start < part.start())
    });
}

fn run<F: Copy>(checks: &[(RuleId, F)], cx: &mut Context, call: impl Fn(F, &mut Context)) {
    for &(rule, check) in checks {
        if cx.file.rules.contains(rule) {
            cx.rule = rule;
            call(check, cx);
        }
    }
}

struct ByName<F> {
    any: Checks<F>,
    named: FxHashMap<&'static str, Checks<F>>,
    /// A bit for the [`sketch`] of each name. Most names that nobody asked for need no lookup.
    sketches: [u64; 32],
}

impl<F> Default for ByName<F> {
    fn default() -> Self {
        Self { any: Vec::new(), named: FxHashMap::default(), sketches: [0; 32] }
    }
}

impl<F: Copy> ByName<F> {
    fn add(&mut self, names: Names, rule: RuleId, check: F) {
        if names.is_empty() {
            self.any.push((rule, check));
        }
        for name in names {
            let (word, bit) = sketch(name);
            self.sketches[word] |= bit;
            self.named.entry(name).or_default().push((rule, check));
        }
    }

    fn run<T: Copy>(&self, items: &[Item<T>], cx: &mut Context, call: impl Fn(F, T, &mut Context)) {
        run(&self.any, cx, |check, cx| {
            for item in items {
                cx.node = item.node;
                call(check, item.it, cx);
            }
        });
        for item in items.iter().filter(|item| self.sketches[sketch(item.name).0] & sketch(item.name).1 != 0) {
            cx.node = item.node;
            run(self.named.get(item.name).map_or(&[], Vec::as_slice), cx, |check, cx| call(check, item.it, cx));
        }
    }
}

/// Something that checks ask for by its name, and the node that their offenses are about.
struct Item<'t, T> {
    node: Option<NodeId>,
    /// Empty if it is not known.
    name: &'t str,
    it: T,
}

impl<'t, T> Item<'t, T> {
    fn new(node: Node, name: impl Into<Option<&'t str>>, it: T) -> Self {
        Self { node: Some(node.id()), name: name.into().unwrap_or_default(), it }
    }
}

/// A name's first letter and length.
fn sketch(name: &str) -> (usize, u64) {
    (usize::from(name.bytes().next().unwrap_or(0)) % 32, 1 << (name.len() % 64))
}
