//! The controllers and mailers, and where each looks for templates and layouts.

use std::sync::Arc;

use herb_semantic::ruby::Derivation;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::files::{FilePath, Word};
use crate::ruby::{Ancestry, Body, Call, Code, Module, Ruby, Yield};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct OwnerId(usize);

/// A controller or a mailer.
pub(crate) struct Owner {
    pub(crate) module: Arc<Module>,
    pub(crate) is_mailer: bool,
    /// Where a name without a folder is looked for, in order. The first is its own.
    pub(crate) folders: Vec<String>,
    /// How many of them come from its superclasses. Its code adds the rest, in an order that is not known.
    pub(super) inherited_folders: usize,
    pub(crate) has_computed_folders: bool,
    /// The first folder of the class that it inherits from a gem which is not installed.
    pub(crate) gem_namespace: Option<String>,
    /// Whether a request of its may have a variant.
    pub(crate) may_set_a_variant: bool,
    /// Those that it switches to by name.
    pub(super) locales: Vec<String>,
    pub(super) layouts: Layouts,
}

/// By their names below `layouts/`.
#[derive(Default)]
pub(super) struct Layouts {
    /// The first of these that exists is the usual one.
    pub(super) usual: Vec<String>,
    /// Those that it takes for some actions or requests. A `*` stands for any.
    pub(super) occasional: Vec<String>,
    /// Whether it depends on the action or the request.
    pub(super) are_chosen: bool,
    /// Whether an action may do without, or name its own.
    pub(super) are_overridden: bool,
}

#[derive(Default)]
pub(crate) struct Owners {
    all: Vec<Owner>,
    by_folder: FxHashMap<String, OwnerId>,
    /// By the name of each of their ancestors, and by their own.
    heirs: FxHashMap<String, Vec<OwnerId>>,
}

pub(super) fn may_hold_one(path: FilePath) -> bool {
    path.is_ruby() && ["controller", "mailer"].iter().any(|word| path.0.contains(word))
}

impl Owners {
    /// Each gets the `added_folders`.
    pub(super) fn new(ruby: Ruby, added_folders: Vec<String>) -> Self {
        let by_path = ruby.files.catalog().all().filter(|(_, path)| may_hold_one(*path)).map(|(file, _)| file);
        let by_base = ["ActionMailer", "ApplicationMailer"].map(|base| ruby.files.ruby_with_word(Word::of(base)));
        let bodies = by_path.chain(by_base.into_iter().flatten()).flat_map(|file| &ruby.sheet(file).bodies);

        let (mut owners, mut seen) = (Self::default(), FxHashSet::default());
        for body in bodies.filter(|body| body.is_a_class() && seen.insert(&body.name)) {
            let Some(module) = ruby.module(&body.name).filter(|module| module.is_defined()) else { continue };
            let Some(owner) = Owner::of(module, ruby, &added_folders) else { continue };
            let id = OwnerId(owners.all.len());
            owners.by_folder.entry(owner.folders[0].clone()).or_insert(id);
            for ancestor in &ruby.ancestry(module).modules {
                owners.heirs.entry(ancestor.name.clone()).or_default().push(id);
            }
            owners.all.push(owner);
        }
        owners
    }

