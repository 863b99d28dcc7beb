//! The forms that a plural needs in each language.

use herb_syntax::Position;
use herb_syntax::scan::lines_of;

use super::entry::{PLURAL_FORMS, Translation};
use super::{Loaded, Locales, Setup, Source};
use crate::files::FilePath;

type Forms = &'static [&'static str];

const OF_THE_PLAIN_BACKEND: Forms = &["one", "other"];

/// What whole numbers come to, by the rules in `rails/pluralization` of rails-i18n 8.1.0. Where a release since 6.0.0
/// had another rule, as for Croatian and Turkish, only the forms that both need. Arabic's `zero` is not asked
/// for, since many a count is never 0.
#[rustfmt::skip]
const LANGUAGES: [(&str, Forms); 8] = [
    ("ar", &["one", "two", "few", "many", "other"]),
    ("be pl ru uk", &["one", "few", "many"]),
    ("bs hr sr", &["one", "few"]),
    ("cs lt ro sk", &["one", "few", "other"]),
    ("gd hsb sl", &["one", "two", "few", "other"]),
    ("bg bn ca da de el en eo es et eu fi fr fy gl he hi hu is it kk", &["one", "other"]),
    ("lv mg mk ml mn mr nb ne nl nn oc or pa pt sc st sv sw ta tl ur", &["one", "other"]),
    ("az fa id ja ka km kn ko lo ms pap th tr vi wo zh", &["other"]),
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
        let needed = |locale: &str| match setup.has_plural_rules || application.is_none() {
            true => self.forms_by_rule(locale, setup).unwrap_or_default(),
            false => OF_THE_PLAIN_BACKEND,
        };
        let text = self.files.read(path.0).ok().filter(|text| may_lack_a_form(text, needed));
        let Some(file) = text.filter(|_| keeps_to_files(setup)).and_then(|text| self.parse(path.0, &text).ok()) else {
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

    /// None if the rule for that locale is not known.
    fn forms_by_rule(self, locale: &str, setup: &Setup) -> Option<Forms> {
        let language = locale.split(['-', '_']).next()?;
        let (_, forms) = LANGUAGES.iter().find(|(languages, _)| languages.split(' ').any(|it| it == language))?;
        let has_known_rules = language == "en" || self.files.bundle().has("rails-i18n");
        // A region such as `pl-PL` has its language's rule only by a fallback. Otherwise it has the plain backend's.
        let holds_for_its_region = setup.chain(locale).iter().any(|it| it == language)
            || forms.iter().all(|form| OF_THE_PLAIN_BACKEND.contains(form));
        (has_known_rules && holds_for_its_region).then_some(forms)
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
        let line = line.trim_ascii_start().trim_start_matches(':');
        line[..memchr::memchr(b':', line.as_bytes()).unwrap_or(line.len())].trim_matches(['"', '\'', ' '])
    }
    let has_braces = text.contains(": {");
    let lines: Vec<_> = lines_of(text).map(|line| (line, PLURAL_FORMS.contains(&key(line)))).collect();
    let mut forms: Forms = &[];
    lines.chunk_by(|a, b| a.1 && b.1).any(|run| {
        let (first, is_a_form) = run[0];
        if is_a_form {
            let may_be_counted = run.len() > 1 || first.contains("count") || first.ends_with(['>', '|', '-']);
            return may_be_counted && !forms.iter().all(|&form| run.iter().any(|(line, _)| key(line) == form));
        }
        if first.starts_with(|it: char| it.is_alphabetic() || matches!(it, '"' | '\'' | ':')) {
            forms = needed(key(first));
        }
        has_braces && first.contains(": {") && first.contains("count")
    })
}
