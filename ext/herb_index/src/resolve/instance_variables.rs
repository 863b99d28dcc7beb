//! Instance variables: who sets one for the template, in any context that reaches it.

use std::sync::Arc;

use herb_semantic::action_view::render::Pattern;
use herb_semantic::ruby::names::Guards;
use herb_semantic::ruby::variables::Binding;

use super::popular_gems::{self, INSTANCE_VARIABLES};
use super::{Definition, Names, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::{FileId, FilePath, Word};
use crate::ruby::{Ancestry, Assignment, Body, FOR_EACH_KEY};
use crate::spelling::nearest;
use crate::views::{Host, Owner};

/// Those that Action View keeps for itself, besides the ones that start with an underscore.
#[rustfmt::skip]
const OF_ACTION_VIEW: [&str; 8] = [
    "@controller", "@current_template", "@lookup_context", "@output_buffer", "@view_context", "@view_flow", "@view_renderer",
    "@virtual_path",
];

/// A job hands its own over with `assigns:`, a service renders by itself, and a filter sets them from outside.
const SIGNS_OF_HANDING_OVER: [&str; 6] =
    ["AbstractController", "assign", "assigns", "instance_eval", "instance_exec", "instance_variable_set"];

impl<'i> Names<'_, 'i, '_> {
    /// `name` has its `@`.
    pub fn instance_variable(&self, name: &str) -> Answer<Definition<'i>> {
        let mut known = self.instance_variables.borrow_mut();
        known.entry(name.to_owned()).or_insert_with(|| self.find_instance_variable(name)).clone()
    }

    fn find_instance_variable(&self, name: &str) -> Answer<Definition<'i>> {
        let resolver = self.resolver;
        if let Some((body, assignment)) = resolver.assignments_by_owners(name).next() {
            return Answer::Found(Definition::at(&body.path, assignment.span));
        }
        if name.starts_with("@_") || OF_ACTION_VIEW.contains(&name) {
            return Answer::Found(Definition::BuiltIn);
        }
        if let Some(found) = resolver.assignment_by_a_view(name) {
            return Answer::Found(found);
        }
        if Guards::of(self.tree).include(name) {
            return Answer::Unknown(Doubt::Guarded);
        }
        if resolver.holders().any(|ancestry| resolver.may_set(ancestry, name)) || resolver.may_be_among_assigns(name) {
            return Answer::Unknown(Doubt::Metaprogramming);
        }
        if let Some(found) = resolver.assignment_by_a_stranger(name) {
            return Answer::Found(found);
        }
        if resolver.is_in_an_unreadable_file(name) {
            return Answer::Unknown(Doubt::Unreadable);
        }
        let meant = resolver.likeliest_instance_variable(name, self);
        let is_a_slip = resolver.is_a_slip_of(name, meant.as_deref());
        let has_no_class = resolver.component().is_none()
            && resolver.contexts().iter().any(|(context, _)| matches!(context.host, Host::Folder(_)));
        let has_an_unseen_base = resolver.holders().any(Ancestry::has_an_unseen_base) || resolver.has_a_gems_actions();
        match !is_a_slip
            && (has_no_class || has_an_unseen_base || resolver.has_foreign_names() || resolver.is_set_by_a_gem(name))
        {
            true => Answer::Unknown(Doubt::Gem),
            false => Answer::Missing(meant),
        }
    }
}

