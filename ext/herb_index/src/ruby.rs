//! The application's Ruby, and that of its gems: constants, ancestors, methods, instance variables, and what Rails'
//! macros define.
//!
//! It must not know of templates, routes or tables.

mod assignment;
mod body;
mod code;
mod form_result;
mod inflector;
pub(crate) mod known;
mod macros;
mod member;
mod module;
mod queries;
mod reader;
mod sheet;
mod stray_names;

use std::sync::{Arc, OnceLock};

use herb_semantic::action_view::render::Pattern;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::assignment::{Assignment, FOR_EACH_KEY, assignments_by};
pub(crate) use self::body::Body;
pub(crate) use self::code::{Block, Call, Code};
pub(crate) use self::form_result::{FormEnd, FormResult};
pub(crate) use self::inflector::{Inflector, flattened};
pub use self::member::Parameters;
pub(crate) use self::member::{Member, Yield};
pub(crate) use self::module::{Ancestry, Module};
pub(crate) use self::queries::gives_an_alias;
pub(crate) use self::reader::{added_view_folders, passed_values};
pub(crate) use self::sheet::Sheet;
pub(crate) use self::stray_names::stray_names;
use crate::files::{FileId, FilePath, Files, PerFile, Word};
use crate::memo::Memo;

#[derive(Default)]
pub(crate) struct Cache {
    sheets: PerFile<Sheet>,
    gem_sheets: Memo<String, Sheet>,
    derived: Derived,
}

/// What rests on more than one file.
#[derive(Default)]
struct Derived {
    /// By the last part of a name, then by the whole.
    bodies: Memo<String, FxHashMap<String, Vec<Arc<Body>>>>,
    modules: Memo<String, Option<Arc<Module>>>,
    ancestries: Memo<String, Ancestry>,
    /// Every run of folders, with or without a file's name after it, [`flattened`].
    path_names: OnceLock<FxHashSet<String>>,
    namespaces: OnceLock<FxHashSet<String>>,
    inflector: OnceLock<Inflector>,
}

impl Cache {
    pub(crate) fn forget(&mut self, file: FileId) {
        self.sheets.take(file);
        self.derived = Derived::default();
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Ruby<'i> {
    pub(crate) files: &'i Files,
    pub(crate) cache: &'i Cache,
}

impl<'i> Ruby<'i> {
    pub(crate) fn sheet(self, file: FileId) -> &'i Sheet {
        self.cache.sheets.get(self.files.catalog(), file, || Sheet::read(self.files.path(file), self.files.text(file)))
    }

