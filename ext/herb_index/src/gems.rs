//! The partials and translations that the bundle's gems bring, or may.

use herb_syntax::ruby::{RubyFile, RubyNode};
use rustc_hash::FxHashSet;

use crate::Index;
use crate::path::FilePath;

/// The first folder of a well-known gem's views, or the first key of its translations, and how the gem's name starts.
#[rustfmt::skip]
const NAMESPACES: [(&str, &str); 17] = [
    ("action_mailbox", "actionmailbox"), ("action_text", "actiontext"), ("active_admin", "activeadmin"),
    ("active_storage", "activestorage"), ("administrate", "administrate"), ("blacklight", "blacklight"),
    ("catalog", "blacklight"), ("devise", "devise"), ("doorkeeper", "doorkeeper"), ("fields", "administrate"),
    ("kaminari", "kaminari"), ("pagy", "pagy"), ("rails_admin", "rails_admin"), ("simple_form", "simple_form"),
    ("spree", "solidus"), ("spree", "spree"), ("will_paginate", "will_paginate"),
];

/// All the partials of the gems whose views are most often copied into an application, by their first folder.
const PARTIALS: [(&str, &[&str]); 3] = [
    ("devise", &["error_messages", "links"]),
    ("doorkeeper", &["delete_form", "form"]),
    ("kaminari", &["first_page", "gap", "last_page", "next_page", "page", "paginator", "prev_page"]),
];

/// The gems that are taken to be in a bundle that is not known.
const USUAL: [&str; 5] = ["actiontext", "activestorage", "devise", "doorkeeper", "kaminari"];

#[derive(Clone, Debug, PartialEq)]
pub struct Gem {
    pub name: String,
    pub source: GemSource,
}

#[derive(Clone, Debug, PartialEq)]
pub enum GemSource {
    /// With its platform, if it has one.
    Version(String),
    Git {
        remote: String,
        revision: String,
    },
    /// From the project's root.
    Folder(String),
    /// The Gemfile names it, and there is no lock.
    Unlocked,
}

#[derive(Default)]
pub(crate) struct Gems {
    /// The names of those that are not installed, so that their files cannot be seen.
    absent: Vec<String>,
    /// What Action View calls the templates of the others.
    templates: FxHashSet<String>,
    pub(crate) locale_files: Vec<String>,
}

impl Gems {
    pub(crate) fn have(&self, virtual_path: &str) -> bool {
        self.templates.contains(virtual_path)
    }

    pub(crate) fn have_in_any_folder(&self, file_name: &str) -> bool {
        self.templates.iter().any(|name| FilePath(name).file_name() == file_name)
    }

    /// Whether a gem that is not installed is likely to have views in this folder, or translations under this key.
    pub(crate) fn may_own(&self, namespace: &str) -> bool {
        let known = NAMESPACES.iter().filter(|(it, _)| *it == namespace).map(|(_, gem)| gem);
        let is_named_so =
            |gem: &str| gem.replace('-', "_") == namespace || gem.strip_suffix("-rails") == Some(namespace);
        self.absent.iter().any(|gem| is_named_so(gem) || known.clone().any(|start| gem.starts_with(start)))
    }

    pub(crate) fn may_own_view(&self, virtual_path: &str) -> bool {
        let below_layouts = virtual_path.strip_prefix("layouts/").unwrap_or(virtual_path);
        below_layouts
            .split_once('/')
            .is_some_and(|(first, _)| self.may_own(first) && may_have(first, FilePath(virtual_path)))
    }
}

/// Whether the gem of this namespace may have a template of this name, in whatever folder.
pub(crate) fn may_have(namespace: &str, template: FilePath) -> bool {
    let known = PARTIALS.iter().find(|(it, _)| *it == namespace).filter(|_| template.is_partial());
    known.is_none_or(|(_, partials)| partials.contains(&template.base_name()))
}

impl Index {
    /// Whether the project has a Gemfile that does not name this gem. Another gem may still depend on it.
    pub fn does_without(&self, gem: &str) -> bool {
        let wanted = self.wanted_gems.get_or_init(|| self.text("Gemfile").ok().map(named));
        wanted.as_ref().is_some_and(|wanted| wanted.iter().all(|it| it.name != gem))
    }

