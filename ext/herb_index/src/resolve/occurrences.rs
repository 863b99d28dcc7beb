//! The Ruby name at a place, all that defines it, and the other places that use the same.

use herb_semantic::action_view::Signature;
use herb_semantic::ruby::names;
use herb_semantic::ruby::variables::{Binding, name_read_by};
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, RubyFile, RubyNode};
use herb_syntax::{Span, Tree};

use super::{Definition, Names, Resolver, is_route_name};
use crate::Index;
use crate::files::{FileId, FilePath, Syntax, Word};

/// A name where it is written.
#[derive(Clone, Debug)]
pub struct Occurrence<'i> {
    pub name: String,
    pub span: Span,
    /// Never empty.
    pub definitions: Vec<Definition<'i>>,
}

impl<'i, 't> Names<'_, 'i, 't> {
    /// None unless a name that leads somewhere stands at the offset, or ends there.
    pub fn at(&self, offset: usize) -> Option<Occurrence<'i>> {
        let is_here = |span: Span| span.contains(Span::empty(offset));
        let declared = Signature::of_template(self.tree).and_then(|it| it.locals.iter().find(|it| is_here(it.span)));
        if let Some(local) = declared {
            let definitions = vec![Definition::at(self.resolver.path.0, local.span)];
            return Some(Occurrence { name: local.name.clone(), span: local.span, definitions });
        }
        let named = self.tree.ruby_nodes().filter(|&node| name_span(node).is_some_and(is_here));
        named.filter_map(|node| self.occurrence(node)).last()
    }

    fn occurrence(&self, node: RubyNode<'t>) -> Option<Occurrence<'i>> {
        let span = name_span(node)?;
        let name = &self.tree.source()[span];
        let definitions = match node.as_call() {
            Some(call) => self.definitions_of_call(call),
            None if name.starts_with('@') => self.assignments(name),
            None if is_a_constant(node) => Vec::from_iter(self.definition_of_constant(node)),
            None => Vec::from_iter(self.definition_of_variable(node, name)),
        };
        (!definitions.is_empty()).then(|| Occurrence { name: name.to_owned(), span, definitions })
    }

    pub(super) fn definitions_of_call(&self, call: Call<'t>) -> Vec<Definition<'i>> {
        let route = || is_route_name(call.name()).then(|| self.route(call).found()).flatten();
        let found = match call.receiver() {
            Some(class) if call.name() == "new" => {
                self.resolver.class_called(class.text()).and_then(|it| it.member("initialize")).map(Definition::of)
            }
            Some(receiver) if receiver.text() == "helpers" => self.resolver.view_method(call.name()),
            Some(_) => route().or_else(|| self.method(call).found()),
            None => route().or_else(|| self.bare_name(call).found()),
        };
        match found {
            Some(Definition::Local) => self.resolver.places_that_pass(call.name()),
            found => Vec::from_iter(found),
        }
    }

    fn assignments(&self, name: &str) -> Vec<Definition<'i>> {
        let by_owners = self.resolver.assignments_by_owners(name).map(|(body, it)| Definition::at(&body.path, it.span));
        let mut all = Vec::new();
        for definition in by_owners.chain(self.instance_variable(name).found()) {
            if !all.contains(&definition) {
                all.push(definition);
            }
        }
        all
    }

    /// A class that has a folder of its name is taken for a mere namespace until it is asked for.
    fn definition_of_constant(&self, node: RubyNode<'t>) -> Option<Definition<'i>> {
        let found = self.constant(node).found()?;
        let namespace = || self.resolver.parts.ruby.module_in(node.text(), &[]).map(|module| &module.bodies[0]);
        let own = (found == Definition::BuiltIn).then(namespace).flatten().filter(|body| body.is_in_its_own_file());
        Some(own.map_or(found, |body| Definition::at(&body.path, body.span)))
    }

    /// The nearest parameter of that name, or else the strict local, or else the first assignment.
    fn definition_of_variable(&self, node: RubyNode<'t>, name: &str) -> Option<Definition<'i>> {
        let here = |span| Definition::at(self.resolver.path.0, span);
        let blocks = node.ancestors().filter(|it| matches!(it.prism(), BlockNode { .. } | LambdaNode { .. }));
        let parameter = blocks.flat_map(Binding::all_of).find(|it| it.name == name).map(|it| here(it.span));
        let declared = || Signature::of_template(self.tree)?.local(name).map(|it| here(it.span));
        let assigned = || {
            let mut bindings = names::variables_at(self.tree, node).chain(Binding::of(node));
            bindings.find(|it| it.name == name).map(|it| here(it.span))
        };
        parameter.or_else(declared).or_else(assigned).or_else(|| self.resolver.places_that_pass(name).pop())
    }
}

impl<'i> Resolver<'i> {
    /// The key in each render that passes this local, or the render's name where the local is implied.
    fn places_that_pass(&self, name: &str) -> Vec<Definition<'i>> {
        let views = self.parts.views;
        let mut places = Vec::new();
        for edge in self.file().into_iter().flat_map(|file| views.graph().edges_to(file)) {
            let render = views.site(edge.from, edge.site).0;
            if render.local_names(self.path.base_name()).iter().any(|it| it == name) {
                let span = render.locals.iter().find(|it| it.name == name).map_or(render.name_span, |it| it.span);
                places.push(Definition::at(views.path(edge.from).0, span));
            }
        }
        places.dedup();
        places
    }
}

impl Index {
    /// The places in ERB templates that share a definition with a name, and for a route those in Ruby too.
    pub fn references(&self, wanted: &Occurrence) -> Vec<(&str, Span)> {
        let is_a_route = matches!(wanted.definitions[0], Definition::Route(_));
        let spellings = match wanted.name.rsplit_once('_').filter(|_| is_a_route) {
            Some((route, _)) => vec![format!("{route}_path"), format!("{route}_url")],
            None => vec![wanted.name.clone()],
        };
        let mut files: Vec<FileId> = spellings.iter().flat_map(|it| self.files.with_word(Word::of(it))).collect();
        files.sort_unstable();
        files.dedup();

        let mut places = Vec::new();
        for file in files {
            let (path, text) = (self.files.path(file), self.files.text(file).unwrap_or_default());
            let is_spelt_so =
                |node: &RubyNode| name_span(*node).is_some_and(|at| spellings.iter().any(|it| *it == text[at]));
            let spans = match path.syntax() {
                Syntax::Erb => {
                    let Ok(tree) = self.destination(path.0).parse(text) else { continue };
                    self.uses_in(path, &tree, tree.ruby_nodes().filter(is_spelt_so), wanted)
                }
                Syntax::Ruby if is_a_route => {
                    let Some(ruby) = RubyFile::parse(text.to_owned()) else { continue };
                    ruby.nodes().filter(is_spelt_so).filter_map(RubyNode::as_call).map(Call::name_span).collect()
                }
                _ => continue,
            };
            places.extend(spans.into_iter().map(|span| (path.0, span)));
        }
        places.sort_unstable();
        places.dedup();
        places
    }

    /// There are none in a file that is neither ERB nor Ruby.
    pub(super) fn each_call(&self, path: FilePath, text: &str, visit: impl FnMut(Call)) {
        if path.syntax() == Syntax::Erb {
            let tree = self.destination(path.0).parse(text);
            tree.iter().flat_map(Tree::ruby_nodes).filter_map(RubyNode::as_call).for_each(visit);
        } else if path.syntax() == Syntax::Ruby || path.extension() == "rake" {
            let ruby = RubyFile::parse(text.to_owned());
            ruby.iter().flat_map(RubyFile::nodes).filter_map(RubyNode::as_call).for_each(visit);
        }
    }

    fn uses_in<'t>(
        &self,
        path: FilePath,
        tree: &'t Tree<'t>,
        namesakes: impl Iterator<Item = RubyNode<'t>>,
        wanted: &Occurrence,
    ) -> Vec<Span> {
        let resolver = self.resolver(path.0);
        let Some(names) = resolver.names(tree) else { return Vec::new() };
        let is_the_same = |it: &Occurrence| it.definitions.iter().any(|one| wanted.definitions.contains(one));
        namesakes.filter_map(|node| names.occurrence(node)).filter(is_the_same).map(|it| it.span).collect()
    }
}

