//! What an application's configuration says of I18n.

use crate::files::{FilePath, is_a_locale};
use crate::ruby::{Call, Code, Ruby, Sheet};

/// The gems that bring translations from somewhere other than files, as soon as they are in the bundle.
const OTHER_BACKENDS: [&str; 3] = ["copy_tuner_client", "gettext_i18n_rails", "lit"];

pub(crate) struct Setup {
    /// None if it is computed.
    pub(crate) default_locale: Option<String>,
    /// False if it is English only because nothing is said.
    pub(crate) chooses_a_default: bool,
    /// None unless they are written out.
    available_locales: Option<Vec<String>>,
    /// Whether a locale that lacks a key falls back on its language, and then on these or the default.
    pub(crate) falls_back: bool,
    pub(crate) fallbacks: Vec<String>,
    /// Where translations come from besides files, in words.
    pub(crate) other_source: Option<String>,
    /// Whether plurals go by each language's own rules, rather than by those of English.
    pub(crate) has_plural_rules: bool,
    /// What it adds to the files that Rails loads. A `*` stands for any text.
    pub(super) load_path: Vec<String>,
    /// Whether it may add others.
    pub(super) has_an_unclear_load_path: bool,
}

impl Setup {
    pub(super) fn read(ruby: Ruby, application: Option<&str>) -> Self {
        let mut setup = Self {
            default_locale: Some("en".to_owned()),
            chooses_a_default: false,
            available_locales: None,
            falls_back: ruby.sheets_with("Fallbacks").next().is_some(),
            fallbacks: Vec::new(),
            other_source: None,
            has_plural_rules: ruby.files.bundle().has("rails-i18n")
                || ruby.sheets_with("Pluralization").next().is_some(),
            load_path: Vec::new(),
            // An engine's host decides.
            has_an_unclear_load_path: application.is_none(),
        };
        let is_ours = |path: FilePath| {
            path.file_name() != "test.rb"
                && ruby.files.catalog().application_of(path).is_none_or(|it| Some(it) == application)
        };
        for word in ["i18n", "I18n", "FastGettext"] {
            for (sheet, call) in
                ruby.settings_with(word).filter(|(sheet, call)| call.follows(word) && is_ours(FilePath(&sheet.path)))
            {
                setup.take(call, &sheet.path);
            }
        }
        // Code outside the configuration may add to it too.
        setup.has_an_unclear_load_path |= ruby.sheets_with("load_path").any(|sheet| sheet.script.is_empty());
        let is_unreadable = |sheet: &&Sheet| sheet.problem.is_some() && FilePath(&sheet.path).is_under("config");
        let unreadable = ruby.sheets_with("i18n").chain(ruby.sheets_with("I18n")).find(is_unreadable);
        setup.other_source = setup.other_source.or(unreadable.map(|it| format!("{} cannot be read", it.path)));
        let gem = OTHER_BACKENDS.iter().find(|gem| ruby.files.bundle().has(gem));
        setup.other_source = setup.other_source.or(gem.map(|gem| format!("the gem {gem} brings another backend")));
        setup
    }

    fn take(&mut self, call: &Call, path: &str) {
        match call.name.as_str() {
            "default_locale=" => {
                // Also the one in `ENV.fetch("LOCALE", "de")`.
                let written = call.arguments.first().and_then(Code::literal);
                self.default_locale = written.or_else(|| call.literals().find(|it| is_a_locale(it))).map(str::to_owned);
                self.chooses_a_default = true;
            }
            "available_locales=" => {
                let names = |list: &Vec<Code>| list.iter().map(|it| it.literal().map(str::to_owned)).collect();
                self.available_locales = if let [Code::List(list)] = &call.arguments[..] { names(list) } else { None };
            }
            "default_separator=" => self.other_source = Some(format!("{path} sets another separator")),
            _ if call.name == "fallbacks=" || call.follows("fallbacks") => {
                self.falls_back |= call.arguments != [Code::Boolean(false)];
                self.fallbacks.extend(call.literals().map(str::to_owned));
            }
            "add_text_domain" | "store_translations" => {
                self.other_source = Some(format!("{path} adds some of its own"))
            }
            "backend=" if !call.arguments.iter().all(is_the_plain_backend) => {
                self.other_source = Some(format!("{path} sets another backend"));
            }
            _ if call.name == "load_path=" || call.follows("load_path") || call.follows("railties_load_path") => {
                let patterns: Vec<_> = call.arguments.iter().flat_map(patterns_in).collect();
                let is_clear = |pattern: &String| FilePath(pattern).folder().contains(char::is_alphabetic);
                self.has_an_unclear_load_path |= !patterns.iter().all(is_clear);
                self.load_path.extend(patterns.into_iter().filter(is_clear));
            }
            _ => {}
        }
    }

    /// Whether a visitor may have this locale, or one that falls back on it.
    pub(super) fn may_use(&self, locale: &str) -> bool {
        let leads_to_it = |available: &String| self.chain(available).iter().any(|it| it == locale);
        self.available_locales.as_ref().is_none_or(|all| all.iter().any(leads_to_it))
    }

    /// A locale, and those that are tried after it.
    pub(crate) fn chain(&self, locale: &str) -> Vec<String> {
        let mut chain = vec![locale.to_owned()];
        if self.falls_back {
            let language = locale.split_once('-').map(|(language, _)| language.to_owned());
            chain.extend(language.into_iter().chain(self.fallbacks.iter().cloned()).chain(self.default_locale.clone()));
        }
        chain
    }
}

fn is_the_plain_backend(backend: &Code) -> bool {
    let class = backend.as_call().filter(|call| call.name == "new").and_then(|call| call.receiver.as_ref()?.constant());
    class.is_some_and(|class| class.trim_start_matches("::") == "I18n::Backend::Simple")
}

/// Those of a list of files, with each alternative of a glob by itself.
fn patterns_in(files: &Code) -> Vec<String> {
    match files {
        Code::List(items) => items.iter().flat_map(patterns_in).collect(),
        Code::Splat(inner) => patterns_in(inner),
        Code::Call(call) => match (call.name.as_str(), &call.receiver) {
            ("[]" | "glob", Some(Code::Constant(_))) => call.arguments.iter().flat_map(patterns_in).collect(),
            ("+" | "|", Some(first)) => [first].into_iter().chain(&call.arguments).flat_map(patterns_in).collect(),
            ("map" | "sort" | "to_a" | "flatten", Some(list)) => patterns_in(list),
            ("load_path", _) => Vec::new(),
            _ => expand(&files.spelling()),
        },
        _ => expand(&files.spelling()),
    }
}

fn expand(glob: &str) -> Vec<String> {
    let glob = glob.replace("**/", "*");
    let braces = glob.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?)));
    let Some((before, (choices, after))) = braces else { return vec![glob] };
    // Further braces would multiply.
    let after = if after.contains('{') { "*" } else { after };
    choices.split(',').map(|choice| format!("{before}{choice}{after}")).collect()
}
