//! The methods that a view has: the application's helpers, what its controllers hand over, Rails' and the gems'.

use std::sync::{Arc, OnceLock};

use herb_semantic::action_view::render::Pattern;
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::Role;
use super::popular_gems::is_a_stranger;
use super::{Definition, Resolver};
use crate::answer::Doubt;
use crate::files::{FileId, FilePath, Word};
use crate::ruby::{Ancestry, Body, Call, Code, Member, Module, Ruby, known};
use crate::spelling::Dictionary;

/// The macros by which a controller gives its views a method. `expose` is decent_exposure's.
const HANDING_OVER: [&str; 4] = ["helper_method", "add_flash_types", "helper_attr", "expose"];

/// The modules that may be mixed into a view, with all that they include.
#[derive(Default)]
pub(super) struct Helpers {
    pub(super) bodies: Vec<Arc<Body>>,
    /// The bodies that define each method.
    by_name: FxHashMap<String, Vec<Arc<Body>>>,
    /// The bodies of controllers that hand each method over.
    handed_over: FxHashMap<String, Vec<Arc<Body>>>,
    /// The patterns of those that are made or handed over at run time.
    computed: Vec<String>,
    /// The modules that are mixed in, and that cannot be read.
    unseen: Vec<String>,
    /// Whether a module has more ancestors than are read.
    has_unseen_ancestors: bool,
    spellings: OnceLock<Dictionary>,
}

impl Helpers {
    fn new(ruby: Ruby) -> Self {
        let (mut helpers, mut seen) = (Self::default(), FxHashSet::default());
        for module in helpers.modules(ruby) {
            let ancestry = ruby.ancestry(module);
            helpers.unseen.extend(ancestry.unseen.iter().cloned());
            helpers.has_unseen_ancestors |= ancestry.has_an_unseen_base();
            helpers.bodies.extend(ancestry.bodies().filter(|body| seen.insert(Arc::as_ptr(body))).cloned());
        }
        for body in &helpers.bodies {
            helpers.computed.extend(body.computed_names().map(str::to_owned));
            helpers.computed.extend(body.member("method_missing").map(|_| "*".to_owned()));
            for member in body.members.iter().filter(|member| !member.is_singleton) {
                helpers.by_name.entry(member.name.clone()).or_default().push(body.clone());
            }
        }
        for word in HANDING_OVER {
            for (body, call) in
                ruby.bodies_with(word).flat_map(|body| body.macros_called(word).map(move |call| (body, call)))
            {
                for name in names_in(call) {
                    match name.contains('*') {
                        true => helpers.computed.push(name),
                        false => helpers.handed_over.entry(name).or_default().push(body.clone()),
                    }
                }
            }
        }
        // In `helper do … end`, the methods stand among the controller's own.
        for body in
            ruby.bodies_with("helper").filter(|body| body.macros_called("helper").any(|it| it.arguments.is_empty()))
        {
            body.members
                .iter()
                .for_each(|it| helpers.handed_over.entry(it.name.clone()).or_default().push(body.clone()));
        }
        helpers
    }

    /// Those in `app/helpers`, those that a `helper` names, and Action View itself with what is added to it.
    fn modules<'i>(&mut self, ruby: Ruby<'i>) -> Vec<&'i Arc<Module>> {
        let files = ruby
            .files
            .catalog()
            .all()
            .filter(|(_, path)| path.is_ruby() && path.is_under("helpers") && path.is_under("app"));
        let bodies = files.flat_map(|(file, _)| &ruby.sheet(file).bodies);
        let own = bodies.filter(|body| body.is_a_module() && (!body.members.is_empty() || !body.macros.is_empty()));
        let mut modules: Vec<_> =
            own.map(|it| it.name.as_str()).chain(["ActionView::Base"]).filter_map(|name| ruby.module(name)).collect();
        for body in ruby.bodies_with("helper") {
            for named in body.macros_called("helper").flat_map(|call| &call.arguments) {
                let by_symbol = || Some(ruby.inflector().camelize(named.literal()?) + "Helper");
                let Some(name) = named.constant().map(str::to_owned).or_else(by_symbol) else {
                    self.unseen.extend(engine_of_a_gem(named, ruby));
                    continue;
                };
                match ruby.module_in(&name, &body.nesting) {
                    Some(module) => modules.push(module),
                    None => self
                        .unseen
                        .extend(Some(name).filter(|name| !known::is_part_of_rails(name) && name != "AllHelper")),
                }
            }
        }
        modules
    }
}

