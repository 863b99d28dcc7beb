//! What an application's Ruby sets: further view paths, and its locales.

use herb_semantic::action_view::render::Pattern;
use herb_syntax::ruby::{Call, RubyFile, RubyNode};

use crate::Index;
use crate::catalog::FileId;
use crate::path::FilePath;

pub(crate) const TRANSLATORS: [&str; 2] = ["t", "translate"];

/// What `config/` says of I18n.
pub(crate) struct I18nSetup {
    /// None if it is computed.
    pub(crate) default_locale: Option<String>,
    /// The locales that are tried after it.
    pub(crate) fallbacks: Vec<String>,
    /// Whether translations also come from somewhere other than files.
    pub(crate) has_other_sources: bool,
}

impl Index {
    /// The folders inside `app/views` that are view paths themselves, from there.
    pub(crate) fn inner_view_paths(&self) -> Vec<Pattern> {
        let may_set = |path: FilePath| {
            ["config", "controllers", "mailers"].iter().any(|it| path.is_under(it)) || path.file_name() == "engine.rb"
        };
        let mut folders = Vec::new();
        self.each_call(may_set, &["view_path", "paths["], |call| {
            let is_paths = || call.receiver().is_some_and(|it| it.text().contains("paths["));
            if call.name().contains("view_path") || is_paths() {
                let paths = call.arguments().flat_map(RubyNode::subtree).filter_map(Pattern::of);
                let inner = paths.filter_map(|it| Some(it.0.split_once("app/views/")?.1.trim_matches('/').to_owned()));
                folders.extend(inner.filter(|it| !it.is_empty()).map(Pattern));
            }
        });
        folders
    }

    pub(crate) fn i18n_setup(&self, application: Option<&str>) -> I18nSetup {
        let mut setup =
            I18nSetup { default_locale: Some("en".to_owned()), fallbacks: Vec::new(), has_other_sources: false };
        let may_set = |path: FilePath| {
            path.is_under("config")
                && path.file_name() != "test.rb"
                && self.catalog().application_of(path) == application
        };
        self.each_call(may_set, &["i18n", "I18n", "Gettext"], |call| {
            let mut literals = call.arguments().flat_map(RubyNode::subtree).filter_map(RubyNode::literal);
            match call.name() {
                "default_locale=" => {
                    // In `ENV.fetch("LOCALE", "de")`, the one in lowercase.
                    let locale =
                        literals.find(|it| it.starts_with(char::is_lowercase) && it.len() <= "zh-Hant-TW".len());
                    setup.default_locale = locale.map(str::to_owned);
                }
                "fallbacks=" | "defaults=" => setup.fallbacks.extend(literals.map(str::to_owned)),
                "add_text_domain" | "store_translations" => setup.has_other_sources = true,
                "backend=" => setup.has_other_sources |= call.arguments().any(|it| it.text().contains("Backend::")),
                _ => {}
            }
        });
        let language = setup.default_locale.as_ref().and_then(|it| Some(it.split_once('-')?.0.to_owned()));
        setup.fallbacks.extend(language);
        setup
    }

    /// Whether one of the application's helpers takes the place of Rails' `t`.
    pub(crate) fn has_own_translator(&self, from: FilePath) -> bool {
        let translators = self.catalog().translators.get_or_init(|| {
            let has_a_sign = |file: &FileId| {
                let text = self.text_of(*file);
                [
                    "def t(",
                    "def t ",
                    "alias t ",
                    ":t,",
                    ":t
",
                    "translate",
                ]
                .iter()
                .any(|sign| text.contains(sign))
            };
            let defines_it = |file: &FileId| self.methods(*file).iter().any(|it| TRANSLATORS.contains(&it.as_str()));
            self.helpers().filter(has_a_sign).filter(defines_it).collect()
        });
        translators.iter().any(|&file| self.catalog().sees(from, file))
    }

    fn helpers(&self) -> impl Iterator<Item = FileId> {
        let is_helper = |path: FilePath| path.extension() == "rb" && path.0.contains("helper");
        self.catalog().all().filter(move |&(_, path)| is_helper(path)).map(|(file, _)| file)
    }

    /// Whether a bare `name` in a template may be a method that the application gives its views.
    pub fn may_be_helper(&self, from: &str, name: &str) -> bool {
        let is_controller = |path: FilePath| path.is_under("controllers") || path.is_under("mailers");
        let mut controllers = self.catalog().all().filter(|&(_, path)| path.extension() == "rb" && is_controller(path));
        let defines_it = |file| self.methods(file).iter().any(|method| method == name);
        let is_handed_over = |file| defines_it(file) && self.text_of(file).contains("helper_method");
        self.helpers().any(|file| self.catalog().sees(FilePath(from), file) && defines_it(file))
            || controllers.any(|(file, _)| is_handed_over(file))
    }

    /// Only the files that have one of the `signs` are parsed.
    fn each_call(&self, is_wanted: impl Fn(FilePath) -> bool, signs: &[&str], mut visit: impl FnMut(Call)) {
        for (file, _) in self.catalog().all().filter(|&(_, path)| path.extension() == "rb" && is_wanted(path)) {
            let text = Some(self.text_of(file)).filter(|text| signs.iter().any(|sign| text.contains(sign)));
            if let Some(ruby) = text.and_then(RubyFile::parse) {
                ruby.nodes().filter_map(RubyNode::as_call).for_each(&mut visit);
            }
        }
    }
}
