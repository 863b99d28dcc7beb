//! Which class is registered under which identifier.

use std::collections::BTreeMap;

use herb_syntax::scan::dashed_words;

use super::modules::{Referent, without_extensions};
use super::script::Value;
use super::words::{lines_of_code, squeezed};
use super::{Controller, Stimulus};
use crate::answer::Doubt;
use crate::files::FilePath;
use crate::ruby::Code;
use crate::spelling::Dictionary;

/// A script that has none of these registers nothing, and is not parsed to find out.
#[rustfmt::skip]
const SIGNS: [&str; 9] = [
    ".load(", ".register(", "/application", "Application.start", "ControllersFrom", "definitionsFrom", "registerControllers",
    "Stimulus)", "application.register",
];

/// The packages that are handed the application, and register nothing for markup to name.
const BYSTANDERS: [&str; 2] = ["@appsignal/stimulus", "stimulus_reflex"];

/// Where gems keep the controllers that they add to an application's.
const GEM_FOLDERS: [&str; 3] = ["app/assets/javascripts", "app/components", "app/javascript"];

#[derive(Default)]
pub(super) struct Registry {
    /// By the identifier in lowercase, since the name of an attribute has no other case.
    pub(super) registrations: BTreeMap<String, Vec<Registration>>,
    identifiers: Dictionary,
    /// Whether identifiers may be made from paths in a way of the application's own.
    computes_names: bool,
    /// The scripts that may register more than can be seen in them.
    obscure: Vec<String>,
    /// Whether a package is handed the application, and may register anything.
    has_plugins: bool,
}

pub(super) struct Registration {
    pub(super) identifier: String,
    /// The script in which `class` is to be understood.
    pub(super) path: String,
    pub(super) class: Value,
    /// Whether that script is the controller's own.
    pub(super) is_by_path: bool,
}

impl<'i> Stimulus<'i> {
    pub(crate) fn is_in_use(self) -> bool {
        !self.registry().registrations.is_empty()
    }

    /// Each with its identifier, which may differ in case. Several bundles may each have one of a name.
    pub(crate) fn controllers_called(self, name: &str, from: FilePath) -> Vec<(&'i str, Controller<'i>)> {
        let all = self.registry().registrations.get(&name.to_ascii_lowercase()).into_iter().flatten();
        let visible = all.filter(|it| self.files.catalog().sees(from, FilePath(&it.path)));
        visible.map(|it| (it.identifier.as_str(), self.controller(it))).collect()
    }

