//! Which controllers anything may use. Whoever asks may delete the others, so any sign of use counts.

use std::collections::BTreeMap;

use herb_syntax::Span;
use herb_syntax::scan::dashed_words;
use rustc_hash::FxHashSet;

use super::Stimulus;
use super::modules::Referent;
use super::words::{lines_of_code, squeezed};
use crate::files::FilePath;

/// A registered controller that the project itself defines.
#[derive(Clone, Debug, PartialEq)]
pub struct StimulusController<'i> {
    pub identifier: &'i str,
    pub path: &'i str,
    /// Where its class starts.
    pub span: Span,
    /// False only if no template, Ruby file, setting or other script names it or imports it.
    pub may_be_used: bool,
}

/// The names that a project's texts spell, [`squeezed`].
#[derive(Default)]
struct Spelt {
    words: FxHashSet<String>,
    /// Of names that are put together at run time, on a line about a controller.
    starts: FxHashSet<String>,
    ends: FxHashSet<String>,
}

impl<'i> Stimulus<'i> {
    /// In the order of their paths.
    pub(crate) fn controllers(self) -> Vec<StimulusController<'i>> {
        let (spelt, imported) = (self.spelt(), self.imported());
        let mut by_place = BTreeMap::new();
        for registration in self.registry().registrations.values().flatten() {
            let (identifier, controller) = (registration.identifier.as_str(), self.controller(registration));
            let (path, span) = (controller.path, controller.span);
            if controller.is_from_a_package || FilePath(path).is_under("vendor") {
                continue;
            }
            let may_be_used = spelt.may_be(identifier)
                || imported.contains(path)
                || controller.classes.is_empty()
                || controller.classes.iter().any(|(_, _, class)| class.starts_itself)
                // A component often works the identifier out from its own name.
                || FilePath(path).is_under("components")
                || self.is_named_by_another_script(identifier, path);
            let listed = StimulusController { identifier, path, span, may_be_used };
            by_place.entry((path, span)).or_insert(listed).may_be_used |= may_be_used;
        }
        by_place.into_values().collect()
    }

    fn spelt(self) -> Spelt {
        let mut spelt = Spelt::default();
        for (file, _) in self.files.catalog().all().filter(|(_, path)| !path.is_part_of_the_bundle()) {
            self.files.text(file).unwrap_or_default().lines().for_each(|line| spelt.add(line));
        }
        spelt
    }

    /// The scripts that another imports for more than to register them.
    fn imported(self) -> FxHashSet<&'i str> {
        let mut imported = FxHashSet::default();
        for path in self.paths().iter().filter(|path| self.text(path).is_ok_and(|text| text.contains("ontroller"))) {
            let script = self.script(path);
            let home = |(_, class): &'i (String, _)| match self.follow(path, class) {
                Referent::Class(home, _) => Some(home),
                _ => None,
            };
            let registered: FxHashSet<_> = script.registrations.iter().filter_map(home).collect();
            let modules = script.sources.iter().filter_map(|source| self.module(path, source));
            imported.extend(modules.filter(|module| !registered.contains(module)));
        }
        imported
    }

    fn is_named_by_another_script(self, identifier: &str, own: &str) -> bool {
        let names_it = |line: &str| {
            let loads_it = line.contains(".register(") || line.starts_with("import ");
            !loads_it && dashed_words(line).any(|word| word == identifier)
        };
        let others = self.paths().iter().filter(|path| *path != own && !FilePath(path).is_under("vendor"));
        let mut texts = others.filter_map(|path| self.text(path).ok()).filter(|text| text.contains(identifier));
        texts.any(|text| lines_of_code(text).any(names_it))
    }
}

impl Spelt {
    fn add(&mut self, line: &str) {
        let is_about_a_controller = line.contains("controller");
        for word in dashed_words(line) {
            let name = squeezed(word);
            if is_about_a_controller && !name.is_empty() {
                self.starts.extend(word.ends_with('-').then(|| name.clone()));
                self.ends.extend(word.starts_with('-').then(|| name.clone()));
            }
            self.words.insert(name);
        }
    }

    fn may_be(&self, identifier: &str) -> bool {
        let name = squeezed(identifier);
        self.words.contains(&name)
            || self.starts.iter().any(|start| name.starts_with(start))
            || self.ends.iter().any(|end| name.ends_with(end))
    }
}

#[test]
fn a_controller_is_unused_only_if_nothing_may_use_it() {
    let plain = "import { Controller } from '@hotwired/stimulus'\n// data-controller='gong'\nexport default class extends Controller {}";
    let heir = "import Base from './base_controller'\nexport default class extends Base { a() { b.dataset.controller = 'horn' } }";
    let index = crate::Index::of_files(&[
        ("app/javascript/controllers/index.js", "eagerLoadControllersFrom('controllers', application)"),
        ("app/javascript/controllers/base_controller.js", plain),
        ("app/javascript/controllers/bell_controller.js", heir),
        ("app/javascript/controllers/chart_pie_controller.js", plain),
        ("app/javascript/controllers/egg_timer_controller.js", plain),
        ("app/javascript/controllers/gong_controller.js", plain),
        ("app/javascript/controllers/horn_controller.js", plain),
        ("app/helpers/eggs_helper.rb", "tag.p data: { controller: 'egg-timer' }"),
        ("app/views/a/b.html.haml", "%p{data: {controller: \"bell chart-#{kind}\"}}"),
    ]);
    let (used, unused): (Vec<_>, Vec<_>) = index.stimulus_controllers().into_iter().partition(|it| it.may_be_used);

    assert_eq!(used.len(), 5);
    assert!(
        unused
            .iter()
            .map(|it| (it.identifier, it.path))
            .eq([("gong", "app/javascript/controllers/gong_controller.js")])
    );
}
