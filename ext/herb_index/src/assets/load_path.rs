//! The folders in which Propshaft and Sprockets look.

use std::collections::BTreeSet;

use super::{Assets, Listing};
use crate::files::FilePath;
use crate::ruby::{Call, Code};

/// Each folder in these is on the load path, in an application and in every engine.
const PARENTS: [&str; 3] = ["app/assets", "lib/assets", "vendor/assets"];

/// What importmap-rails adds.
const OF_IMPORT_MAPS: [&str; 2] = ["app/javascript", "vendor/javascript"];

/// Where a gem may keep assets.
const GEM_FOLDERS: [&str; 6] = ["app", "assets", "dist", "javascripts", "lib", "vendor"];

/// The gems that write scripts and style sheets which a checkout does not have.
const BUILDERS: [&str; 4] = ["cssbundling-rails", "dartsass-rails", "jsbundling-rails", "tailwindcss-rails"];

#[derive(Default)]
pub(crate) struct LoadPath {
    pub(crate) listing: Listing,
    /// The folders of npm's packages, which are too large to list.
    pub(crate) packages: Vec<String>,
    /// Whether the settings add a folder that is computed, or not there.
    pub(crate) has_unseen_folders: bool,
    /// Whether that is `node_modules`, in which each file is inside the folder of a package.
    pub(crate) has_unseen_packages: bool,
    pub(crate) has_builds: bool,
}

impl<'i> Assets<'i> {
    /// For the application in this folder, with the project's engines.
    pub(crate) fn load_path(self, application: &str) -> &'i LoadPath {
        self.cache.load_paths.get(application, || {
            let has_builds = BUILDERS.iter().any(|gem| self.files.bundle().has(gem));
            let mut load_path = LoadPath { has_builds, ..LoadPath::default() };
            let roots = self.roots(application);
            for root in &roots {
                PARENTS.iter().for_each(|it| self.add_each_folder_in(&format!("{root}{it}"), &mut load_path.listing));
                OF_IMPORT_MAPS.iter().for_each(|it| self.add_folder(&format!("{root}{it}"), &mut load_path.listing));
                load_path.has_builds |= self.files.exists(&format!("{root}app/assets/builds"));
            }
            for folder in self.added_folders(application) {
                let places = roots.iter().map(|root| format!("{root}{folder}"));
                let places: Vec<_> = places.filter(|it| !folder.contains('*') && self.files.exists(it)).collect();
                match folder.ends_with("node_modules") {
                    true => load_path.has_unseen_packages |= places.is_empty(),
                    false => load_path.has_unseen_folders |= places.is_empty(),
                }
                match folder.contains("node_modules") {
                    true => load_path.packages.extend(places),
                    false => places.iter().for_each(|it| self.add_folder(it, &mut load_path.listing)),
                }
            }
            load_path
        })
    }

    /// A gem may put any of its folders on the load path, so each file is listed under every end of its path.
    pub(crate) fn of_gems(self) -> &'i Listing {
        self.cache.of_gems.get_or_init(|| {
            let mut listing = Listing::default();
            for gem in self.files.bundle().installed() {
                let all = GEM_FOLDERS.iter().flat_map(|it| self.files.all_below(&format!("{}/{it}", gem.folder)));
                for path in all.filter(|path| !FilePath(path).is_ruby()) {
                    let inside = &path[gem.folder.len()..];
                    inside.match_indices('/').for_each(|(slash, _)| listing.add(&inside[slash + 1..], &path));
                }
            }
            listing
        })
    }

    /// Its own folder and those of engines, each with its slash.
    fn roots(self, application: &str) -> BTreeSet<String> {
        let catalog = self.files.catalog();
        let root_of = |path: FilePath| match path.file_name() {
            "engine.rb" => path.0.rsplit_once("lib/").map(|(root, _)| root.to_owned()),
            _ => path.0.split_once("/app/").map(|(root, _)| format!("{root}/")),
        };
        let visible = catalog.all().filter(|(_, path)| catalog.sees(FilePath(application), *path));
        visible.filter_map(|(_, path)| root_of(path)).chain([application.to_owned()]).collect()
    }

    /// Those of `config.assets.paths`, from a root. A `*` stands for what is computed.
    fn added_folders(self, application: &str) -> Vec<String> {
        let adds_some = |call: &Call| call.follows("assets") && (call.follows("paths") || call.name == "paths=");
        let settings = self.ruby.settings_with("assets").filter(|(sheet, call)| {
            adds_some(call) && self.files.catalog().sees(FilePath(application), FilePath(&sheet.path))
        });
        let spell = |code: &Code| code.spelling().trim_start_matches("*/").trim_matches('/').to_owned();
        let arguments = settings.flat_map(|(_, call)| &call.arguments);
        arguments
            .flat_map(|argument| match argument {
                Code::List(folders) => folders.iter().map(spell).collect(),
                folder => vec![spell(folder)],
            })
            .collect()
    }

    fn add_each_folder_in(self, parent: &str, listing: &mut Listing) {
        for path in self.files.all_below(parent) {
            path[parent.len() + 1..].split_once('/').inspect(|(_, name)| listing.add(name, &path));
        }
    }
}