    pub(crate) fn identifiers(self) -> impl Iterator<Item = &'i str> {
        self.registry().registrations.values().flatten().map(|it| it.identifier.as_str())
    }

    pub(crate) fn nearest_identifier(self, name: &str) -> Option<&'i str> {
        self.registry().identifiers.nearest(name)
    }

    pub(crate) fn has_plugins(self) -> bool {
        self.registry().has_plugins
    }

    /// The script that would have this identifier, if it were registered.
    pub(crate) fn unregistered_script(self, name: &str) -> Option<&'i str> {
        self.paths().iter().map(String::as_str).find(|path| usual_identifier(path).as_deref() == Some(name))
    }

    /// Why a controller may be registered although it is not seen to be.
    pub(crate) fn doubt_about(self, name: &str) -> Option<Doubt> {
        let registry = self.registry();
        let spells_it = |path: &&String| self.reads_like(path, |text| squeezed(text).contains(&squeezed(name)));
        if let Some(path) = registry.obscure.iter().find(spells_it) {
            self.warn_if_unreadable(path);
            return Some(Doubt::Unreadable);
        }
        let may_give_the_name = |path: &String| self.may_be_named(path, name) || self.may_list(path, name);
        let may_be_computed = registry.computes_names && self.paths().iter().any(may_give_the_name);
        if may_be_computed || self.inline_words().has_together(&["register", name]) {
            return Some(Doubt::Metaprogramming);
        }
        self.may_be_a_gems(name).then_some(Doubt::Gem)
    }

    fn may_be_named(self, path: &str, identifier: &str) -> bool {
        let has_the_word = |word: &str| path.split(['/', '_', '-', '.']).any(|it| it.eq_ignore_ascii_case(word));
        identifier.split('-').filter(|word| !word.is_empty()).all(has_the_word)
            && self.text(path).is_ok_and(|text| text.contains("Controller"))
    }

    /// As in `{ "egg-timer": Timer }`, `static identifier = "egg-timer"` or `register("egg-timer", Timer)`.
    fn may_list(self, path: &str, identifier: &str) -> bool {
        let Some(text) = self.text(path).ok().filter(|text| text.contains(identifier)) else { return false };
        let lists_it = |line: &str, quote: char| {
            let Some((before, after)) = line.split_once(&format!("{quote}{identifier}{quote}")) else { return false };
            let is_a_key = after.strip_prefix(':').is_some_and(|it| it.trim_start().starts_with(char::is_uppercase));
            let word_before = dashed_words(before).last().unwrap_or_default();
            is_a_key || word_before == "identifier" || word_before.starts_with("register")
        };
        lines_of_code(text).any(|line| lists_it(line, '"') || lists_it(line, '\''))
    }

    fn may_be_a_gems(self, name: &str) -> bool {
        let bundle = self.files.bundle();
        let list = || {
            let folders =
                bundle.installed().iter().flat_map(|gem| GEM_FOLDERS.map(|it| format!("{}/{it}", gem.folder)));
            let scripts = folders.flat_map(|folder| self.files.scripts_below(&folder));
            scripts.filter_map(|path| Some(squeezed(FilePath(controller_stem(&path)?).file_name()))).collect()
        };
        let namespace = squeezed(name.split("--").next().unwrap_or_default());
        let is_named_after = |gem: &str| gem.contains('-') && name.starts_with(&format!("{gem}-"));
        let mut gems = bundle.absent().iter().chain(bundle.installed().iter().map(|gem| &gem.name));
        gems.any(|gem| squeezed(gem.trim_end_matches("rails")) == namespace || is_named_after(gem))
            || self.cache.of_gems.get_or_init(list).iter().any(|it| squeezed(name).ends_with(it))
    }

    pub(super) fn registry(self) -> &'i Registry {
        self.cache.registry.get_or_init(|| {
            let mut registry = Registry::default();
            // Other frameworks have controllers, and a `register` too.
            if !self.paths().iter().any(|path| self.reads_like(path, |text| text.contains("timulus"))) {
                return registry;
            }
            let mut prefixes = Vec::new();
            for path in self.paths().iter().filter(|path| self.may_register(path)) {
                self.add_script(&mut registry, path);
                prefixes.extend(self.script(path).loaded_prefixes.iter().map(|it| format!("{it}/")));
            }
            if !prefixes.is_empty() {
                self.add_import_maps(&mut registry, &prefixes);
            }
            if !prefixes.is_empty() || registry.computes_names {
                self.paths().iter().for_each(|path| registry.add_file(usual_identifier(path), path));
            }
            registry.identifiers = Dictionary::new(registry.registrations.values().flatten().map(|it| &it.identifier));
            registry
        })
    }

    fn may_register(self, path: &str) -> bool {
        let is_about_stimulus =
            |text: &str| ["timulus", "ontroller", "application.register"].iter().any(|it| text.contains(it));
        self.reads_like(path, |text| SIGNS.iter().any(|sign| text.contains(sign)) && is_about_stimulus(text))
    }

    fn add_script(self, registry: &mut Registry, path: &'i str) {
        let script = self.script(path);
        if !FilePath(path).is_under("vendor") {
            self.warn_if_unreadable(path);
        }
        for (identifier, class) in script.registrations.iter().cloned() {
            registry.add(Registration { identifier, path: path.to_owned(), class, is_by_path: false });
        }
        let is_a_plugin =
            |it: &'i Value| matches!(self.follow(path, it), Referent::Package(name) if may_bring_controllers(name));
        // As in `Object.entries(all).forEach(([name, it]) => application.register(name, it))`.
        let is_a_whole_package =
            |it: &'i Value| matches!(it, Value::Import { name, .. } if name == "*") && is_a_plugin(it);
        registry.has_plugins |= script.installers.iter().any(is_a_plugin)
            || script.computes_names && script.variables.values().any(is_a_whole_package);
        registry.computes_names |= script.computes_names || !script.is_read && !FilePath(path).is_under("vendor");
        if script.computes_names || !script.is_read {
            registry.obscure.push(path.to_owned());
        }
    }

    /// Whatever is pinned below one of the prefixes is loaded.
    fn add_import_maps(self, registry: &mut Registry, prefixes: &[String]) {
        let identifier_of = |module: &str| prefixes.iter().find_map(|it| identifier(module.strip_prefix(it)?));
        for (sheet, call) in self.ruby.settings_with("pin").chain(self.ruby.settings_with("pin_all_from")) {
            let Some(first) = call.arguments.first().map(Code::spelling) else { continue };
            let folder = format!("/{}/", first.trim_start_matches("*/").trim_start_matches("./").trim_matches('/'));
            let under = call.option("under").map(|it| it.spelling() + "/").unwrap_or_default();
            match call.name.as_str() {
                "pin" | "pin_all_from" if folder.contains('*') || under.contains('*') => registry.computes_names = true,
                "pin" => {
                    let Some(identifier) = identifier_of(&first) else { continue };
                    let source = call.option("to").map_or(first, Code::spelling);
                    let class = Value::Import { source, name: "default".to_owned() };
                    registry.add(Registration { identifier, path: sheet.path.to_string(), class, is_by_path: false });
                }
                "pin_all_from" => {
                    for path in self.paths() {
                        let module = format!("/{path}").split_once(&folder).map(|(_, rest)| format!("{under}{rest}"));
                        registry.add_file(module.and_then(|it| identifier_of(&it)), path);
                    }
                }
                _ => {}
            }
        }
    }
}

impl Registry {
    fn add_file(&mut self, identifier: Option<String>, path: &str) {
        let Some(identifier) = identifier else { return };
        let class = Value::Import { source: format!("./{}", FilePath(path).file_name()), name: "default".to_owned() };
        self.add(Registration { identifier, path: path.to_owned(), class, is_by_path: true });
    }

    fn add(&mut self, new: Registration) {
        let namesakes = self.registrations.entry(new.identifier.to_ascii_lowercase()).or_default();
        if !namesakes.iter().any(|it| it.path == new.path && it.class == new.class) {
            namesakes.push(new);
        }
    }
}

/// A glob is the project's own files.
fn may_bring_controllers(package: &str) -> bool {
    !package.contains('*') && !BYSTANDERS.contains(&package)
}

/// What each loader calls a script in a folder named `controllers` or `components`.
fn usual_identifier(path: &str) -> Option<String> {
    let below = |folder| path.split_once(folder).map(|(_, rest)| rest);
    identifier(below("/controllers/").or_else(|| below("/components/"))?)
}

/// `shop/price_tag_controller.js` is `shop--price-tag`.
fn identifier(module: &str) -> Option<String> {
    controller_stem(module).map(|stem| stem.replace('/', "--").replace('_', "-"))
}

fn controller_stem(path: &str) -> Option<&str> {
    without_extensions(path).strip_suffix("controller")?.strip_suffix(['_', '-', '/'])
}
