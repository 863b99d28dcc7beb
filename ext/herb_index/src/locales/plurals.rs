//! The forms that a plural needs in each language.

use herb_syntax::Position;

use super::entry::{PLURAL_FORMS, Translation};
use super::{Loaded, Locales, Setup, Source, reader};
use crate::files::FilePath;

type Forms = &'static [&'static str];

const OF_THE_PLAIN_BACKEND: Forms = &["one", "other"];

/// What whole numbers come to, where that is not `one` and `other` alone, by the rules of CLDR and rails-i18n.
#[rustfmt::skip]
const LANGUAGES: [(&str, Forms); 6] = [
    ("ar", &["one", "two", "few", "many", "other"]),
    ("be pl ru uk", &["one", "few", "many"]),
    ("bs cs hr lt ro sk sr", &["one", "few"]),
    ("gd hsb sl", &["one", "two", "few", "other"]),
    ("bg ca da de el en eo es et eu fi fr gl he is it nb nl nn pt sq sv sw ur", &["one", "other"]),
    ("id ja km ko lo ms my th vi zh", &["other"]),
];

pub struct IncompletePlural {
    pub locale: String,
    pub key: String,
    /// Of the key's last part.
    pub position: Position,
    pub lacking: Vec<&'static str>,
    /// Whether I18n raises for such a count. Otherwise it shows `other`.
    pub raises: bool,
}

impl Locales<'_> {
    pub(crate) fn incomplete_plurals(self, path: FilePath) -> Vec<IncompletePlural> {
        let application = self.files.catalog().application_of(path);
        let setup = self.setup(application);
        // An engine's host chooses the backend.
        let needed = |locale: &str| self.needed_forms(locale, setup.has_plural_rules || application.is_none());
        let text = self.files.read(path.0).ok().filter(|text| may_lack_a_form(text, needed));
        let Some(file) = text.filter(|_| keeps_to_files(setup)).and_then(|text| reader::read(path.0, &text).ok())
        else {
            return Vec::new();
        };
        let mut plurals = Vec::new();
        for (locale, keys) in &file.entries {
            let lacking = |plural: &Translation| -> Vec<_> {
                needed(locale).iter().copied().filter(|form| !plural.entries.contains_key(*form)).collect()
            };
            for (key, plural) in keys.leaves().into_iter().filter(|(_, it)| is_counted(it) && !lacking(it).is_empty()) {
                // Another file may have the rest.
                let source = Source::Application(application.map(str::to_owned));
                let Loaded::Keys(all) = self.load(source, locale) else { break };
                let Some(whole) = all.get(&key).filter(|it| is_counted(it) && !lacking(it).is_empty()) else {
                    continue;
                };
                if !self.may_have_more_forms(&key, locale) {
                    let raises = !setup.has_plural_rules || !whole.entries.contains_key("other");
                    let (locale, position, lacking) = (locale.clone(), plural.position, lacking(&whole));
                    plurals.push(IncompletePlural { locale, key, position, lacking, raises });
                }
            }
        }
        plurals
    }

    /// Empty if the rule for that locale is not known.
    fn needed_forms(self, locale: &str, has_plural_rules: bool) -> Forms {
        let language = locale.split(['-', '_']).next().unwrap_or_default();
        let has_known_rules = language == "en" || self.files.bundle().has("rails-i18n");
        let listed = LANGUAGES.iter().find(|(languages, _)| languages.split(' ').any(|it| it == language));
        match has_plural_rules {
            true => listed.filter(|_| has_known_rules).map_or(&[], |(_, forms)| forms),
            false => OF_THE_PLAIN_BACKEND,
        }
    }

    /// Whether it only changes some forms of a plural that Rails or a gem has.
    fn may_have_more_forms(self, key: &str, locale: &str) -> bool {
        let is_of_rails = ["datetime.", "errors.", "number."].iter().any(|start| key.starts_with(start));
        is_of_rails && (locale == "en" || self.files.bundle().has("rails-i18n"))
            || self.files.bundle().may_own(key.split('.').next().unwrap_or_default())
            || matches!(self.load(Source::Gems, locale), Loaded::Keys(keys) if keys.get(key).is_some())
    }
}

fn keeps_to_files(setup: &Setup) -> bool {
    setup.other_source.is_none()
}

/// `other` is also the last of many a list of choices, and `one` and `two` may be steps.
fn is_counted(entry: &Translation) -> bool {
    let has = |form| entry.entries.contains_key(form);
    let are_forms = entry.entries.iter().all(|(key, form)| PLURAL_FORMS.contains(&key.as_str()) && form.text.is_some());
    are_forms && (has("one") && has("other") || entry.entries.values().any(|it| it.placeholders().contains(&"count")))
}

/// A glance at the lines, which spares parsing most files.
fn may_lack_a_form(text: &str, needed: impl Fn(&str) -> Forms) -> bool {
    fn key(line: &str) -> &str {
        line.trim_start().trim_start_matches(':').split(':').next().unwrap_or_default().trim_matches(['"', '\'', ' '])
    }
    let is_a_form = |line: &str| PLURAL_FORMS.contains(&key(line));
    let lines: Vec<_> = text.lines().collect();
    let mut forms: Forms = &[];
    lines.chunk_by(|a, b| is_a_form(a) && is_a_form(b)).any(|run| {
        if is_a_form(run[0]) {
            let may_be_counted = run.len() > 1 || run[0].contains("count") || run[0].ends_with(['>', '|', '-']);
            return may_be_counted && !forms.iter().all(|&form| run.iter().any(|line| key(line) == form));
        }
        if run[0].starts_with(|it: char| it.is_alphabetic() || "\"':".contains(it)) {
            forms = needed(key(run[0]));
        }
        run[0].contains(": {") && run[0].contains("count")
    })
}
