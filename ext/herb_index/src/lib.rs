//! One model of a Rails application, which leads each name in a template to its definition.
//!
//! ```
//! use herb_index::Index;
//!
//! let index = Index::of_files(&[
//!     ("app/views/teas/show.html.erb", r#"<a href="/"><%= render "price" %></a>"#),
//!     ("app/views/teas/_price.html.erb", "3.50"),
//! ]);
//! let caller = index.callers("app/views/teas/_price.html.erb").inside(&["a"]).unwrap();
//!
//! assert_eq!(caller.to_string(), "app/views/teas/show.html.erb:1");
//! ```
//!
//! The application is read, never run. An [`Index`] starts empty, reads a file when a question first needs it, and keeps
//! small facts rather than trees. Any number of threads may ask, each with a stack of
//! [`STACK_SIZE`](herb_syntax::STACK_SIZE).
//!
//! Each part has a cache of its own, and is handed only the parts before it: `files`, `ruby`, `schema`, `routes`,
//! `front_end`, `stimulus`, `assets`, `form_helpers`, `locales`, `views`, `whitespace`, and last `resolve`, through
//! which every question about a name goes. `unused` is handed them all.

mod ahead;
mod answer;
mod assets;
mod files;
mod form_helpers;
mod front_end;
mod locales;
mod memo;
mod resolve;
mod routes;
mod ruby;
mod schema;
pub mod spelling;
mod stimulus;
mod unused;
mod views;
mod whitespace;

use std::collections::BTreeMap;
use std::sync::Arc;

use herb_semantic::action_view::Signature;
use herb_semantic::page::{Application, Conventions, Destination};
use herb_syntax::Tree;

pub use self::answer::{Answer, Doubt, Meant};
use self::assets::Assets;
pub use self::files::{Companion, FilePath, Gem, GemSource, Project};
use self::files::{FileId, Files};
use self::form_helpers::FormHelpers;
pub use self::form_helpers::HelperForm;
use self::front_end::FrontEnd;
pub use self::front_end::Nonces;
use self::locales::Locales;
pub use self::locales::{IncompletePlural, Translation};
pub use self::resolve::*;
pub use self::routes::Route;
use self::routes::Routes;
pub use self::ruby::Parameters;
use self::ruby::Ruby;
pub use self::ruby::known::nil_has;
use self::schema::Schema;
use self::stimulus::Stimulus;
pub use self::stimulus::StimulusController;
pub use self::unused::{Unused, UnusedController, UnusedKey};
use self::views::Views;
pub use self::views::{Caller, Callers, Enclosing, Passing, Use, Uses};
use self::whitespace::Whitespace;

/// Paths are from the project's root, with `/`. The file that a question is about need not exist.
pub struct Index {
    files: Files,
    ruby: ruby::Cache,
    front_end: front_end::Cache,
    stimulus: stimulus::Cache,
    assets: assets::Cache,
    form_helpers: form_helpers::Cache,
    schema: schema::Cache,
    routes: routes::Cache,
    locales: locales::Cache,
    views: views::Cache,
    whitespace: whitespace::Cache,
    resolver: resolve::Cache,
    unused: unused::Cache,
    ahead: ahead::Progress,
}

impl Index {
    pub fn new(project: Arc<dyn Project>, conventions: Conventions) -> Self {
        Self::over(Files::new(project, BTreeMap::new()), conventions)
    }

    /// Of a project that is only these paths and texts.
    pub fn of_files(files: &[(&str, &str)]) -> Self {
        let files: BTreeMap<_, _> = files.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect();
        Self::new(Arc::new(files), Conventions::default())
    }

    fn over(files: Files, conventions: Conventions) -> Self {
        Self {
            files,
            ruby: Default::default(),
            front_end: Default::default(),
            stimulus: Default::default(),
            assets: Default::default(),
            form_helpers: Default::default(),
            schema: Default::default(),
            routes: Default::default(),
            locales: Default::default(),
            views: views::Cache::new(conventions),
            whitespace: Default::default(),
            resolver: Default::default(),
            unused: Default::default(),
            ahead: Default::default(),
        }
    }

    /// What the names in one template lead to.
    pub fn resolver<'i>(&'i self, path: &'i str) -> Resolver<'i> {
        Resolver::new(self.parts(), FilePath(path))
    }

