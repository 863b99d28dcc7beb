//! The gems that a project depends on, and which of them are installed.

use herb_syntax::ruby::{RubyFile, RubyNode};

use super::catalog::{Catalog, FileId};
use super::project::Project;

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

pub(crate) struct InstalledGem {
    pub(crate) name: String,
    pub(crate) folder: String,
}

/// The gems whose files are not the project's own.
#[derive(Default)]
pub(crate) struct Bundle {
    installed: Vec<InstalledGem>,
    absent: Vec<String>,
    /// Those that the project has a gemspec for.
    own: Vec<String>,
    /// Those that the project's own Gemfile names, if it has one.
    wanted: Option<Vec<Gem>>,
    has_a_lock: bool,
    rails: Option<[u32; 2]>,
}

impl Bundle {
    pub(super) fn read<'t>(catalog: &Catalog, project: &dyn Project, text: impl Fn(FileId) -> &'t str) -> Self {
        let mut gems = Vec::new();
        for (file, path) in catalog.all().filter(|(_, path)| path.is_part_of_the_bundle()) {
            match path.file_name() {
                "Gemfile.lock" => gems.extend(locked(text(file), path.0.trim_end_matches("Gemfile.lock"))),
                _ if catalog.find("Gemfile.lock").or(catalog.find(&format!("{}.lock", path.0))).is_some() => {}
                _ => gems.extend(named(text(file))),
            }
        }
        if gems.is_empty() {
            gems.extend(USUAL.map(|name| Gem { name: name.to_owned(), source: GemSource::Unlocked }));
        }
        let gemspecs = catalog.all().filter(|(_, path)| path.extension() == "gemspec");
        let own: Vec<_> = gemspecs.map(|(_, path)| path.base_name().to_owned()).collect();
        let is_own = |gem: &Gem| match &gem.source {
            GemSource::Folder(folder) => {
                let folder = folder.strip_suffix("/.").unwrap_or(folder).trim_start_matches("./");
                folder == "." || catalog.starting_with(&format!("{folder}/")).next().is_some()
            }
            GemSource::Unlocked => own.contains(&gem.name),
            _ => false,
        };
        gems.sort_by(|a, b| a.name.cmp(&b.name));
        gems.dedup();
        gems.retain(|gem| !is_own(gem));

        let wanted = catalog.find("Gemfile").map(|file| named(text(file)));
        let mut bundle = Self {
            own,
            wanted,
            has_a_lock: catalog.find("Gemfile.lock").is_some(),
            rails: gems.iter().find_map(rails_version),
            ..Self::default()
        };
        for gem in gems {
            match project.gem_folder(&gem) {
                Some(folder) => bundle.installed.push(InstalledGem { name: gem.name, folder }),
                None => bundle.absent.push(gem.name),
            }
        }
        bundle
    }

    pub(crate) fn installed(&self) -> &[InstalledGem] {
        &self.installed
    }

    /// The names of those whose files cannot be seen.
    pub(crate) fn absent(&self) -> &[String] {
        &self.absent
    }

    /// The names of those that the project itself makes.
    pub(super) fn own(&self) -> &[String] {
        &self.own
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.absent.iter().chain(self.installed.iter().map(|gem| &gem.name)).any(|it| it == name)
    }

    /// Whether the project has a Gemfile that does not name this gem. Another gem may still depend on it.
    pub(crate) fn does_without(&self, name: &str) -> bool {
        self.wanted.as_ref().is_some_and(|wanted| wanted.iter().all(|gem| gem.name != name))
    }

    /// Whether it has a Gemfile, and no lock file.
    pub(crate) fn is_unlocked(&self) -> bool {
        self.wanted.is_some() && !self.has_a_lock
    }

    /// Without a lock file, Rails is taken to be the newest.
    pub(crate) fn has_rails_before(&self, version: [u32; 2]) -> bool {
        self.rails.is_some_and(|rails| rails < version)
    }
}

fn rails_version(gem: &Gem) -> Option<[u32; 2]> {
    let GemSource::Version(version) = &gem.source else { return None };
    let mut numbers = version.split('.').map(|number| number.parse().ok());
    matches!(gem.name.as_str(), "actionview" | "rails").then_some([numbers.next()??, numbers.next()??])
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

/// By a Gemfile or a gemspec.
fn named(text: &str) -> Vec<Gem> {
    let Some(ruby) = RubyFile::parse(text.to_owned()) else { return Vec::new() };
    let calls = ruby.nodes().filter_map(RubyNode::as_call);
    let calls =
        calls.filter(|it| it.is_helper("gem") && it.keyword("path").is_none() || it.name().ends_with("_dependency"));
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