    pub(crate) fn gems(&self) -> &Gems {
        self.gems.get_or_init(|| {
            let mut gems = Gems::default();
            for gem in self.bundle() {
                let Some(files) = self.project.gem_files(&gem) else {
                    gems.absent.push(gem.name);
                    continue;
                };
                let (templates, locale_files): (Vec<_>, _) =
                    files.into_iter().partition(|it| FilePath(it).is_template());
                gems.templates.extend(templates.iter().filter_map(|it| FilePath(it).virtual_path()).map(str::to_owned));
                gems.locale_files.extend(locale_files);
            }
            gems
        })
    }

    /// The gems whose files are not the project's own.
    fn bundle(&self) -> Vec<Gem> {
        let catalog = self.catalog();
        let mut gems = Vec::new();
        for (file, path) in catalog.all().filter(|(_, path)| path.file_name().starts_with("Gemfile")) {
            match path.file_name() {
                "Gemfile.lock" => gems.extend(locked(&self.text_of(file), path.0.trim_end_matches("Gemfile.lock"))),
                _ if catalog.find(&format!("{}.lock", path.0)).is_some() => {}
                _ => gems.extend(named(self.text_of(file))),
            }
        }
        if gems.iter().all(|gem| gem.source == GemSource::Unlocked) {
            gems.extend(USUAL.map(|name| Gem { name: name.to_owned(), source: GemSource::Unlocked }));
        }
        let is_indexed = |folder: &str| {
            let folder = folder.strip_suffix("/.").unwrap_or(folder).trim_start_matches("./");
            folder == "." || catalog.starting_with(&format!("{folder}/")).next().is_some()
        };
        gems.retain(|gem| !matches!(&gem.source, GemSource::Folder(folder) if is_indexed(folder)));
        gems
    }
}

/// `folder` is that of the lock.
fn locked(lock: &str, folder: &str) -> Vec<Gem> {
    let mut gems = Vec::new();
    for section in lock.split("\n\n").map(str::trim_start) {
        let field = |name| section.lines().find_map(|line| line.strip_prefix(name)).unwrap_or_default().to_owned();
        let specs = section.lines().filter_map(|line| line.strip_prefix("    ")?.strip_suffix(')')?.split_once(" ("));
        for (name, version) in specs.filter(|(name, _)| !name.starts_with(' ')) {
            let source = match section.lines().next() {
                Some("GIT") => GemSource::Git { remote: field("  remote: "), revision: field("  revision: ") },
                Some("PATH") => GemSource::Folder(format!("{folder}{}", field("  remote: "))),
                _ => GemSource::Version(version.to_owned()),
            };
            gems.push(Gem { name: name.to_owned(), source });
        }
    }
    gems
}

fn named(gemfile: String) -> Vec<Gem> {
    let Some(ruby) = RubyFile::parse(gemfile) else { return Vec::new() };
    let calls =
        ruby.nodes().filter_map(RubyNode::as_call).filter(|it| it.is_helper("gem") && it.keyword("path").is_none());
    let names = calls.filter_map(|call| call.arguments().next()?.literal());
    names.map(|name| Gem { name: name.to_owned(), source: GemSource::Unlocked }).collect()
}

#[test]
fn reads_each_kind_of_source_from_a_lock() {
    let lock = "GIT\n  remote: https://example.com/a.git\n  revision: 12ab\n  specs:\n    a (1.0)\n      b (>= 2)\n\n\
                PATH\n  remote: ../c\n  specs:\n    c (0.1)\n\nGEM\n  specs:\n    b (2.1-java)\n\nDEPENDENCIES\n  b (>= 2)\n";
    let git = GemSource::Git { remote: "https://example.com/a.git".into(), revision: "12ab".into() };
    let sources: Vec<_> = locked(lock, "shop/").into_iter().map(|gem| gem.source).collect();

    assert_eq!(sources, [git, GemSource::Folder("shop/../c".into()), GemSource::Version("2.1-java".into())]);
}
