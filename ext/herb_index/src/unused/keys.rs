//! The translations that no code, and no convention of Rails or a gem, looks up.

use std::collections::BTreeMap;
use std::sync::Arc;

use herb_semantic::action_view::render::Pattern;
use herb_syntax::Position;
use rustc_hash::FxHashSet;

use super::Unused;
use super::mentions::Mentions;
use crate::files::{FileId, FilePath};
use crate::locales::{Loaded, Source, Translation};
use crate::resolve::scope_of;

/// Where Rails looks by itself, and gems that are not named after their keys. From their guides.
#[rustfmt::skip]
const BY_CONVENTION: [&str; 25] = [
    "action_policy", "activemodel", "activerecord", "attributes", "breadcrumbs", "date", "datetime", "enumerize", "enums",
    "errors", "flash.actions", "helpers", "i18n", "language_name", "meta_tags", "mongoid", "number", "routes",
    "state_machines", "support", "time", "unauthorized", "views.pagination", "dry_validation", "failure",
];

/// Gems that look keys up after a pattern.
#[rustfmt::skip]
const OF_GEMS: [(&str, &str); 5] = [
    ("clearance", "flashes.*"), ("noticed", "notifi*"), ("responders", "flash.*"), ("title", "titles.*"), ("wicked", "wicked.*"),
];

pub struct UnusedKey {
    pub(super) path: Arc<str>,
    pub key: String,
    /// Of its last part.
    pub position: Position,
}

/// The keys that are looked up, and with them all that is below.
#[derive(Default)]
struct Lookups {
    keys: FxHashSet<String>,
    patterns: FxHashSet<String>,
}

impl<'i> Unused<'i> {
    pub(super) fn dead_keys(self, application: &str) -> Vec<UnusedKey> {
        let (files, locales) = (self.parts.files, self.parts.locales);
        let setup = locales.setup(Some(application));
        let Some(locale) = setup.default_locale.as_deref() else {
            files.checks_off.add("unused translations, since the default locale is computed".to_owned());
            return Vec::new();
        };
        if files.bundle().has("i18n-js") {
            files.checks_off.add("unused translations, since i18n-js hands them to scripts".to_owned());
            return Vec::new();
        }
        let Loaded::Keys(keys) = locales.load(Source::Application(Some(application.to_owned())), locale) else {
            return Vec::new();
        };
        let (mentions, lookups) = (self.mentions(), self.lookups(self.mentions(), keys));
        // Through an alias, one text has several keys.
        let mut by_place = BTreeMap::<_, Vec<_>>::new();
        for (key, entry) in keys.leaves() {
            by_place.entry((entry.path.clone(), entry.position)).or_default().push(key);
        }
        let is_used =
            |key: &String| is_spelt(key, mentions) || lookups.include(key) || self.is_conventional(key, locale);
        by_place.retain(|_, keys| !keys.iter().any(is_used));
        by_place
            .into_iter()
            .map(|((path, position), mut keys)| UnusedKey { path, key: keys.remove(0), position })
            .collect()
    }

    /// Whether `code`, as the text of the file at `path`, may look up one of these keys of a template's application.
    pub(crate) fn may_look_up(self, template: &str, path: &str, code: &str, keys: &[String]) -> bool {
        let mut mentions = Mentions::default();
        mentions.add_file(self.parts.files.catalog().find(path), FilePath(path), code);
        mentions.has_a_computed_scope = self.mentions().has_a_computed_scope;
        mentions.lazy.retain(|(_, lazy)| lazy.contains('*') || keys.iter().any(|key| key.contains(lazy)));
        let (application, locale) = self.default_locale_of(template);
        let lookups = match self.parts.locales.load(application, locale) {
            Loaded::Keys(all) => self.lookups(&mentions, all),
            _ => self.lookups(&mentions, &Arc::default()),
        };
        keys.iter().any(|key| is_spelt(key, &mentions) || lookups.include(key))
    }

    /// Whether Rails or a gem may look the key up by itself, in a template's application.
    pub(crate) fn is_conventional_in(self, template: &str, key: &str) -> bool {
        self.is_conventional(key, self.default_locale_of(template).1)
    }

    fn default_locale_of(self, template: &str) -> (Source, &'i str) {
        let application = self.application_of(FilePath(template));
        let locale = self.parts.locales.setup(application).default_locale.as_deref().unwrap_or_default();
        (Source::Application(application.map(str::to_owned)), locale)
    }

