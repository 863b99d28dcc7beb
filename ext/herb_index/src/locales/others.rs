//! What an application has beyond the one locale that a template is checked in.

use std::sync::Arc;

use super::{Loaded, Locales, Source, Translation};
use crate::files::{FilePath, Word};
use crate::memo::Memo;
use crate::ruby::Body;

#[derive(Default)]
pub(super) struct Cache {
    /// The path and text of each file that is not named after English.
    foreign_files: Memo<Source, Vec<(String, String)>>,
    outgrows_english: Memo<(Source, String), bool>,
}

impl Locales<'_> {
    /// The locales but English whose keys pass a test. Only files that have the `word` are parsed.
    pub(crate) fn foreign_with(
        self,
        source: &Source,
        word: &str,
        test: impl Fn(&Arc<Translation>) -> bool,
    ) -> Vec<String> {
        let read = || {
            let paths = self.locale_files(source).into_iter().filter(|path| !FilePath(path).names_locale("en"));
            paths.filter_map(|path| self.files.read(&path).ok().map(|text| (path, text))).collect()
        };
        let mut locales = Vec::new();
        for (path, text) in self.cache.others.foreign_files.get(source, read).iter().filter(|it| it.1.contains(word)) {
            let Ok(file) = self.parse(path, text) else { continue };
            let passing = file.entries.iter().filter(|(locale, keys)| *locale != "en" && test(keys));
            locales.extend(passing.map(|(locale, _)| locale.clone()));
        }
        locales
    }

    /// Whether English lacks most of a locale's keys, so that the application is written in that one.
    pub(crate) fn outgrows_english(self, source: &Source, locale: &str) -> bool {
        *self.cache.others.outgrows_english.get(&(source.clone(), locale.to_owned()), || {
            let (Loaded::Keys(keys), Loaded::Keys(english)) =
                (self.load(source.clone(), locale), self.load(source.clone(), "en"))
            else {
                return false;
            };
            let all = keys.keys("");
            let untranslated = all.iter().filter(|key| english.get(key).is_none()).count();
            untranslated > 1 && untranslated * 2 > all.len()
        })
    }

    /// Whether something fills in placeholders that a call leaves out, such as the name of the site.
    pub(crate) fn may_add_arguments(self) -> bool {
        let wraps_i18n = |body: &Arc<Body>| {
            let file = self.files.catalog().find(&body.path);
            let has_word = |word| file.is_some_and(|file| self.files.has_word(file, Word::of(word)));
            (body.member("translate").is_some() || body.member("interpolate").is_some())
                && !FilePath(&body.path).is_under("app")
                && ["alias", "alias_method", "super"].into_iter().any(has_word)
        };
        self.files.bundle().has("i18n-globals")
            || self.ruby.sheets_with("missing_interpolation_argument_handler").next().is_some()
            || self.ruby.bodies_with("I18n").any(wraps_i18n)
    }
}