impl<'i> Resolver<'i> {
    /// The classes whose instance variables the template has.
    pub(super) fn holders(&self) -> impl Iterator<Item = &'i Ancestry> {
        self.component().into_iter().chain(self.ancestries().filter(|_| self.component().is_none()))
    }

    pub(super) fn assignments_by_owners(&self, name: &str) -> impl Iterator<Item = (&'i Arc<Body>, &'i Assignment)> {
        let bodies = self.holders().flat_map(Ancestry::bodies);
        bodies.flat_map(move |body| body.assignments.iter().filter(move |it| it.name == name).map(move |it| (body, it)))
    }

    pub(super) fn is_set_by_an_owner(&self, name: &str) -> bool {
        self.assignments_by_owners(name).next().is_some()
    }

    /// By a helper, by the template itself, or by another that may be part of the same page.
    pub(super) fn assignment_by_a_view(&self, name: &str) -> Option<Definition<'i>> {
        let (files, views) = (self.parts.files, self.parts.views);
        let shares_a_page = |file: FileId| {
            let other = self.of(file);
            let has_the_owner = |owner: &&Owner| other.owners().iter().any(|it| std::ptr::eq(*it, *owner));
            other.path == self.path
                || self.component().is_none()
                    && (self.owners().iter().any(has_the_owner)
                        || !other.knows_all_owners()
                        || !self.knows_all_owners())
        };
        let in_template = |file: FileId| {
            let sheet = views.sheet(file);
            let assigns_it = |text: &str| {
                text.match_indices(name)
                    .any(|(at, _)| text[at + name.len()..].trim_start_matches([' ', '|']).starts_with('='))
            };
            let unparsed = (!sheet.is_whole && files.text(file).is_ok_and(assigns_it)).then(Default::default);
            let span = sheet.assignments.iter().find(|it| it.name == name).map(|it| it.span).or(unparsed)?;
            shares_a_page(file).then(|| Definition::at(files.path(file).0, span))
        };
        let in_helper = |file: FileId| {
            let is_a_helper = |body: &&Arc<Body>| {
                self.component().is_none() && self.helpers().bodies.iter().any(|it| Arc::ptr_eq(it, body))
            };
            let mut bodies = self.parts.ruby.sheet(file).bodies.iter();
            bodies.find_map(|body| {
                body.assignments
                    .iter()
                    .find(|it| it.name == name && is_a_helper(&body))
                    .map(|it| Definition::at(&body.path, it.span))
            })
        };
        let may_set_it = |&file: &FileId| {
            let path = files.path(file);
            let is_a_helper = path.is_ruby() && path.0.contains("helper");
            is_a_helper || path.is_template() && files.text(file).is_ok_and(|text| may_assign(text, name))
        };
        let setters =
            self.parts.cache.setters.get(name, || files.with_word(Word::of(name)).filter(may_set_it).collect());
        setters
            .iter()
            .find_map(|&file| if files.path(file).is_template() { in_template(file) } else { in_helper(file) })
    }

    /// By code that is not seen to lead to the template, but may: a loose module, a subclass of its component, or, if
    /// not all its controllers are known, any.
    fn assignment_by_a_stranger(&self, name: &str) -> Option<Definition<'i>> {
        let ruby = self.parts.ruby;
        let may_lead_here = |body: &Body| match (self.component(), ruby.module(&body.name)) {
            (Some(component), Some(module)) => {
                !body.is_a_class() || ruby.ancestry(module).includes(&component.modules[0].name)
            }
            _ => {
                let is_an_owners = !self.parts.views.owners().heirs_of(&body.name).is_empty();
                let path = FilePath(&body.path);
                let hands_them_over =
                    || path.is_under("reflexes") || SIGNS_OF_HANDING_OVER.iter().any(|it| ruby.file_has_word(body, it));
                let is_loose = !is_an_owners && (!body.is_a_class() && !path.is_under("models") || hands_them_over());
                is_loose || is_an_owners && !self.knows_all_owners()
            }
        };
        let sets_it = |body: &'i Arc<Body>| body.assignments.iter().find(|it| it.name == name).map(|it| (body, it));
        ruby.bodies_with(name)
            .filter_map(sets_it)
            .find(|(body, _)| may_lead_here(body))
            .map(|(body, it)| Definition::at(&body.path, it.span))
    }

    /// By a writer, or under a computed name. Such a name comes from the class's own, or from a word in its code, as
    /// with CanCanCan's `load_resource :order`.
    pub(super) fn may_set(&self, ancestry: &Ancestry, name: &str) -> bool {
        let (bare, inflector) = (name.trim_start_matches('@'), self.parts.ruby.inflector());
        let patterns = || {
            ancestry
                .bodies()
                .flat_map(|body| &body.assignments)
                .map(|it| it.name.as_str())
                .filter(|it| it.contains('*'))
        };
        let is_for_any = |pattern: &str| !pattern.contains(char::is_alphanumeric);
        let is_a_loader = |body: &Arc<Body>| {
            !body.unfamiliar_macros.is_empty() || body.assignments.iter().any(|it| is_for_any(&it.name))
        };
        let has_a_loader = ancestry.bodies().any(is_a_loader);
        let is_derived = || {
            let forms = [inflector.singular(bare), inflector.plural(bare)];
            let class = inflector.underscore(&ancestry.modules[0].name).replace('/', "_");
            let is_spelt = |body: &Arc<Body>| {
                let text =
                    self.parts.files.catalog().find(&body.path).and_then(|file| self.parts.files.text(file).ok());
                [bare, &forms[0]].iter().any(|word| text.is_some_and(|text| has_literal(text, word)))
            };
            forms.iter().any(|form| format!("_{class}_").contains(&format!("_{form}_")))
                || ancestry.bodies().filter(|body| body.is_a_class() || is_a_loader(body)).any(is_spelt)
        };
        let has_a_writer = ancestry.member(bare).is_some_and(|(_, member)| member.parameters.is_none());
        has_a_writer
            || patterns().any(|it| !is_for_any(it) && Pattern::fits(it, name))
            || has_a_loader && is_derived()
            || self.is_given_as_a_key(ancestry, bare)
    }

    /// To a class that sets one for each key of a hash. Where it inherits that, only the files that name it count.
    fn is_given_as_a_key(&self, class: &Ancestry, key: &str) -> bool {
        let Some(setter) = class.bodies().find(|body| sets_each_key(body)) else { return false };
        let name = &class.modules[0].name;
        let names_it = |file| self.parts.files.has_word(file, Word::of(name.rsplit("::").next().unwrap_or_default()));
        self.files_with_key(key).any(|file| setter.name == *name || names_it(file))
    }

    /// Whether Ruby that names the template has the key, and hashes that are not written out are given as `assigns:`.
    fn may_be_among_assigns(&self, name: &str) -> bool {
        let files = self.parts.files;
        let names_the_template =
            |file| files.path(file).is_ruby() && files.has_word(file, Word::of(self.path.base_name()));
        self.parts.ruby.bodies_with("assigns").any(|body| sets_each_key(body))
            && self.files_with_key(name.trim_start_matches('@')).any(names_the_template)
    }

    fn files_with_key(&self, key: &str) -> impl Iterator<Item = FileId> {
        let files = self.parts.files;
        files.with_word(Word::of(key)).filter(move |&file| files.text(file).is_ok_and(|text| has_literal(text, key)))
    }

    /// By one that hooks into every controller, or whose module a controller includes and that is not installed.
    fn is_set_by_a_gem(&self, name: &str) -> bool {
        let ruby = self.parts.ruby;
        let mut sources = self
            .parts
            .files
            .gem_files_with_word(Word::of(name))
            .filter(|it| it.touches_views && (it.path.contains("controller") || it.path.contains("helper")));
        let sets_it = |body: &Arc<Body>| !body.is_a_class() && body.assignments.iter().any(|it| it.name == name);
        let is_named_after = |module: &String| {
            ruby.inflector().underscore(module).split(['/', '_']).any(|word| word.len() > 3 && name.contains(word))
        };
        sources.any(|source| ruby.outside_sheet(&source.path).bodies.iter().any(sets_it))
            || self.holders().any(|ancestry| ancestry.unseen.iter().any(is_named_after))
            || popular_gems::has(INSTANCE_VARIABLES, name, self.parts.files.bundle())
    }

    fn likeliest_instance_variable(&self, name: &str, names: &Names) -> Option<String> {
        let bare = name.trim_start_matches('@');
        let set =
            self.holders().flat_map(Ancestry::bodies).flat_map(|body| &body.assignments).map(|it| it.name.as_str());
        let read = names
            .tree
            .ruby_nodes()
            .filter(|node| node.prism().as_instance_variable_read_node().is_some())
            .map(|node| node.text());
        let read_often = |other: &&str| *other != name && self.others_with(other).any(|path| path.is_ruby());
        let is_a_variable = Binding::all_in(names.tree).any(|it| it.name == bare) || self.is_passed(bare);
        let near = || nearest(name, set).or_else(|| nearest(name, read.filter(read_often))).map(str::to_owned);
        is_a_variable.then(|| bare.to_owned()).or_else(near)
    }
}

fn sets_each_key(body: &Body) -> bool {
    body.assignments.iter().any(|it| it.name == FOR_EACH_KEY)
}

/// Whether the word is a symbol or a key, or ends a string.
fn has_literal(ruby: &str, word: &str) -> bool {
    ruby.match_indices(word).any(|(at, _)| {
        let (before, after) = (&ruby[..at], &ruby[at + word.len()..]);
        let is_whole = !after.starts_with(|it: char| it.is_alphanumeric() || it == '_');
        let line = before.rsplit('\n').next().unwrap_or_default();
        let is_whole = is_whole && !line.trim_start().starts_with('#');
        let is_in_a_list = || line.contains("%w") || line.contains("%i");
        is_whole
            && (before.ends_with([':', '/', '"', '\''])
                || before.ends_with([' ', '[', '(']) && (after.starts_with(':') || is_in_a_list()))
    })
}

/// A glance that spares parsing the many templates that only read it.
fn may_assign(text: &str, name: &str) -> bool {
    text.match_indices(name)
        .any(|(at, _)| text[at + name.len()..].trim_start_matches([' ', '|', '&', '+', '-']).starts_with(['=', ',']))
}
