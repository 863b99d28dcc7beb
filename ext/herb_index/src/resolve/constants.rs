//! Constants, as Ruby and Zeitwerk find them.

use std::sync::Arc;

use herb_semantic::ruby::names;
use herb_syntax::ruby::RubyNode;

use super::popular_gems::macro_may_define;
use super::{Definition, Names, Resolver};
use crate::answer::{Answer, Doubt};
use crate::files::{FilePath, Word};
use crate::ruby::{Ancestry, Body, flattened, full_names, known};
use crate::spelling::{Dictionary, is_a_slip, nearest};

impl<'i, 't> Names<'_, 'i, 't> {
    /// For a whole path such as `Shop::Tea`. What was meant is a whole path too.
    pub fn constant(&self, node: RubyNode<'t>) -> Answer<Definition<'i>> {
        let (resolver, written) = (self.resolver, node.text().trim_end_matches(':'));
        if !written.chars().all(|it| it.is_alphanumeric() || "_:".contains(it))
            || written.starts_with(char::is_lowercase)
        {
            return Answer::Unknown(Doubt::Computed);
        }
        if let Some(found) = resolver.find_constant(written) {
            return Answer::Found(found);
        }
        let last = written.rsplit("::").next().unwrap_or_default();
        let is_its_own = self.tree.ruby_nodes().any(|it| it != node && it.is_statement() && defines(it, written));
        let is_asked_about =
            [written, last].into_iter().chain(written.split("::").next()).any(|it| self.is_guarded(it, node));
        if is_its_own || is_asked_about || names::may_have_another_self(node) {
            return Answer::Unknown(Doubt::Guarded);
        }
        resolver.unseen_constant(written)
    }
}

/// AASM makes one for each state. No other macro of the tables makes any.
fn may_make_constants((name_of_macro, _): &(String, Vec<String>)) -> bool {
    name_of_macro == "aasm" || macro_may_define(name_of_macro, "").is_none()
}

fn defines(statement: RubyNode, constant: &str) -> bool {
    let text = statement.text().trim_start_matches("class ").trim_start_matches("module ");
    text.strip_prefix(constant).is_some_and(|rest| rest.starts_with([' ', '\n', ';'])) && statement.as_call().is_none()
}

impl<'i> Resolver<'i> {
    /// A component's template sees its class, with the modules around it and its ancestors.
    fn constant_scopes(&self) -> Vec<String> {
        let Some(component) = self.component() else { return Vec::new() };
        let around =
            std::iter::successors(Some(component.modules[0].name.as_str()), |name| Some(name.rsplit_once("::")?.0));
        around.chain(component.modules[1..].iter().map(|module| module.name.as_str())).map(str::to_owned).collect()
    }