    /// What nothing uses.
    pub fn unused(&self) -> Unused<'_> {
        Unused { parts: self.parts(), stimulus: self.stimulus(), cache: &self.unused }
    }

    /// The project's files of one kind. Of its scripts, only those that define a Stimulus controller.
    pub fn companions(&self, kind: Companion) -> Vec<&str> {
        if kind == Companion::Script {
            return self.unused().scripts().collect();
        }
        self.files.catalog().all().map(|(_, path)| path.0).filter(|path| Companion::of(path) == Some(kind)).collect()
    }

    /// Those that a locale file defines.
    pub fn incomplete_plurals(&self, path: &str) -> Vec<IncompletePlural> {
        self.parts().locales.incomplete_plurals(FilePath(path))
    }

    /// The templates that render one, and the elements that are open there.
    pub fn callers(&self, path: &str) -> Callers<'_> {
        Callers::of(self.views(), self.template(path))
    }

    /// None unless `path` is a partial of the project that Action View is known to look at.
    pub fn uses(&self, path: &str) -> Option<Uses<'_>> {
        let (views, file) = (self.views(), self.template(path).filter(|_| FilePath(path).is_partial())?);
        views.directory().has_a_place_for(FilePath(path)).then(|| views.uses(file))
    }

    /// What is known of a template besides its text, with what its callers show.
    pub fn destination(&self, path: &str) -> Destination {
        let mut destination = self.views().destination(FilePath(path));
        // Few pages are passed a local, and fewer are read differently for it. The others need no graph.
        let may_matter =
            || self.files.text_at(path).is_ok_and(|text| !herb_syntax::ruby::ambiguous_names(&text).is_empty());
        if let Some(file) = (FilePath(path).is_partial() || may_matter()).then(|| self.template(path)).flatten() {
            destination.surroundings = self.views().surroundings(file);
            destination.locals = self.views().passed_locals(file);
        }
        destination
    }

    /// The destination of a tree with what the style sheets, and the places where its text is shown, mean for its
    /// whitespace. None if they make no difference, or have been asked already.
    pub fn informed_destination(&self, path: &str, tree: &Tree) -> Option<Destination> {
        let is_unasked = matches!(Destination::of(tree).application, Application::Unasked);
        (is_unasked && tree.errors().is_empty()).then(|| self.whitespace().informed(FilePath(path), tree))?
    }

    /// The strict locals of one of the project's templates.
    pub fn signature(&self, path: &str) -> Option<&Signature> {
        self.views().sheet(self.template(path)?).signature.as_ref()
    }

    /// The text of each layout, and of each partial that lies among them.
    pub fn layout_texts(&self) -> impl Iterator<Item = &str> {
        let layouts = self.views().directory().starting_with("layouts/").flat_map(|(_, files)| files);
        layouts.filter_map(|&file| self.files.text(file).ok())
    }

    /// Whether the project has a Gemfile that does not name this gem. Another gem may still depend on it.
    pub fn does_without(&self, gem: &str) -> bool {
        self.files.bundle().does_without(gem)
    }

    /// The renders that pass a template this local.
    pub fn passings(&self, path: &str, local: &str) -> Vec<Passing> {
        self.template(path).map(|file| self.views().passings(file, local)).unwrap_or_default()
    }

    /// Whether the application of this template loads rails-ujs, or a library that does the same.
    pub fn loads_ujs(&self, path: &str) -> bool {
        self.front_end().loads_ujs(FilePath(path))
    }

    pub fn nonces(&self, path: &str) -> Nonces {
        self.front_end().nonces(FilePath(path))
    }

    /// The project's own, each with whether anything may use it. It reads the whole project each time.
    pub fn stimulus_controllers(&self) -> Vec<StimulusController<'_>> {
        self.stimulus().controllers()
    }

    /// None unless the application has a helper of this name that always renders a form.
    pub fn form_of_helper(&self, name: &str) -> Option<HelperForm> {
        FormHelpers { ruby: self.ruby(), cache: &self.form_helpers }.form_of(name)
    }

    /// A file's text, with `\n` line ends.
    pub fn text(&self, path: &str) -> Result<String, String> {
        self.files.read(path)
    }

    /// What could not be read so far, each with its file in front. One file has each cause once.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = self.files.warnings.all();
        warnings.dedup_by(|later, earlier| later.split(", so ").next() == earlier.split(", so ").next());
        warnings
    }

    /// The checks that have turned out to be off for a whole application, each with its reason.
    pub fn checks_off(&self) -> Vec<String> {
        self.files.checks_off.all()
    }

    /// Takes `text` for the content of a file, or with None goes back to what the project has. What rests on other
    /// files alone is kept.
    pub fn replace(&mut self, path: &str, text: Option<String>) {
        self.unused = Default::default();
        match (self.files.replace(path, text), FilePath(path)) {
            (_, path) if path.is_script() && !path.is_indexed() => self.stimulus = Default::default(),
            (_, path) if !path.is_indexed() => {}
            (Some(file), path) if path.is_template() => self.forget_template(file),
            (Some(file), path) if !path.is_part_of_the_bundle() => {
                self.ruby.forget(file);
                self.views.forget_ruby();
                self.stimulus.forget_ruby();
                self.assets.forget_ruby();
                (self.front_end, self.form_helpers, self.whitespace) = Default::default();
                (self.schema, self.routes, self.locales, self.resolver) = Default::default();
                (self.files.warnings, self.files.checks_off) = Default::default();
            }
            _ => self.forget(),
        }
    }

    fn forget_template(&mut self, file: FileId) {
        self.stimulus.forget_templates();
        self.resolver.forget_templates();
        self.whitespace.forget_template(file, self.files.path(file));
        let before = self.views.forget_template(file).unwrap_or_default();
        if !before.renders_the_same_as(self.views().sheet(file)) {
            self.views.forget_renders();
        }
    }

    /// Because a script, a style sheet or another asset has changed, or has come or gone.
    pub fn forget_assets(&mut self) {
        (self.front_end, self.stimulus, self.assets, self.whitespace, self.unused) = Default::default();
    }

    pub fn set_conventions(&mut self, conventions: Conventions) {
        *self = Self::over(self.files.afresh(), conventions);
    }

    /// Starts over, because the project's files have changed.
    pub fn forget(&mut self) {
        self.set_conventions(self.views.conventions.clone());
    }

    /// Spares parsing a template again, if the index is in use. `tree` must be of the text that it would read, and
    /// have its destination.
    pub fn learn(&self, path: &str, tree: &Tree) {
        let Destination { surroundings, application, .. } = Destination::of(tree);
        let is_read_as_by_the_index =
            *surroundings == Default::default() && matches!(application, Application::Unasked);
        if let Some(file) =
            self.files.listed().and_then(|catalog| catalog.find(path)).filter(|_| is_read_as_by_the_index)
        {
            self.views().learn(file, tree);
        }
    }

    /// Reads every template, so that it does not matter when they are rewritten.
    pub fn settle(&self) {
        self.files.keep_templates();
    }

    fn template(&self, path: &str) -> Option<FileId> {
        self.files.catalog().find(path).filter(|_| FilePath(path).is_template())
    }

    fn front_end(&self) -> FrontEnd<'_> {
        FrontEnd { files: &self.files, ruby: self.ruby(), cache: &self.front_end }
    }

    fn stimulus(&self) -> Stimulus<'_> {
        Stimulus { files: &self.files, ruby: self.ruby(), cache: &self.stimulus }
    }

    fn ruby(&self) -> Ruby<'_> {
        Ruby { files: &self.files, cache: &self.ruby }
    }

    fn views(&self) -> Views<'_> {
        Views { files: &self.files, ruby: self.ruby(), cache: &self.views }
    }

    fn whitespace(&self) -> Whitespace<'_> {
        Whitespace { views: self.views(), cache: &self.whitespace }
    }

    fn parts(&self) -> resolve::Parts<'_> {
        let (files, ruby) = (&self.files, self.ruby());
        resolve::Parts {
            files,
            ruby,
            schema: Schema { files, ruby, cache: &self.schema },
            routes: Routes { files, ruby, cache: &self.routes },
            locales: Locales { files, ruby, cache: &self.locales },
            stimulus: self.stimulus(),
            assets: Assets { files, ruby, cache: &self.assets },
            views: self.views(),
            cache: &self.resolver,
        }
    }
}
