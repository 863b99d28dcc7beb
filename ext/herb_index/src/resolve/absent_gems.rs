//! What a gem may define although its source does not show it: because it is not installed, or makes it at run time.

use super::Resolver;
use super::popular_gems::{self, CONSTANTS, HELPERS, lists};
use crate::files::{FileId, Word};
use crate::ruby::flattened;

/// A name that so many templates use, and that nothing in the project defines, is no slip.
const WIDELY_USED: usize = 3;

/// What Devise calls each helper of a scope's routes without that scope.
const DEVISE_ROUTES: [&str; 6] = ["session", "password", "registration", "confirmation", "unlock", "invitation"];

/// Words that many gems' names start with, and that say nothing of a helper.
#[rustfmt::skip]
const COMMON_WORDS: [&str; 22] = [
    "action", "active", "acts", "after", "aws", "date", "email", "fast", "google", "has", "html", "http", "image", "mini",
    "name", "net", "public", "rack", "simple", "time", "user", "with",
];

impl Resolver<'_> {
    /// Whether a gem of the bundle is known to have such a helper. For a slip, a pattern is not enough.
    pub(super) fn is_a_popular_helper(&self, name: &str, is_a_slip: bool) -> bool {
        let bundle = self.parts.files.bundle();
        // An installed gem shows what it has, so that a pattern for anything at all is not needed.
        let is_in_bundle = |gem: &str, names: &str| {
            if names == "*" { bundle.absent().iter().any(|it| it == gem) } else { bundle.has(gem) }
        };
        let is_devises = || {
            let stem = name.trim_end_matches("_path").trim_end_matches("_url");
            let is_a_route =
                stem != name && stem.split('_').count() <= 2 && DEVISE_ROUTES.iter().any(|it| stem.ends_with(it));
            is_a_route && bundle.has("devise") || self.is_of_a_devise_scope(name)
        };
        let has_it = |names: &str| {
            if is_a_slip { names.split_ascii_whitespace().any(|it| it == name) } else { lists(names, name) }
        };
        let list = || HELPERS.iter().filter(|(gem, names)| is_in_bundle(gem, names)).map(|row| row.1).collect();
        self.parts.cache.popular_helpers.get_or_init(list).iter().any(|names| has_it(names)) || is_devises()
    }

    /// Whether Devise gives controllers and their views such a helper, as it does `current_user`.
    pub(super) fn is_of_a_devise_scope(&self, name: &str) -> bool {
        let scope =
            name.strip_prefix("current_").or(name.strip_suffix("_signed_in?")).or(name.strip_suffix("_session"));
        scope.and_then(|scope| self.class_of_devise_scope(scope)).is_some()
    }

    pub(super) fn class_of_devise_scope(&self, scope: &str) -> Option<&str> {
        let mut all = self.parts.routes.sets().values().flat_map(|set| &set.devise_scopes);
        all.find(|(it, _)| it == scope).map(|(_, class)| class.as_str())
    }

    /// Whether a gem that is not installed may have this helper, for all that is known of it.
    pub(super) fn may_be_an_absent_gems_helper(&self, name: &str) -> bool {
        let words: Vec<_> = name.trim_end_matches(['?', '!']).split('_').collect();
        let is_named_after = |gem: &String| {
            let own = gem.split(['-', '_']).filter(|word| !matches!(*word, "rails" | "ruby" | "rb"));
            if !own.clone().any(|word| name.contains(word.trim_end_matches('s'))) {
                return false;
            }
            let own: Vec<_> = own.collect();
            let is_telling = own.first().is_some_and(|first| first.len() > 2 && !COMMON_WORDS.contains(first));
            let starts_alike = |word: &&str| {
                own.first().is_some_and(|first| word.trim_end_matches('s') == first.trim_end_matches('s'))
            };
            // The application calls the helpers of the gems that it asks for, and seldom those of their dependencies.
            let is_wanted = || !self.parts.files.bundle().does_without(gem);
            is_telling && words.iter().any(starts_alike) && is_wanted()
                || own.len() > 1 && name.contains(&own.join("_"))
                || own.windows(2).any(|pair| words.windows(2).any(|it| it == pair)) && is_wanted()
        };
        let is_widely_used = || self.has_absent_gems() && self.other_callers_of(name).nth(WIDELY_USED - 2).is_some();
        let has_a_namesake = || self.parts.files.bundle().absent().iter().any(is_named_after);
        *self.parts.cache.named_after_gems.get(name, has_a_namesake) || is_widely_used()
    }

    pub(super) fn may_be_an_absent_gems_constant(&self, name: &str) -> bool {
        let (bundle, flat) = (self.parts.files.bundle(), flattened(name));
        let is_named_after = |gem: &String| {
            let whole = flattened(gem).replace('-', "");
            let plain = whole.trim_start_matches("ruby").trim_end_matches("rails").trim_end_matches("ruby");
            let mut starts = gem.match_indices(['-', '_']).map(|(end, _)| gem[..end].replace(['-', '_'], ""));
            whole == flat || plain == flat || starts.any(|start| start == flat)
        };
        bundle.absent().iter().any(is_named_after) || popular_gems::has(CONSTANTS, name, bundle)
    }

    /// Whether so many templates have a name that it must come from a gem that is not installed.
    pub(super) fn may_be_widely_known(&self, name: &str) -> bool {
        self.has_absent_gems()
            && self.others_with(name).filter(|path| path.is_template()).nth(WIDELY_USED - 2).is_some()
    }

    /// The other templates in which the name is a helper's, rather than a local's or a record's.
    pub(super) fn other_callers_of(&self, helper: &str) -> impl Iterator<Item = FileId> {
        let (files, views) = (self.parts.files, self.parts.views);
        let calls_it = move |&file: &FileId| {
            let (sheet, other) = (views.sheet(file), self.of(file));
            let may_be_a_local = || other.is_passed(helper) || other.path.is_partial() && other.has_unseen_locals();
            let is_bare = sheet.bare_name(helper).is_some() && (sheet.signature.is_some() || !may_be_a_local());
            is_bare || !sheet.is_whole || sheet.helper_calls.iter().any(|it| it == helper)
        };
        let others = files.with_word(Word::of(helper)).filter(move |&file| files.path(file) != self.path);
        others.filter(move |&file| files.path(file).is_template()).filter(calls_it)
    }

    pub(super) fn has_absent_gems(&self) -> bool {
        !self.parts.files.bundle().absent().is_empty()
    }
}