    /// Of a file that is not in the catalog, such as a gem's.
    pub(crate) fn outside_sheet(self, path: &str) -> &'i Sheet {
        let read = || Sheet::read(FilePath(path), self.files.read(path).as_deref().map_err(String::as_str));
        self.cache.gem_sheets.get(path, read)
    }

    /// Those of the project's files that have a word.
    pub(crate) fn sheets_with(self, word: &str) -> impl Iterator<Item = &'i Sheet> + use<'i> {
        self.files.ruby_with_word(Word::of(word)).map(move |file| self.sheet(file))
    }

    pub(crate) fn bodies_with(self, word: &str) -> impl Iterator<Item = &'i Arc<Body>> + use<'i> {
        self.sheets_with(word).flat_map(|sheet| &sheet.bodies)
    }

    /// The methods of this name in a folder of helpers.
    pub(crate) fn helpers_called(self, name: &str) -> impl Iterator<Item = &'i Member> {
        let is_a_helper = move |file: &FileId| self.files.path(*file).is_under("helpers");
        let sheets = self.files.ruby_with_word(Word::of(name)).filter(is_a_helper).map(move |file| self.sheet(file));
        sheets.flat_map(|sheet| &sheet.bodies).filter_map(move |body| body.member(name))
    }

    /// False for a gem's.
    pub(crate) fn file_has_word(self, body: &Body, word: &str) -> bool {
        self.files.catalog().find(&body.path).is_some_and(|file| self.files.has_word(file, Word::of(word)))
    }

    /// The calls in the files that set the application up, of those that have a word.
    pub(crate) fn settings_with(self, word: &str) -> impl Iterator<Item = (&'i Sheet, &'i Call)> + use<'i> {
        self.sheets_with(word)
            .inspect(move |sheet| _ = FilePath(&sheet.path).is_under("config") && self.warn_if_unreadable(sheet))
            .flat_map(|sheet| Code::calls_in(&sheet.script).into_iter().map(move |call| (sheet, call)))
    }

    /// Whether nothing is known of a file. If so, the user is told why.
    pub(crate) fn warn_if_unreadable(self, sheet: &Sheet) -> bool {
        let Some(cause) = &sheet.problem else { return false };
        self.files.warnings.add(format!("{}: {cause}, so the names in it are not checked", sheet.path));
        true
    }

    /// By its full name, with all that adds to it.
    pub(crate) fn module(self, name: &str) -> Option<&'i Arc<Module>> {
        let find = || {
            let last = name.rsplit(':').next().unwrap_or_default();
            let mut bodies = self.bodies_called(last).get(name).cloned().unwrap_or_default();
            if !bodies.iter().any(|body| body.is_in_its_own_file()) && !known::is_part_of_rails(name) {
                let sheets = self.files.gem_files_with_word(Word::defined(last)).map(|it| self.outside_sheet(&it.path));
                bodies.extend(sheets.flat_map(|sheet| &sheet.bodies).filter(|body| body.name == name).cloned());
            }
            Module::of(name, bodies).map(Arc::new)
        };
        self.cache.derived.modules.get(name, find).as_ref()
    }

    /// The project's bodies whose name ends in `last`, by their whole name.
    pub(crate) fn bodies_called(self, last: &str) -> &'i FxHashMap<String, Vec<Arc<Body>>> {
        self.cache.derived.bodies.get(last, || {
            let sheets = self.files.ruby_with_word(Word::defined(last)).map(|file| self.sheet(file));
            let sheets = sheets.filter(|sheet| !self.warn_if_unreadable(sheet));
            let mut bodies = FxHashMap::<_, Vec<_>>::default();
            for body in sheets.flat_map(|sheet| &sheet.bodies).filter(|it| it.name.rsplit(':').next() == Some(last)) {
                bodies.entry(body.name.clone()).or_default().push(body.clone());
            }
            bodies
        })
    }

    /// What a constant stands for where it is written. `nesting` has the innermost scope first.
    pub(crate) fn module_in(self, written: &str, nesting: &[String]) -> Option<&'i Arc<Module>> {
        full_names(written, nesting).find_map(|name| self.module(&name).filter(|it| it.is_defined()))
    }

    pub(crate) fn ancestry(self, module: &Arc<Module>) -> &'i Ancestry {
        self.cache.derived.ancestries.get(module.name.as_str(), || Ancestry::of(module, self))
    }

    /// Whether Zeitwerk may make a constant of this name from a file or a folder.
    fn has_a_path_for(self, name: &str) -> bool {
        let list = || {
            let mut names = FxHashSet::default();
            for (_, path) in self.files.catalog().all().filter(|(_, path)| path.is_ruby()) {
                let stem = flattened(path.stem());
                let ends = stem.match_indices('/').map(|(end, _)| end).chain([stem.len()]);
                names.extend(ends.flat_map(|end| FilePath(&stem[..end]).tails()).map(str::to_owned));
            }
            names
        };
        self.cache.derived.path_names.get_or_init(list).contains(&flattened(name))
    }

    /// Whether a name that is made at run time after `pattern` may be this one. A pattern that has no letters of its
    /// own takes them from somewhere: a table in the application's code or settings, or the name of a constant.
    pub(crate) fn may_make(self, pattern: &str, name: &str) -> bool {
        let is_spelt_somewhere = || {
            let mut files = self.files.with_word(Word::of(name)).map(|file| self.files.path(file));
            let bare = name.trim_start_matches('@').trim_end_matches(['?', '!', '=']);
            files.any(|path| !path.is_template())
                || self.has_a_path_for(bare)
                || self.has_a_path_for(&format!("{bare}_component"))
        };
        Pattern::fits(pattern, name) && (pattern.contains(char::is_alphanumeric) || is_spelt_somewhere())
    }

    /// Whether a folder that Zeitwerk loads from makes a module of this name.
    pub(crate) fn has_a_folder_for(self, name: &str) -> bool {
        let list = || {
            let names = self.files.catalog().all().filter_map(|(_, path)| path.constant_name()).map(flattened);
            names
                .flat_map(|name| name.match_indices('/').map(|(end, _)| name[..end].to_owned()).collect::<Vec<_>>())
                .collect()
        };
        self.cache.derived.namespaces.get_or_init(list).contains(&flattened(name))
    }

    pub(crate) fn inflector(self) -> &'i Inflector {
        let is_a_rule_set = |(_, call): &(&Sheet, &Call)| call.name == "inflections";
        let read = || Inflector::with(self.settings_with("inflections").filter(is_a_rule_set).map(|(_, call)| call));
        self.cache.derived.inflector.get_or_init(read)
    }
}

/// What a constant may be called in full, in the order in which Ruby tries.
pub(crate) fn full_names<'a>(written: &'a str, nesting: &'a [String]) -> impl Iterator<Item = String> {
    let scopes = if written.starts_with("::") { &[] } else { nesting };
    scopes.iter().map(move |scope| [scope, "::", written].concat()).chain([written.trim_start_matches("::").to_owned()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_superclasses_mixins_and_patches_into_gems() {
        let files = Files::of(&[
            ("app/models/shop/tea.rb", "module Shop\n  class Tea < Drink\n    include Priced, Paged\n  end\nend"),
            ("app/models/shop/drink.rb", "class Shop::Drink < ActiveRecord::Base; include Lost; end"),
            ("app/models/concerns/priced.rb", "module Priced; def price = 1; end"),
            ("config/initializers/tea.rb", "module Hot; end\nShop::Tea.prepend Hot"),
            ("Gemfile.lock", "GEM\n  specs:\n    paged (1.0)\n"),
            ("/gems/paged/lib/paged.rb", "module Paged; def page = 1; end"),
        ]);
        let ruby = Ruby { files: &files, cache: &Cache::default() };
        let ancestry = ruby.ancestry(ruby.module("Shop::Tea").unwrap());

        assert!(ancestry.modules.iter().map(|it| &it.name).eq(["Shop::Tea", "Priced", "Paged", "Hot", "Shop::Drink"]));
        assert_eq!(
            (ancestry.base.as_deref(), &ancestry.unseen[..]),
            (Some("ActiveRecord::Base"), &["Lost".to_owned()][..])
        );
        assert!(ancestry.member("page").is_some() && ancestry.member("cost").is_none());
    }

    #[test]
    fn classes_that_inherit_from_each_other_have_an_end() {
        let files = Files::of(&[("a.rb", "class A < B; include M; end; class B < A; end; module M; include M; end")]);
        let ruby = Ruby { files: &files, cache: &Cache::default() };

        assert_eq!(ruby.ancestry(ruby.module("A").unwrap()).modules.len(), 3);
    }
}
