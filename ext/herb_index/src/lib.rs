//! What spans the files of a Rails application: which template a `render` finds, who renders a partial and inside which
//! elements, and what a translation key stands for.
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

mod callers;
mod catalog;
mod gems;
mod inflection;
mod lineage;
mod lookup;
mod missing;
mod outline;
mod path;
mod project;
mod setup;
mod surroundings;
mod translations;
mod usage;

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use herb_semantic::action_view::Signature;
use herb_semantic::page::Conventions;
use herb_syntax::Tree;

use self::callers::Graph;
pub use self::callers::{Caller, Callers};
use self::catalog::Catalog;
use self::gems::Gems;
pub use self::gems::{Gem, GemSource};
pub use self::outline::Enclosing;
pub use self::path::FilePath;
pub use self::project::Project;
use self::translations::Locales;
pub use self::translations::{Translation, Translations};
use self::usage::Usage;
pub use self::usage::{Use, Uses};

/// Paths are from the project's root, with `/`. The file that a question is about need not exist.
pub struct Index {
    project: Arc<dyn Project>,
    conventions: Conventions,
    /// What stands in for files, as an editor's buffers do.
    unsaved: BTreeMap<String, String>,
    catalog: OnceLock<Catalog>,
    graph: OnceLock<Graph>,
    usage: OnceLock<Usage>,
    gems: OnceLock<Gems>,
    /// The gems that the project's own Gemfile names, if it has one.
    wanted_gems: OnceLock<Option<Vec<Gem>>>,
    locales: Locales,
}

impl Index {
    pub fn new(project: Arc<dyn Project>, conventions: Conventions) -> Self {
        Self {
            project,
            conventions,
            unsaved: BTreeMap::new(),
            catalog: OnceLock::new(),
            graph: OnceLock::new(),
            usage: OnceLock::new(),
            gems: OnceLock::new(),
            wanted_gems: OnceLock::new(),
            locales: Locales::default(),
        }
    }

    /// Of a project that is only these paths and texts.
    pub fn of_files(files: &[(&str, &str)]) -> Self {
        let files: BTreeMap<_, _> = files.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect();
        Self::new(Arc::new(files), Conventions::default())
    }

    /// Takes `text` for the content of a file, or with None goes back to what the project has.
    pub fn replace(&mut self, path: &str, text: Option<String>) {
        let exists = text.is_some() || self.project.read(path).is_ok();
        match text {
            Some(text) => self.unsaved.insert(path.to_owned(), text),
            None => self.unsaved.remove(path),
        };
        if !FilePath(path).is_indexed() {
            return;
        }
        let known = self.catalog.get().and_then(|catalog| catalog.find(path));
        let Some(file) = known.filter(|_| exists && FilePath(path).is_template()) else { return self.forget() };

        let before = self.catalog.get_mut().and_then(|catalog| catalog.forget(file));
        if before.is_some_and(|before| !before.renders_the_same_as(self.outline(file))) {
            self.graph.take();
            self.usage.take();
        }
    }

    pub fn set_conventions(&mut self, conventions: Conventions) {
        self.conventions = conventions;
        self.forget();
    }

    /// Starts over, because the project's files have changed.
    pub fn forget(&mut self) {
        let blank = Self::new(self.project.clone(), self.conventions.clone());
        *self = Self { unsaved: std::mem::take(&mut self.unsaved), ..blank };
    }

    /// Spares parsing a template again, if the index is in use. `tree` must be of the text that it would read, and
    /// in its destination.
    pub fn learn(&self, path: &str, tree: &Tree) {
        if let Some(file) = self.catalog.get().and_then(|catalog| catalog.find(path)) {
            self.learn_template(file, tree);
        }
    }

    /// Reads what it will ever need of the templates, so that it does not matter when they are rewritten.
    pub fn settle(&self) {
        self.graph();
        self.catalog().settle_once(|file| _ = self.signature_of(file));
    }

    /// The strict locals of one of the project's templates.
    pub fn signature(&self, path: &str) -> Option<&Signature> {
        self.signature_of(self.catalog().find(path)?)
    }

    /// A file's text, with `\n` line ends.
    pub fn text(&self, path: &str) -> Result<String, String> {
        self.unsaved.get(path).map_or_else(|| self.project.read(path), |text| Ok(text.clone()))
    }

    /// What could not be read so far, each with its file in front.
    pub fn warnings(&self) -> Vec<String> {
        self.locales.warnings()
    }
}