    fn lookups(self, mentions: &Mentions, keys: &Arc<Translation>) -> Lookups {
        let mut lookups = Lookups::default();
        let dotted = mentions.patterns.iter().filter(|pattern| pattern.contains('.'));
        mentions.translated.iter().chain(dotted).for_each(|key| lookups.add(key.clone()));
        for (file, key) in &mentions.lazy {
            let mut full: Vec<_> = file.iter().flat_map(|&it| self.scopes_of(it)).map(|scope| scope + key).collect();
            let is_placed = full.iter().any(|key| key.contains('*') || keys.get(key).is_some());
            // In a helper, or in a block that one runs, it may belong to any template.
            full.extend((!is_placed && key.contains(char::is_alphabetic)).then(|| format!("*{key}")));
            full.into_iter().for_each(|key| lookups.add(key));
        }
        lookups
    }

    /// What a lazy key in a file may be put behind.
    fn scopes_of(self, file: FileId) -> Vec<String> {
        let (views, path) = (self.parts.views, self.parts.files.path(file));
        if path.is_ruby() {
            let heirs = self.parts.ruby.sheet(file).bodies.iter().flat_map(|body| views.owners().heirs_of(&body.name));
            let owners = heirs.map(|&id| format!("{}*", scope_of(&views.owners().get(id).folders[0])));
            return owners.chain(path.virtual_path().map(scope_of)).collect();
        }
        // A partial runs the block that it is given in its own scope.
        let takes_a_block = |partial: &FileId| {
            views.graph().edges_to(*partial).iter().any(|edge| edge.from == file)
                && self.parts.files.text(*partial).is_ok_and(|text| text.contains("yield"))
        };
        let partials = views.directory().templates.iter().copied().filter(takes_a_block);
        partials.chain([file]).flat_map(|it| views.directory().names_of(views.path(it))).map(scope_of).collect()
    }

    fn is_conventional(self, key: &str, locale: &str) -> bool {
        let (bundle, views) = (self.parts.files.bundle(), self.parts.views);
        let namespace = key.split('.').next().unwrap_or_default();
        let is_a_subject = || {
            let mailers = views.owners().all().map(|(_, owner)| owner).filter(|owner| owner.is_mailer);
            mailers
                .flat_map(|owner| &owner.folders)
                .any(|it| Pattern::fits(&format!("{}.*.subject", scope_of(it)), key))
        };
        let is_in_a_gem = || {
            let of_gems = self.parts.locales.load(Source::Gems, locale);
            matches!(of_gems, Loaded::Keys(keys) if keys.get(namespace).is_some())
        };
        // A gem's template looks its lazy keys up in the application.
        let is_for_a_gems_view = || {
            let names = &views.directory().of_gems(self.parts.files).names;
            names.iter().any(|name| FilePath(name).folder().split('/').next() == Some(namespace))
        };
        BY_CONVENTION.iter().any(|group| key.strip_prefix(group).is_some_and(|it| it.is_empty() || it.starts_with('.')))
            || OF_GEMS.iter().any(|(gem, pattern)| Pattern::fits(pattern, key) && bundle.has(gem))
            || bundle.has(namespace)
            || bundle.may_own(namespace)
            || is_a_subject()
            || is_in_a_gem()
            || is_for_a_gems_view()
    }
}

/// Whether a literal has the key, a group above it, or its end.
fn is_spelt(key: &str, mentions: &Mentions) -> bool {
    let Some((_, last)) = key.rsplit_once('.') else { return mentions.has_word(key) || mentions.may_spell(key) };
    let starts = key.match_indices(['.', '_']).map(|(end, _)| &key[..end]);
    let ends = key.match_indices('.').map(|(dot, _)| &key[dot + 1..]);
    starts.chain(ends).chain([key]).any(|part| part.contains('.') && mentions.has_literal(part))
        || mentions.has_a_computed_scope && mentions.has_literal(last)
}

impl Lookups {
    fn add(&mut self, key: String) {
        if key.contains('*') { &mut self.patterns } else { &mut self.keys }.insert(key);
    }

    fn include(&self, key: &str) -> bool {
        let mut upwards = std::iter::successors(Some(key), |key| Some(key.rsplit_once('.')?.0));
        upwards.any(|key| self.keys.contains(key) || self.patterns.iter().any(|pattern| Pattern::fits(pattern, key)))
    }
}
