//! The application's Stimulus controllers: the names under which they are registered, and what each has.
//!
//! It reads JavaScript and import maps. It must not know any template's markup, nor who renders whom.

mod controller;
mod members;
mod modules;
mod reader;
mod registry;
mod script;
mod usage;
mod words;

use std::sync::OnceLock;

pub(crate) use self::controller::{Controller, Openness};
use self::registry::Registry;
use self::script::Script;
pub use self::usage::StimulusController;
use self::words::Words;
pub(crate) use self::words::squeezed;
use crate::files::{FilePath, Files};
use crate::memo::Memo;
use crate::ruby::Ruby;

#[derive(Default)]
pub(crate) struct Cache {
    paths: OnceLock<Vec<String>>,
    texts: Memo<String, Result<String, String>>,
    scripts: Memo<String, Script>,
    registry: OnceLock<Registry>,
    of_gems: OnceLock<Vec<String>>,
    words: OnceLock<Words>,
    inline_words: OnceLock<Words>,
}

impl Cache {
    pub(crate) fn forget_templates(&mut self) {
        self.inline_words.take();
    }

    pub(crate) fn forget_ruby(&mut self) {
        self.registry.take();
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Stimulus<'i> {
    pub(crate) files: &'i Files,
    pub(crate) ruby: Ruby<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Stimulus<'i> {
    /// Of the project's scripts. Sorted.
    fn paths(self) -> &'i [String] {
        self.cache.paths.get_or_init(|| self.files.scripts())
    }

    fn text(self, path: &str) -> Result<&'i str, &'i str> {
        self.cache.texts.get(path, || self.files.read(path)).as_deref().map_err(String::as_str)
    }

    /// Whether its text passes a test, as far as it can be made out.
    fn reads_like(self, path: &str, test: impl Fn(&str) -> bool) -> bool {
        self.text(path).map_or_else(|_| test(&self.files.read_anyhow(path)), &test)
    }

    fn script(self, path: &str) -> &'i Script {
        self.cache.scripts.get(path, || Script::read(FilePath(path), self.text(path)))
    }

    /// Tells the user why the answers that rest on a script are unknown.
    fn warn_if_unreadable(self, path: &str) {
        if let Some(cause) = &self.script(path).problem {
            self.files.warnings.add(format!("{path}: {cause}, so its Stimulus controllers are not checked"));
        }
    }
}
