//! What else may have a key that a locale lacks: another locale, Rails, or a gem.

use std::sync::Arc;

use herb_semantic::action_view::Translate;

use super::{Translations, find_in};
use crate::answer::Doubt;
use crate::locales::{Loaded, Source, Translation};

/// Where the keys that come with Rails and Kaminari start, from their `en.yml` files.
#[rustfmt::skip]
const BUILT_IN: [&str; 21] = [
    "activerecord.errors.messages", "date.abbr_day_names", "date.abbr_month_names", "date.day_names", "date.formats",
    "date.month_names", "date.order", "datetime.distance_in_words", "datetime.prompts", "datetime.relative",
    "errors.format", "errors.messages", "helpers.page_entries_info", "helpers.select", "helpers.submit", "number",
    "support.array", "time.am", "time.formats", "time.pm", "views.pagination",
];

/// The formats of dates and times that Rails has, and rails-i18n in each language.
const BUILT_IN_FORMATS: [&str; 3] = ["default", "long", "short"];

impl Translations<'_, '_> {
    pub(super) fn doubt(&self, lookup: &Translate, full_key: &str) -> Option<Doubt> {
        let bundle = self.resolver.parts.files.bundle();
        let lies_under = |start: &str| {
            let mut parts = full_key.split('.').zip(start.split('.'));
            parts.all(|(ours, its)| ours == its || lookup.is_prefix && its.starts_with(ours))
        };
        // It inherits from a gem, or has no translations in either of the usual places and so must keep them in another.
        let has_unknown_keys =
            || self.resolver.component().is_some_and(|it| it.has_an_unseen_base() || self.get(".").is_none());

        if self.component_keys().any(|loaded| matches!(loaded, Loaded::Broken)) {
            return Some(Doubt::Unreadable);
        }
        let may_be_a_gems = BUILT_IN.into_iter().chain(bundle.stray_keys()).any(lies_under)
            || lookup.is_lazy() && has_unknown_keys()
            || lookup.is_prefix && self.resolver.serves_a_gem()
            || !lookup.is_lazy() && self.resolver.path.is_for_a_generator()
            || self.may_be_a_gems_namespace(lookup, full_key)
            || self.may_have_in_chain(&Source::Gems, lookup, full_key);
        if may_be_a_gems {
            return Some(Doubt::Gem);
        }
        self.may_be_in_another_locale(lookup, full_key).then_some(Doubt::Guarded)
    }

    /// Whether `l` finds no such format, be it given a date or a time.
    pub fn lacks_format(&self, lookups: &[Translate]) -> bool {
        let bundle = self.resolver.parts.files.bundle();
        let may_exist = |lookup: &Translate| {
            let name = lookup.key.split('.').nth(2).unwrap_or_default();
            BUILT_IN_FORMATS.contains(&name)
                || self.keys.get(&lookup.key).is_some()
                || bundle.may_own(name)
                || self.resolver.is_shown_by_a_gem()
                || self.may_have_in_chain(&Source::Gems, lookup, &lookup.key)
                || self.may_be_in_another_locale(lookup, &lookup.key)
        };
        !lookups.iter().any(may_exist)
    }

    /// Whether a placeholder may be filled in although a call does not pass it.
    pub fn may_add_arguments(&self) -> bool {
        self.resolver.parts.locales.may_add_arguments()
    }

    fn may_be_a_gems_namespace(&self, lookup: &Translate, full_key: &str) -> bool {
        let (bundle, first) = (self.resolver.parts.files.bundle(), full_key.split('.').next().unwrap_or_default());
        let is_foreign = !lookup.is_lazy() && full_key.contains('.') && self.keys.get(first).is_none();
        bundle.may_own(first) || is_foreign && bundle.has_one_named_after(first)
    }

    /// In this locale, or in one that it falls back on.
    fn may_have_in_chain(&self, source: &Source, lookup: &Translate, full_key: &str) -> bool {
        self.setup.chain(&self.locale).iter().any(|locale| {
            match self.resolver.parts.locales.load(source.clone(), locale) {
                Loaded::Keys(keys) => find_in(keys, full_key, lookup.is_prefix).is_some(),
                Loaded::Nothing => false,
                Loaded::Broken => true,
            }
        })
    }

    /// In one that this locale falls back on, or in the one that visitors really have where English is only presumed.
    fn may_be_in_another_locale(&self, lookup: &Translate, full_key: &str) -> bool {
        let (locales, source) = (self.resolver.parts.locales, &self.application);
        let has_it = |keys: &Arc<Translation>| find_in(keys, full_key, lookup.is_prefix).is_some();
        let is_in = |locale| matches!(locales.load(source.clone(), locale), Loaded::Keys(keys) if has_it(keys));
        let is_the_real_one = || match self.setup.default_locale {
            Some(_) => locales.native_locale(source).is_some_and(is_in),
            None => locales.any_foreign(source, full_key, has_it),
        };
        self.may_have_in_chain(&self.application, lookup, full_key) || self.is_presumed && is_the_real_one()
    }
}