pub(super) fn is_a_constant(node: RubyNode) -> bool {
    matches!(node.prism(), ConstantReadNode { .. } | ConstantPathNode { .. })
}

/// Of a variable, a method, or the last part of a constant.
pub(super) fn name_span(node: RubyNode) -> Option<Span> {
    let (span, text) = (node.span(), node.text());
    let word = || text.split(|it: char| !it.is_alphanumeric() && !"_@".contains(it)).next().unwrap_or_default();
    match node.prism() {
        CallNode { .. } => {
            let call = node.as_call()?;
            let is_a_word = call.name().starts_with(|it: char| it.is_alphabetic() || it == '_');
            // The name of `tea.name = 1` ends in a sign that stands apart, and that of `title:` lacks the colon.
            let length = call.name().trim_end_matches('=').len().min(call.name_span().len());
            is_a_word.then(|| Span::at(call.name_span().start(), length))
        }
        ConstantPathNode { .. } => Some(Span::new(span.end() - text.rsplit(':').next()?.len(), span.end())),
        ConstantReadNode { .. }
        | InstanceVariableReadNode { .. }
        | InstanceVariableWriteNode { .. }
        | InstanceVariableOrWriteNode { .. } => Some(Span::at(span.start(), word().len())),
        _ => name_read_by(node).map(|name| Span::at(span.start(), name.len())).or(Binding::of(node).map(|it| it.span)),
    }
}