    pub(super) fn class_called(&self, written: &str) -> Option<&'i Ancestry> {
        let module = written
            .starts_with(|it: char| it.is_uppercase() || it == ':')
            .then(|| self.parts.ruby.module_in(written, &self.constant_scopes()));
        module.flatten().filter(|module| module.is_a_class()).map(|class| self.parts.ruby.ancestry(class))
    }

    pub(super) fn find_constant(&self, written: &str) -> Option<Definition<'i>> {
        let scopes = self.constant_scopes();
        let own = full_names(written, &scopes).find_map(|name| self.constant_called(&name));
        let first = written.trim_start_matches("::").split("::").next().unwrap_or_default();
        own.or_else(|| known::CONSTANTS.contains(first).then_some(Definition::BuiltIn))
    }

    /// By its full name.
    fn constant_called(&self, name: &str) -> Option<Definition<'i>> {
        let ruby = self.parts.ruby;
        let (scope, last) = name.rsplit_once("::").unwrap_or(("Object", name));
        let assigned_in = |body: &'i Body| {
            let is_it =
                |written: &str| written == last && body.name == scope || written.trim_start_matches("::") == name;
            body.constants.iter().find(|(written, _)| is_it(written)).map(|(_, span)| Definition::at(&body.path, *span))
        };
        // A namespace may be opened in a thousand files, which need not be parsed to know that it is there.
        if ruby.has_a_folder_for(name) {
            return Some(Definition::BuiltIn);
        }
        let opened = ruby
            .module(name)
            .filter(|module| module.is_defined())
            .map(|module| Definition::at(&module.bodies[0].path, module.bodies[0].span));
        let mut bodies = self.parts.files.ruby_with_word(Word::defined(last)).flat_map(|file| &ruby.sheet(file).bodies);
        let inherited = || {
            let ancestry = ruby.ancestry(ruby.module(scope).filter(|_| scope != "Object")?);
            ancestry.modules.iter().find_map(|it| {
                let nested = ruby
                    .module(&format!("{}::{last}", it.name))
                    .map(|it| Definition::at(&it.bodies[0].path, it.bodies[0].span));
                let constants =
                    it.bodies.iter().flat_map(|body| body.constants.iter().map(move |constant| (body, constant)));
                nested.or(constants
                    .filter(|(_, it)| it.0 == last)
                    .map(|(body, it)| Definition::at(&body.path, it.1))
                    .next())
            })
        };
        opened.or_else(|| bodies.find_map(|body| assigned_in(body))).or_else(inherited)
    }

    fn unseen_constant(&self, written: &str) -> Answer<Definition<'i>> {
        let (ruby, files) = (self.parts.ruby, self.parts.files);
        // The first part that cannot be found is the one to ask about.
        let ends = written.match_indices("::").map(|(end, _)| end).filter(|&end| end > 0).chain([written.len()]);
        let lost = ends.map(|end| &written[..end]).find(|start| self.find_constant(start).is_none()).unwrap_or(written);
        let (scope, last) = lost.rsplit_once("::").unwrap_or(("", lost));

        let holder =
            Some(scope).filter(|it| !it.is_empty()).map(|scope| ruby.module_in(scope, &self.constant_scopes()));
        let is_open = |ancestry: &Ancestry| {
            let makes_some = |body: &Arc<Body>| {
                body.members.iter().any(|it| it.name == "const_missing")
                    || body.macros_called("const_set").next().is_some()
                    || last.to_uppercase() == last && body.unfamiliar_macros.iter().any(may_make_constants)
            };
            ancestry.has_an_unseen_base() || !ancestry.unseen.is_empty() || ancestry.bodies().any(makes_some)
        };
        let is_an_alias = holder.is_some_and(|it| it.is_none()) && !ruby.has_a_folder_for(scope);
        if is_an_alias
            || files
                .gem_files_with_word(Word::of(last))
                .any(|it| !scope.is_empty() || self.is_at_the_top_of(&it.path, last))
        {
            return Answer::Unknown(Doubt::Gem);
        }
        let in_a_helper = self.helpers().bodies.iter().any(|body| body.constants.iter().any(|it| it.0 == last));
        if scope.is_empty() && in_a_helper || self.is_in_an_unreadable_file(last) {
            return Answer::Unknown(Doubt::Unreadable);
        }

        let meant = self.likeliest_constant(scope, last);
        let has_lost_its_colons = |meant: &str| meant.replace("::", "") == lost.replace("::", "");
        let nearest_last =
            meant.as_deref().filter(|meant| is_a_slip(lost, meant)).and_then(|meant| meant.rsplit("::").next());
        let is_a_slip = self.is_a_slip_of(last, nearest_last) || meant.as_deref().is_some_and(has_lost_its_colons);
        // Ruby that uses it without defining it has it from somewhere.
        let is_used_in_ruby =
            ruby.bodies_called(last).is_empty() && self.others_with(last).any(|path| !path.is_template());
        let first = written.trim_start_matches("::").split("::").next().unwrap_or_default();
        let may_be_a_gems =
            self.may_be_an_absent_gems_constant(first) || files.bundle().may_own(&ruby.inflector().underscore(first));
        let is_unclear = may_be_a_gems
            || scope.is_empty() && self.may_be_set_from_data(last)
            || self.has_foreign_names()
            || is_used_in_ruby
            || self.may_be_widely_known(last)
            || holder.flatten().is_some_and(|it| is_open(ruby.ancestry(it)));
        // An engine may count on its host for anything outside its own namespace.
        let may_be_the_hosts = scope.is_empty() && self.application().is_none();
        // Without a lock file, the gems that other gems bring are not known.
        let may_be_a_namespace_of_those = scope.is_empty() && lost != written && files.bundle().is_unlocked();
        match !is_a_slip && (is_unclear || may_be_the_hosts || may_be_a_namespace_of_those) {
            true => Answer::Unknown(Doubt::Gem),
            false => Answer::Missing(meant.map(|meant| meant + &written[lost.len()..])),
        }
    }

    /// As by `Object.const_set(key.upcase, value)` for each key of some settings.
    fn may_be_set_from_data(&self, name: &str) -> bool {
        let on_object = self.parts.ruby.bodies_with("const_set").filter(|body| body.name == "Object");
        let mut names =
            on_object.flat_map(|body| body.macros_called("const_set")).filter_map(|it| it.arguments.first());
        names.any(|it| it.literal().is_none())
            && self.others_with(&name.to_lowercase()).any(|path| path.is_under("config"))
    }

    /// Whether a gem's file defines a constant at the top level, or uses one that its compiled part may.
    fn is_at_the_top_of(&self, path: &str, name: &str) -> bool {
        let ruby = self.parts.ruby;
        let is_assigned = || {
            let definers =
                self.parts.files.gem_files_with_word(Word::defined(name)).map(|it| ruby.outside_sheet(&it.path));
            definers.filter_map(|sheet| sheet.bodies.first()).any(|top| top.constants.iter().any(|it| it.0 == name))
        };
        is_assigned() || flattened(path).contains(&format!("/{}-", flattened(name)))
    }

    fn likeliest_constant(&self, scope: &str, last: &str) -> Option<String> {
        let ruby = self.parts.ruby;
        let scope = scope.trim_start_matches("::");
        let whole = if scope.is_empty() { last.to_owned() } else { format!("{scope}::{last}") };
        let namesakes = ruby.bodies_called(last);
        let elsewhere = namesakes.keys().next().filter(|_| namesakes.len() == 1).cloned();

        let scopes = if scope.is_empty() { self.constant_scopes() } else { vec![scope.to_owned()] };
        let holders =
            scopes.iter().filter(|it| !ruby.has_a_folder_for(it) || scope.is_empty()).filter_map(|it| ruby.module(it));
        let siblings = holders.flat_map(|it| &it.bodies).flat_map(|body| &body.constants).map(|it| it.0.as_str());
        let sibling = nearest(last, siblings).map(|it| format!("{}{it}", &whole[..whole.len() - last.len()]));
        let by_file = || {
            let names = || {
                let files = self.parts.files.catalog().all().map(|(_, path)| path);
                files
                    .filter_map(FilePath::constant_name)
                    .map(|name| ruby.inflector().camelize(name))
                    .chain(known::CONSTANTS.iter().map(|&it| it.to_owned()))
            };
            self.parts.cache.constants.get_or_init(|| Dictionary::new(names())).nearest(&whole).map(str::to_owned)
        };
        elsewhere.or(sibling).or_else(by_file)
    }
}