    pub(crate) fn get(&self, id: OwnerId) -> &Owner {
        &self.all[id.0]
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (OwnerId, &Owner)> {
        (0..).map(OwnerId).zip(&self.all)
    }

    /// The one whose own templates are in a folder such as `admin/teas`.
    pub(crate) fn of_folder(&self, folder: &str) -> Option<OwnerId> {
        self.by_folder.get(folder).copied()
    }

    /// Those that have the methods of a class or module, that class itself included.
    pub(crate) fn heirs_of(&self, name: &str) -> &[OwnerId] {
        self.heirs.get(name).map_or(&[], Vec::as_slice)
    }
}

impl Owner {
    fn of(module: &Arc<Module>, ruby: Ruby, added_folders: &[String]) -> Option<Self> {
        let ancestry = ruby.ancestry(module);
        let base = ancestry.base.as_deref().unwrap_or_default();
        let is_mailer = base.contains("Mailer");
        if !is_mailer
            && !base.contains("Controller")
            && !module.name.ends_with("Controller")
            && !module.name.ends_with("Mailer")
        {
            return None;
        }
        let folder_of = |class: &str| ruby.inflector().underscore(class).trim_end_matches("_controller").to_owned();
        let mut folders: Vec<_> = ancestry.classes().map(|class| folder_of(&class.name)).collect();
        let gem_folder = ancestry.has_an_unseen_base().then(|| folder_of(base));
        folders.extend(gem_folder.clone());
        // Nearly every gem's controller inherits from the application's.
        if (gem_folder.is_some() || base == "ApplicationController") && !is_mailer {
            folders.push("application".to_owned());
        }
        let inherited_folders = folders.len();
        let template_paths = ancestry.macros_called("default").filter_map(|call| call.option("template_path"));
        folders.extend(ancestry.bodies().flat_map(|body| &body.view_folders).chain(added_folders).cloned());
        let mailer_names = ancestry.macros_called("mailer_name=").flat_map(|call| &call.arguments);
        folders.extend(template_paths.chain(mailer_names).map(Code::spelling));
        let has_computed_folders = folders.iter().any(|folder| folder.contains('*'));

        let files = || ancestry.bodies().filter_map(|body| ruby.files.catalog().find(&body.path));
        let switches = ancestry.macros_called("with_locale").chain(ancestry.macros_called("locale="));
        let names_a_layout = |text: &str| text.contains("layout:") || text.contains(":layout");
        Some(Self {
            module: module.clone(),
            is_mailer: is_mailer || module.name.ends_with("Mailer"),
            layouts: Layouts {
                are_overridden: files().any(|file| ruby.files.text(file).is_ok_and(names_a_layout)),
                ..Layouts::of(ancestry, &folders[..inherited_folders])
            },
            folders,
            inherited_folders,
            has_computed_folders,
            gem_namespace: gem_folder.map(|folder| folder.split('/').next().unwrap_or_default().to_owned()),
            may_set_a_variant: files()
                .any(|file| ["variant", "variants"].iter().any(|it| ruby.files.has_word(file, Word::of(it)))),
            locales: switches.filter_map(|call| call.arguments.first()?.literal()).map(str::to_owned).collect(),
        })
    }
}

impl Layouts {
    /// Each class takes what its `layout` says, or else the layout that is named after it, or else its parent's.
    fn of(ancestry: &Ancestry, folders: &[String]) -> Self {
        let mut layouts = Self::default();
        // A concern's `included` block speaks for the class before it.
        let per_class =
            ancestry.modules.chunk_by(|_, next| !next.is_a_class()).map(Some).chain(std::iter::repeat(None));
        for (folder, modules) in folders.iter().zip(per_class) {
            let bodies = modules.into_iter().flatten().flat_map(|module| &module.bodies);
            let mut calls = bodies.filter_map(|body: &Arc<Body>| body.macros_called("layout").last());
            match calls.next() {
                Some(call) if layouts.take(call, ancestry) => return layouts,
                _ => layouts.usual.push(folder.clone()),
            }
        }
        layouts
    }

    /// Returns whether it settles the matter.
    fn take(&mut self, call: &Call, ancestry: &Ancestry) -> bool {
        let is_for_all = call.options().is_empty();
        let without_folder = |name: &str| name.trim_start_matches("layouts/").to_owned();
        match call.arguments.first() {
            Some(Code::Text(name)) if is_for_all => self.usual.push(without_folder(name)),
            Some(Code::Boolean(false)) if is_for_all => {}
            Some(Code::Nil) => return false,
            other => {
                let names = match other {
                    Some(Code::Symbol(method)) => names_given_by(method, ancestry),
                    Some(Code::Boolean(_)) => Vec::new(),
                    _ => vec![other.map_or("*".to_owned(), Code::spelling)],
                };
                self.occasional.extend(names.iter().map(|name| without_folder(name)));
                self.are_chosen = true;
                return false;
            }
        }
        true
    }
}

fn names_given_by(method: &str, ancestry: &Ancestry) -> Vec<String> {
    fn texts(value: &Derivation) -> Vec<String> {
        match value {
            Derivation::Text(Some(text)) => vec![text.clone()],
            Derivation::Either(values) => values.iter().flat_map(texts).collect(),
            Derivation::Nil => Vec::new(),
            _ => vec!["*".to_owned()],
        }
    }
    match ancestry.member(method).map(|(_, member)| &member.gives) {
        Some(Yield::Value(value)) => texts(value),
        _ => vec!["*".to_owned()],
    }
}
