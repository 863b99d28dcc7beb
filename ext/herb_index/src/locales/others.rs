//! What an application has beyond the one locale that a template is checked in.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use herb_syntax::scan::lines_of;

use super::{Loaded, Locales, Source, Translation};
use crate::files::FilePath;
use crate::memo::Memo;
use crate::ruby::Body;

#[derive(Default)]
pub(super) struct Cache {
    /// Those that are not named after English.
    foreign_files: Memo<Source, Vec<String>>,
    native_locales: Memo<Source, Option<String>>,
}

impl<'i> Locales<'i> {
    /// Whether the keys of any locale but English pass a test. Only files that have each part of `key` are parsed.
    pub(crate) fn any_foreign(self, source: &Source, key: &str, test: impl Fn(&Arc<Translation>) -> bool) -> bool {
        let candidates = self.foreign_files(source).filter(|(_, text)| key.split('.').all(|part| text.contains(part)));
        let mut files = candidates.filter_map(|(path, text)| self.parse(path, &text).ok());
        files.any(|file| file.entries.iter().any(|(locale, keys)| locale != "en" && test(keys)))
    }

    /// The one that the application is written in, if not English: it has the most lines, and English lacks most of
    /// its keys.
    pub(crate) fn native_locale(self, source: &Source) -> Option<&'i str> {
        let find = || {
            let mut lines = BTreeMap::<String, usize>::new();
            for (_, text) in self.foreign_files(source) {
                let Some(locale) = first_key(&text).filter(|&locale| locale != "en") else { continue };
                *lines.entry(locale.to_owned()).or_default() += lines_of(&text).count();
            }
            let (longest, _) = lines.into_iter().max_by_key(|&(_, count)| count)?;
            self.outgrows_english(source, &longest).then_some(longest)
        };
        self.cache.others.native_locales.get(source, find).as_deref()
    }

    fn outgrows_english(self, source: &Source, locale: &str) -> bool {
        let [Loaded::Keys(keys), Loaded::Keys(english)] = [locale, "en"].map(|it| self.load(source.clone(), it)) else {
            return false;
        };
        let all = keys.keys("");
        let untranslated = all.iter().filter(|key| english.get(key).is_none()).count();
        untranslated > 1 && untranslated * 2 > all.len()
    }

    /// Each with its text.
    fn foreign_files(self, source: &Source) -> impl Iterator<Item = (&'i str, Cow<'i, str>)> {
        let list = || self.locale_files(source).into_iter().filter(|path| !FilePath(path).names_locale("en")).collect();
        let paths = self.cache.others.foreign_files.get(source, list).iter();
        paths.filter_map(move |path| Some((path.as_str(), self.files.text_at(path).ok()?)))
    }

    /// Whether something fills in placeholders that a call leaves out, such as the name of the site.
    pub(crate) fn may_add_arguments(self) -> bool {
        let wraps_i18n = |body: &Arc<Body>| {
            let has_word = |word| self.ruby.file_has_word(body, word);
            (body.member("translate").is_some() || body.member("interpolate").is_some())
                && !FilePath(&body.path).is_under("app")
                && ["alias", "alias_method", "super"].into_iter().any(has_word)
        };
        self.files.bundle().has("i18n-globals")
            || self.ruby.sheets_with("missing_interpolation_argument_handler").next().is_some()
            || self.ruby.bodies_with("I18n").any(wraps_i18n)
    }
}

/// That of a file of YAML is its locale.
fn first_key(text: &str) -> Option<&str> {
    let line = lines_of(text).find(|line| line.starts_with(|it: char| it.is_alphabetic() || "\"':".contains(it)))?;
    line.split(['"', '\'', ':']).find(|part| !part.is_empty())
}