/// In `helper Shop::Engine.helpers`, unless its files can be read.
fn engine_of_a_gem(argument: &Code, ruby: Ruby) -> Option<String> {
    let engine = argument.as_call().filter(|call| call.name == "helpers")?.receiver.as_ref()?.constant()?;
    ruby.module_in(engine, &[]).is_none().then(|| engine.trim_end_matches("::Engine").to_owned())
}

fn names_in(call: &Call) -> Vec<String> {
    let is_for_all = call.name != "expose";
    let names = call.positional().iter().take(if is_for_all { usize::MAX } else { 1 });
    names
        .flat_map(|name| {
            if let Code::List(items) = name {
                items.iter().map(Code::spelling).collect()
            } else {
                vec![name.spelling()]
            }
        })
        .collect()
}

impl<'i> Resolver<'i> {
    pub(super) fn helpers(&self) -> &'i Helpers {
        self.parts.cache.helpers.get_or_init(|| Helpers::new(self.parts.ruby))
    }

    /// The definitions of a method in the template's component, or else in the helper modules.
    pub(super) fn own_methods(&self, name: &str) -> Vec<(&'i Body, &'i Member)> {
        if let Some(component) = self.component() {
            return Vec::from_iter(component.member(name));
        }
        if self.role() == Some(Role::Owner) {
            return Vec::from_iter(self.owners_method(name));
        }
        self.in_helper_modules(name)
    }

    pub(super) fn in_helper_modules(&self, name: &str) -> Vec<(&'i Body, &'i Member)> {
        let bodies = self.helpers().by_name.get(name).into_iter().flatten();
        let visible = bodies.filter(|body| self.parts.files.catalog().sees(self.path, FilePath(&body.path)));
        visible.filter_map(|body| Some((&**body, body.member(name)?))).collect()
    }

    /// Whether a bare `name` may be a method that the application gives its views.
    pub fn may_be_helper(&self, name: &str) -> bool {
        !self.own_methods(name).is_empty() || self.is_handed_over_by_any(name)
    }

    pub(super) fn is_handed_over_by_any(&self, name: &str) -> bool {
        self.helpers().handed_over.contains_key(name)
    }

    /// Whether a controller, a helper or some module defines it.
    pub(super) fn is_a_method_of_any_controller(&self, name: &str) -> bool {
        let defines_it =
            |body: &Arc<Body>| body.member(name).is_some() && (!body.is_a_class() || body.name.ends_with("Controller"));
        *self.parts.cache.overrides.get(name, || self.parts.ruby.bodies_with(name).any(defines_it))
    }

    /// A method that the application, Rails or Ruby gives this view.
    pub(super) fn view_method(&self, name: &str) -> Option<Definition<'i>> {
        let is_built_in = || known::OF_VIEWS.contains(name) || known::OF_OBJECTS.contains(name);
        let own = self.in_helper_modules(name).first().copied().map(Definition::of);
        self.handed_over(name).or(own).or_else(|| is_built_in().then_some(Definition::BuiltIn))
    }

    /// By a controller that renders the template, or that may.
    fn handed_over(&self, name: &str) -> Option<Definition<'i>> {
        let bodies = self.helpers().handed_over.get(name)?;
        let by_an_owner = self.ancestries().find(|ancestry| bodies.iter().any(|body| ancestry.includes(&body.name)));
        if let Some(ancestry) = by_an_owner {
            return Some(ancestry.member(name).map_or(Definition::at(&bodies[0].path, bodies[0].span), Definition::of));
        }
        // A module that no controller is seen to include is mixed in by other means.
        let is_loose = |body: &&Arc<Body>| self.parts.views.owners().heirs_of(&body.name).is_empty();
        let has_an_unseen_base = || self.ancestries().any(|ancestry| ancestry.has_an_unseen_base());
        let body = bodies
            .iter()
            .find(is_loose)
            .or(bodies.first().filter(|_| has_an_unseen_base() || !self.knows_all_owners()))?;
        Some(body.member(name).map_or(Definition::at(&body.path, body.span), |member| Definition::of((body, member))))
    }

    /// A method that may be mixed into views from a library of the project's, or by an installed gem.
    pub(super) fn library_method(&self, name: &str) -> Option<Definition<'i>> {
        /// Rails' own have many modules, and only these give views anything.
        const RAILS_GEMS_FOR_VIEWS: [&str; 2] = ["actiontext", "actionview"];

        let (ruby, files) = (self.parts.ruby, self.parts.files);
        let in_a_module =
            |body: &'i Arc<Body>| Some(Definition::of((body, body.member(name).filter(|_| !body.is_a_class())?)));
        // A component has only the helpers that it includes.
        let is_in_reach = |body: &&Arc<Body>| self.component().is_none() || is_global(body, name);
        let in_a_template = || {
            let defines_it = |&&file: &&FileId| self.parts.views.sheet(file).methods.iter().any(|it| it == name);
            let templates = self.templates_with_methods().iter();
            let template = templates.filter(|&&file| files.has_word(file, Word::of(name))).find(defines_it)?;
            Some(Definition::at(files.path(*template).0, Default::default()))
        };
        let is_of_rails = |gem: &str| {
            ["action", "active", "railties"].iter().any(|it| gem.starts_with(it))
                && !gem.contains(['_', '-'])
                && gem != "activeadmin"
        };
        let of_gems = || {
            let mut sources = files
                .gem_files_with_word(Word::of(name))
                .filter(|it| it.touches_views && (!is_of_rails(it.gem) || RAILS_GEMS_FOR_VIEWS.contains(&it.gem)));
            sources.find_map(|source| {
                let hands_it_over =
                    |body: &Body| body.macros_called("helper_method").any(|call| call.literals().any(|it| it == name));
                let is_in_a_table = |body: &Body| body.computed_names().any(|pattern| Pattern::fits(pattern, name));
                let made = |body: &'i Arc<Body>| {
                    (hands_it_over(body) || is_in_a_table(body)).then(|| Definition::at(&body.path, body.span))
                };
                ruby.outside_sheet(&source.path).bodies.iter().find_map(|body| in_a_module(body).or_else(|| made(body)))
            })
        };
        self.libraries_with(name)
            .iter()
            .filter(is_in_reach)
            .find_map(in_a_module)
            .or_else(in_a_template)
            .or_else(of_gems)
    }

    fn libraries_with(&self, name: &str) -> &'i [Arc<Body>] {
        let files = self.parts.files;
        let is_about_views =
            |file| ["ActionView", "action_view", "helper"].iter().any(|it| files.has_word(file, Word::of(it)));
        let is_a_library = |body: &&Arc<Body>| {
            is_global(body, name)
                || body.name.contains("Helper")
                || body.path.contains("helper")
                || files.catalog().find(&body.path).is_some_and(is_about_views)
                || body.is_a_module() && self.is_mixed_in_from_outside(&body.name)
        };
        self.parts.cache.libraries.get(name, || {
            let bodies = self.parts.ruby.bodies_with(name);
            bodies.filter(|body| body.member(name).is_some()).filter(is_a_library).cloned().collect()
        })
    }

    /// By an `include` at the top level or in an initializer, or by a view that is extended with it.
    fn is_mixed_in_from_outside(&self, module: &str) -> bool {
        let (files, last) = (self.parts.files, module.rsplit("::").next().unwrap_or_default());
        let is_it = |mixin: &Code| mixin.constant().is_some_and(|it| it.ends_with(last));
        let includes_it = |top: &Arc<Body>| top.macros_called("include").flat_map(|it| &it.arguments).any(is_it);
        let extends_a_view = |file: FileId| {
            files.has_word(file, Word::of("extend"))
                && (files.path(file).is_template() || files.has_word(file, Word::of("view_context")))
        };
        self.parts.ruby.sheets_with(last).filter_map(|sheet| sheet.bodies.first()).any(includes_it)
            || files.with_word(Word::of(last)).any(extends_a_view)
    }

    fn templates_with_methods(&self) -> &'i [FileId] {
        let files = self.parts.files;
        let list = || files.with_word(Word::of("def")).filter(|&file| files.path(file).is_template()).collect();
        self.parts.cache.templates_with_methods.get_or_init(list)
    }

    /// Why a view may have a method that is not seen.
    pub(super) fn doubt_about_helper(&self, name: &str) -> Option<Doubt> {
        let is_computed = self.helpers().computed.iter().any(|pattern| self.parts.ruby.may_make(pattern, name));
        // Such as Draper's `decorates_assigned :article`.
        let mut macros = self.ancestries().flat_map(Ancestry::bodies).flat_map(|body| &body.unfamiliar_macros);
        let is_computed = is_computed
            || macros.any(|(called, literals)| {
                !called.contains("resource") && literals.iter().any(|it| name.contains(it.as_str()) && it.len() > 2)
            });
        let unreadable = || self.is_in_an_unreadable_file(name).then_some(Doubt::Unreadable);
        let is_made = is_computed || self.may_be_made_by_a_patch(name) || self.may_be_of_a_phlex_kit(name);
        is_made.then_some(Doubt::Metaprogramming).or_else(unreadable)
    }

    /// By a `define_method` in one of Rails' own classes, if the name starts with text of its own.
    fn may_be_made_by_a_patch(&self, name: &str) -> bool {
        let is_for_views =
            |body: &&Arc<Body>| ["ActionDispatch", "ActionView"].iter().any(|it| body.name.starts_with(it));
        let mut patterns =
            self.parts.ruby.bodies_with("define_method").filter(is_for_views).flat_map(|it| it.computed_names());
        patterns.any(|pattern| !pattern.starts_with('*') && Pattern::fits(pattern, name))
    }

    /// A kit has a method for each of its components, as in `Icon(:tea)`.
    fn may_be_of_a_phlex_kit(&self, name: &str) -> bool {
        name.starts_with(char::is_uppercase)
            && self.parts.files.bundle().has("phlex-rails")
            && !self.parts.ruby.bodies_called(name).is_empty()
    }

    /// Whether a module that cannot be read may have it: one that is mixed into views, or a controller's base.
    pub(super) fn may_be_in_an_unseen_module(&self, name: &str) -> bool {
        let inflector = self.parts.ruby.inflector();
        let is_named_after = |module: &String| {
            inflector.underscore(module).split(['/', '_']).any(|word| word.len() > 3 && name.contains(word))
        };
        let mut mixins = self.helpers().unseen.iter();
        mixins.any(|module| {
            is_named_after(module) || is_a_stranger(module) && self.other_callers_of(name).next().is_some()
        }) || self.helpers().has_unseen_ancestors
            || self
                .holders()
                .any(|ancestry| ancestry.has_an_unseen_base() || ancestry.unseen.iter().any(is_named_after))
            || self.component().is_some_and(|component| component.unseen.iter().any(|it| is_a_stranger(it)))
            || self.has_a_gems_actions()
    }

    pub(super) fn nearest_helper(&self, name: &str) -> Option<&'i str> {
        let helpers = self.helpers();
        let own = helpers.by_name.keys().chain(helpers.handed_over.keys()).map(String::as_str);
        helpers.spellings.get_or_init(|| Dictionary::new(own.chain(known::OF_VIEWS.iter().copied()))).nearest(name)
    }
}

/// Whether every object gets the method from it.
fn is_global(body: &Body, method: &str) -> bool {
    matches!(body.name.as_str(), "Object" | "Kernel") && body.member(method).is_some_and(|it| it.parameters.is_some())
}
