//! A config of ours from one of erb_lint's.

use std::path::Path;

use super::edit::{Created, create_all};
use super::{Config, HerbVersion, read_keys};
use crate::migration::{Migration, RUBOCOP_FILE};
use crate::yaml::Node;
use crate::{Error, RuleLoader, files};

impl Config {
    /// Writes a project's first config, with the settings of erb_lint's.
    pub fn carry_over(old: &Path, path: &Path, with_formatter: bool, ruby: &dyn RuleLoader) -> Result<Created, Error> {
        let folder = path.parent().unwrap_or(path);
        let mut migration = Migration::of(old, folder, ruby)?;
        migration.keys.put(&["formatter", "enabled"], Node::text(with_formatter));
        let header = format!("# Carried over from {}.", files::relative(old, folder));
        let text = format!("{header}\nversion: {}\n{}", HerbVersion::CURRENT, migration.keys.to_yaml());
        let for_rubocop =
            migration.rubocop_config.map(|it| (folder.join(RUBOCOP_FILE), format!("{header}\n{}", it.to_yaml())));

        let files = create_all([(path.to_owned(), text)].into_iter().chain(for_rubocop).collect())?;
        Ok(Created { files, left_behind: migration.left_behind })
    }

    /// The config for a command that is given erb_lint's: the project's own, or else what `carry_over` would write.
    pub fn in_place_of(old: &Path, working_directory: &Path, ruby: &dyn RuleLoader) -> Result<Self, Error> {
        let name = files::relative(old, working_directory);
        let mut config = Self::discover(working_directory, working_directory)?;
        if let Some(path) = config.path().map(|path| files::relative(path, working_directory)) {
            config.warnings.push(format!("{name} is erb_lint's config, so {path} is read in its place"));
            return Ok(config);
        }
        let migration = Migration::of(old, working_directory, ruby)?;
        if migration.rubocop_config.is_some() {
            let cure = format!("run `herb-lint --init --config {name}` once");
            return Err(Error::Config(format!("{name}: its settings for RuboCop need a file of their own; {cure}")));
        }
        let mut warnings: Vec<_> = migration.left_behind.iter().map(|it| format!("{name}: {it}")).collect();
        let keys = read_keys(&migration.keys, |problem| problem.describe(&name), &mut warnings)?;
        Ok(Self { keys, warnings, ..Self::defaults(working_directory) })
    }
}
