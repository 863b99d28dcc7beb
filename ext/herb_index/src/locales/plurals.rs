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
        let text = self.files.text_at(path.0).ok().filter(|text| may_lack_a_form(text, needed));
        let Some(file) = text.filter(|_| keeps_to_files(setup)).and_then(|text| self.parse(path.0, &text).ok()) else {
            return Vec::new();
        };
        let mut plurals = Vec::new();
        for (locale, keys) in file.entries.iter().filter(|(locale, _)| setup.may_use(locale)) {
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
                let raises = !setup.has_plural_rules || !whole.entries.contains_key("other");
                if (raises || !names_a_model(&key)) && !self.may_have_more_forms(&key, locale) {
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

/// Such a key is a singular and a plural for headings, and is seldom shown after a number.
fn names_a_model(key: &str) -> bool {
    key.split('.').nth(1) == Some("models")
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
    let has_braces = text.contains(": {");
    let (mut forms, mut group): (Forms, Option<Group>) = (&[], None);
    for line in lines_of(text) {
        let content = line.trim_ascii_start();
        let (indentation, key) = (line.len() - content.len(), key_of(content));
        let is_a_form = PLURAL_FORMS.contains(&key);
        let is_inside = |group: &Group| indentation > group.indentation || key.is_empty() || key.starts_with('#');
        let is_beside = |group: &Group| indentation == group.indentation && is_a_form;
        if group.take_if(|it| !is_inside(it) && !is_beside(it)).is_some_and(|ended| ended.may_lack(forms)) {
            return true;
        }
        if is_a_form {
            let group = group.get_or_insert_with(|| Group { indentation, ..Group::default() });
            // Below a form, this is a plural of its own or a part of a text.
            if is_inside(group) {
                return true;
            }
            group.forms.push(key);
        } else if line.starts_with(|it: char| it.is_alphabetic() || matches!(it, '"' | '\'' | ':')) {
            forms = needed(key);
        }
        if let Some(group) = &mut group {
            group.has_a_count |= content.contains("count");
        }
        if has_braces && content.contains(": {") && content.contains("count") {
            return true;
        }
    }
    group.is_some_and(|last| last.may_lack(forms))
}

fn key_of(line: &str) -> &str {
    let line = line.trim_start_matches(':');
    line[..memchr::memchr(b':', line.as_bytes()).unwrap_or(line.len())].trim_matches(['"', '\'', ' '])
}

/// Forms that stand one below the other.
#[derive(Default)]
struct Group<'t> {
    indentation: usize,
    forms: Vec<&'t str>,
    has_a_count: bool,
}

impl Group<'_> {
    fn may_lack(&self, needed: Forms) -> bool {
        (self.forms.len() > 1 || self.has_a_count) && !needed.iter().all(|form| self.forms.contains(form))
    }
}

#[test]
fn a_glance_sees_past_texts_of_several_lines() {
    let may_lack = |forms: &str| may_lack_a_form(&format!("en:\n  cups:\n{forms}  pot: Pot"), |_| OF_THE_PLAIN_BACKEND);

    assert!(!may_lack("    one: A cup\n      of tea\n\n    # More\n    other: >\n      %{count} cups\n"));
    assert!(may_lack("    other: Cups, of which\n      there are %{count}\n"));
}
