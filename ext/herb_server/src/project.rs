//! One project's settings and index, kept in step with the disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use herb_index::{FilePath, Index};
use herb_semantic::page::Conventions;
use herb_workspace::{
    Application, CheckOptions, Checker, Config, Error, Exclusion, Todo, custom_rule_features, load_custom_rules,
};
use lsp_types::MessageType;

use crate::Host;
use crate::client::Client;
use crate::watch::{Fingerprint, Snapshot};

/// An editor reports what tests and tools write there, which no index reads.
const UNREAD_FOLDERS: [&str; 7] = ["coverage", "log", "node_modules", "spec", "storage", "test", "tmp"];

pub(crate) struct Project {
    pub(crate) root: PathBuf,
    /// The last good ones.
    pub(crate) settings: Option<Settings>,
    pub(crate) index: Index,
    settings_on_disk: Option<Fingerprint>,
    application_on_disk: Option<Snapshot>,
    /// What the user has been told since the settings were read.
    told: BTreeSet<String>,
}

pub(crate) struct Settings {
    pub(crate) config: Config,
    pub(crate) checker: Checker,
    pub(crate) todo: Todo,
    rubocop: RuboCop,
}

/// It takes seconds to load, so the server goes on without it until it has.
enum RuboCop {
    Unasked,
    Loading(JoinHandle<()>),
    /// Or not in use.
    Ready,
}

impl Settings {
    fn load(root: &Path, host: Host, warnings: &mut Vec<String>) -> Result<Self, Error> {
        let config = Config::discover(root, root)?;
        let mut options = CheckOptions { is_for_an_editor: true, ..CheckOptions::default() };
        if let Some(loader) = host.rule_loader {
            options.load_rubocop(&config, loader)?;
            options.custom_rules = load_custom_rules(&config, loader, warnings)?;
        }
        let rubocop = if options.rubocop.is_some() { RuboCop::Unasked } else { RuboCop::Ready };
        let checker = Checker::new(&config, options)?;
        let unknown_rules = checker.warnings().iter().filter(|_| host.rule_loader.is_some());
        warnings.extend(config.warnings().iter().chain(unknown_rules).cloned());
        Ok(Self { todo: Todo::load(root)?, config, checker, rubocop })
    }

    pub(crate) fn is_rubocop_ready(&self) -> bool {
        matches!(self.rubocop, RuboCop::Ready)
    }

    /// Starts it loading for this template, or sees whether it is done. True just once, when it has become ready.
    pub(crate) fn prepare_rubocop(&mut self, path: &str) -> bool {
        self.rubocop = match &self.rubocop {
            RuboCop::Unasked => self.checker.warm_up_rubocop(path).map_or(RuboCop::Ready, RuboCop::Loading),
            RuboCop::Loading(thread) if thread.is_finished() => RuboCop::Ready,
            _ => return false,
        };
        self.is_rubocop_ready()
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

    /// The paths that have changed since the last look.
    pub(crate) fn look_at_the_disk(&mut self) -> Vec<String> {
        let now = Snapshot::of_application(&self.root);
        let changes = self.application_on_disk.as_ref().map(|before| now.changes_since(before));
        self.application_on_disk = Some(now);
        changes.unwrap_or_default()
    }

    /// Has the index read a file again. It keeps what rests on the others alone.
    pub(crate) fn reread(&mut self, path: &str) {
        match FilePath(path) {
            _ if path.split_once('/').is_some_and(|(folder, _)| UNREAD_FOLDERS.contains(&folder)) => {}
            it if it.is_indexed() => self.index.replace(path, None),
            it if it.is_script() || it.is_style_sheet() || path.contains("app/assets/") => self.index.forget_assets(),
            _ => self.index.forget(),
        }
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
