//! One project's settings and index, kept in step with the disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use herb_index::Index;
use herb_semantic::page::Conventions;
use herb_workspace::{
    Application, CheckOptions, Checker, Config, Error, Exclusion, Todo, custom_rule_features, load_custom_rules,
};
use lsp_types::MessageType;

use crate::Host;
use crate::client::Client;
use crate::watch::Fingerprint;

pub(crate) struct Project {
    pub(crate) root: PathBuf,
    /// The last good ones.
    pub(crate) settings: Option<Settings>,
    pub(crate) index: Index,
    settings_on_disk: Option<Fingerprint>,
    application_on_disk: Option<Fingerprint>,
    /// What the user has been told since the settings were read.
    told: BTreeSet<String>,
}

pub(crate) struct Settings {
    pub(crate) config: Config,
    pub(crate) checker: Checker,
    pub(crate) todo: Todo,
}

impl Settings {
    fn load(root: &Path, host: Host, warnings: &mut Vec<String>) -> Result<Self, Error> {
        let config = Config::discover(root, root)?;
        let mut options = CheckOptions { is_for_an_editor: true, ..CheckOptions::default() };
        if let Some(loader) = host.rule_loader {
            options.load_rubocop(&config, loader)?;
            options.custom_rules = load_custom_rules(&config, loader, warnings)?;
        }
        let checker = Checker::new(&config, options)?;
        let unknown_rules = checker.warnings().iter().filter(|_| host.rule_loader.is_some());
        warnings.extend(config.warnings().iter().chain(unknown_rules).cloned());
        Ok(Self { todo: Todo::load(root)?, config, checker })
    }

    /// Whether `herb-lint` without arguments would lint this file.
    pub(crate) fn lints(&self, path: &str) -> bool {
        self.config.is_linter_enabled() && self.config.linter_filter().admits(path, Exclusion::Strict)
    }

    pub(crate) fn formats(&self, path: &str) -> bool {
        self.config.is_formatter_enabled() && self.config.formatter_filter().admits(path, Exclusion::Strict)
    }
}

impl Project {
    pub(crate) fn new(root: PathBuf, host: Host) -> Self {
        let index = Application::new(&root, host.gem_path).index(Conventions::default());
        Self { root, settings: None, index, settings_on_disk: None, application_on_disk: None, told: BTreeSet::new() }
    }

    /// Reads the settings if they have changed, and says whether they have.
    pub(crate) fn refresh_settings(&mut self, host: Host, client: &Client) -> bool {
        if self.settings_on_disk == Some(self.fingerprint_of_settings()) {
            return false;
        }
        let mut warnings = Vec::new();
        match Settings::load(&self.root, host, &mut warnings) {
            Ok(settings) => {
                self.index.set_conventions(settings.config.conventions());
                self.settings = Some(settings);
            }
            Err(error) => {
                let consequence = if self.settings.is_some() {
                    "The last good settings stay."
                } else {
                    "Nothing is checked until that is mended."
                };
                client.show(MessageType::ERROR, &format!("{error}\n{consequence}"));
            }
        }
        self.settings_on_disk = Some(self.fingerprint_of_settings());
        self.told.clear();
        warnings.into_iter().for_each(|warning| self.warn_once(warning, client));
        true
    }

    /// Has the index start over if any file has changed since the last look, and says whether one has.
    pub(crate) fn refresh_application(&mut self) -> bool {
        let now = Fingerprint::of_application(&self.root);
        let has_changed = self.application_on_disk.replace(now).is_some_and(|before| before != now);
        if has_changed {
            self.index.forget();
        }
        has_changed
    }

    pub(crate) fn warn_once(&mut self, warning: String, client: &Client) {
        if !self.told.contains(&warning) {
            client.show(MessageType::WARNING, &warning);
            self.told.insert(warning);
        }
    }

    /// Without good settings, the custom rules are those of the usual folder: one of them may be what is wrong.
    fn fingerprint_of_settings(&self) -> Fingerprint {
        let defaults = Config::defaults(&self.root);
        let config = self.settings.as_ref().map_or(&defaults, |settings| &settings.config);
        let custom_rules = custom_rule_features(config, &mut Vec::new());
        Fingerprint::of_settings(&self.root, custom_rules.unwrap_or_default())
    }
}
