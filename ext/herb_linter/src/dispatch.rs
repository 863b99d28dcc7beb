//! The one walk over a template, which calls only the checks that asked for each node.

use herb_semantic::prelude::*;
use herb_semantic::render::{Render, Renderer};
use herb_semantic::rendered::{RenderedAttribute, RenderedElement};
use herb_syntax::html::{Attribute, Element};
use herb_syntax::ruby::Call;
use herb_syntax::{ErbTag, Kind, Node};
use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::directive::Directive;
use crate::rule::{Check, Names};
use crate::{RULES, RuleId};

type Checks<F> = Vec<(RuleId, F)>;
type NodeCheck = fn(Node, &mut Context);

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
            Check::Renders(check) => self.renders.push((rule, check)),
            Check::Directives(check) => self.directives.push((rule, check)),
        }
    }

    pub(crate) fn walk(&self, cx: &mut Context) {
        let tree = cx.tree;
        if !tree.errors().is_empty() {
            return run(&self.broken_templates, cx, |check, cx| check(cx));
        }
        run(&self.templates, cx, |check, cx| check(cx));

        for node in tree.nodes() {
            cx.node = Some(node.id());
            run(&self.nodes[node.kind() as usize], cx, |check, cx| check(node, cx));
            if let Some(tag) = node.erb() {
                run(&self.erb_tags, cx, |check, cx| check(tag, cx));
                if tag.is_output() {
                    self.check_helpers(node, cx);
                }
            } else if let Some(attribute) = node.as_attribute() {
                self.attributes.run(attribute.name(), cx, |check, cx| check(attribute, cx));
                self.rendered_attributes.run(attribute.name(), cx, |check, cx| check(attribute.into(), cx));
            } else if let Some(element) = node.as_element().filter(|_| node.kind() == Kind::OpenTag) {
                cx.node = Some(element.node().id());
                self.elements.run(Some(element.name()), cx, |check, cx| check(element, cx));
                let rendered = RenderedElement::from(element);
                self.rendered_elements.run(Some(rendered.name()), cx, |check, cx| check(rendered, cx));
            }
        }

        cx.node = None;
        for call in tree.ruby_nodes().filter_map(|node| node.as_call()) {
            self.calls.run(Some(call.name()), cx, |check, cx| check(call, cx));
            for render in Render::of(call, Renderer::View) {
                run(&self.renders, cx, |check, cx| check(call, &render, cx));
            }
        }
    }

    fn check_helpers(&self, output: Node, cx: &mut Context) {
        for element in output.rendered_elements() {
            self.rendered_elements.run(Some(element.name()), cx, |check, cx| check(element, cx));
        }
        for attribute in output.rendered_attributes() {
            self.rendered_attributes.run(attribute.name(), cx, |check, cx| check(attribute, cx));
        }
    }

    pub(crate) fn check_directive(&self, directive: &Directive, cx: &mut Context) {
        cx.node = Some(directive.tag.node().id());
        run(&self.directives, cx, |check, cx| check(directive, cx));
    }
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

    fn run(&self, name: Option<&str>, cx: &mut Context, call: impl Fn(F, &mut Context) + Copy) {
        run(&self.any, cx, call);
        let may_be_wanted = |name: &&str| self.sketches[sketch(name).0] & sketch(name).1 != 0;
        if let Some(checks) = name.filter(may_be_wanted).and_then(|name| self.named.get(name)) {
            run(checks, cx, call);
        }
    }
}

/// A name's first letter and length.
fn sketch(name: &str) -> (usize, u64) {
    (usize::from(name.bytes().next().unwrap_or(0)) % 32, 1 << (name.len() % 64))
}
