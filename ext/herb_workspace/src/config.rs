//! A project's settings: `.herb.yml`, with `.herb-lint.yml` on top.

mod edit;
mod erb_lint;
mod keys;
mod rule_options;
#[cfg(test)]
mod schema;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use herb_formatter::{ClassOrder, Options};
pub use herb_linter::HerbVersion;
use herb_linter::Severity;
use herb_semantic::page::{Conventions, Preserve};

pub use self::edit::Created;
use self::keys::PreserveKeys;
pub(crate) use self::keys::{Keys, RuleKeys};
use crate::files::Filter;
use crate::glob::Glob;
use crate::yaml::{self, Node, Problem};
use crate::{Error, files};

pub const FILE_NAME: &str = ".herb.yml";
pub const OVERLAY_NAME: &str = ".herb-lint.yml";

const CLASS_SORTER: &str = "tailwind-class-sorter";

const MISNAMED: [(&str, &str); 4] =
    [(".herb.yaml", FILE_NAME), ("herb.yml", FILE_NAME), ("herb.yaml", FILE_NAME), (".herb-lint.yaml", OVERLAY_NAME)];

/// Without a config file, the nearest folder that has one of these is the project.
const PROJECT_MARKS: [&str; 7] =
    [".git", ".herb", "Gemfile", "package.json", "Rakefile", "README.md", "config/application.rb"];

#[derive(Clone)]
pub struct Config {
    root: PathBuf,
    pub(crate) keys: Keys,
    /// The files that it was read from, the one on top last.
    layers: Vec<Layer>,
    warnings: Vec<String>,
}

#[derive(Clone)]
struct Layer {
    path: PathBuf,
    bytes: Vec<u8>,
    tree: Node,
}

impl Config {
    /// The settings of a project that has no config file. `root` is absolute.
    pub fn defaults(root: &Path) -> Self {
        Self { root: root.to_owned(), keys: Keys::default(), layers: Vec::new(), warnings: Vec::new() }
    }

    /// The config of the project that `start` lies in, or the defaults if it has none.
    pub fn discover(start: &Path, working_directory: &Path) -> Result<Self, Error> {
        let root = &Self::root_of(start, working_directory);
        let paths = [FILE_NAME, OVERLAY_NAME].map(|name| root.join(name));
        let mut config = Self::from_files(root, paths.into_iter().filter(|path| path.exists()))?;
        for (misnamed, proper) in MISNAMED.into_iter().filter(|(name, _)| root.join(name).is_file()) {
            config.warnings.push(format!("{} is not read; rename it to {proper}", root.join(misnamed).display()));
        }
        Ok(config)
    }

    /// The folder of the project that `start` lies in.
    pub fn root_of(start: &Path, working_directory: &Path) -> PathBuf {
        let start = files::absolute(start, working_directory);
        let nearest = |names: &[&str]| start.ancestors().find(|it| names.iter().any(|name| it.join(name).exists()));
        nearest(&[FILE_NAME, OVERLAY_NAME]).or_else(|| nearest(&PROJECT_MARKS)).unwrap_or(working_directory).to_owned()
    }

    /// The config in a file of any name. Its folder is the project.
    pub fn load(path: &Path, working_directory: &Path) -> Result<Self, Error> {
        let path = files::absolute(path, working_directory);
        if path.is_dir() {
            return Self::discover(&path, working_directory);
        }
        let root = path.parent().unwrap_or(working_directory).to_owned();
        let overlay = Some(root.join(OVERLAY_NAME)).filter(|overlay| path.ends_with(FILE_NAME) && overlay.exists());
        Self::from_files(&root, [path].into_iter().chain(overlay))
    }

    /// A config with the keys of a file, given as JSON. Its globs are relative to `root`, which is absolute.
    pub fn from_json(json: &str, root: &Path) -> Result<Self, Error> {
        let describe = |problem: &Problem| {
            Problem { line: None, key: problem.key.clone(), message: problem.message.clone() }.describe("config")
        };
        let tree = Node::parse(json).map_err(|problem| Error::Config(describe(&problem)))?;
        let mut warnings = Vec::new();
        let keys = read_keys(&tree, describe, &mut warnings)?;
        Ok(Self { keys, warnings, ..Self::defaults(root) })
    }

    fn from_files(root: &Path, paths: impl Iterator<Item = PathBuf>) -> Result<Self, Error> {
        let (mut layers, mut warnings, mut merged) = (Vec::new(), Vec::new(), Node::default());
        for path in paths {
            let describe = |problem: &Problem| problem.describe(&path.to_string_lossy());
            let bytes = files::read(&path).map_err(|failure| Error::file(&path, failure))?;
            let tree = Node::parse_file(&path, &bytes)?;
            // Each file is read by itself first, so that a problem is found in the file that has it.
            read_keys(&tree, describe, &mut warnings)?;
            merged.merge(tree.clone(), &["include", "exclude"]);
            layers.push(Layer { path, bytes, tree });
        }
        let keys = read_keys(&merged, |problem| problem.describe(OVERLAY_NAME), &mut Vec::new())?;
        Ok(Self { root: root.to_owned(), keys, layers, warnings })
    }

    /// The folder that globs are relative to.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The file that it was read from; of two, the one underneath.
    pub fn path(&self) -> Option<&Path> {
        self.layers.first().map(|layer| layer.path.as_path())
    }

    /// What was passed over. Unknown rule names are among the [`Checker`](crate::Checker)'s warnings.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub fn fail_level(&self) -> Severity {
        self.keys.linter.fail_level.unwrap_or(Severity::Error)
    }

    pub fn log_level(&self) -> Severity {
        self.keys.linter.log_level.unwrap_or(Severity::Hint)
    }

    /// Leaves out further files and folders, given as a glob from the working directory.
    pub fn exclude(&mut self, pattern: &str, working_directory: &Path) -> Result<(), Error> {
        let absolute = files::absolute(Path::new(pattern), working_directory);
        let from_root = absolute.strip_prefix(&self.root).map_or(pattern.into(), files::with_slashes);
        self.keys.files.exclude.push(from_root.into_owned().try_into().map_err(Error::Usage)?);
        Ok(())
    }

    pub fn linter_filter(&self) -> Filter {
        let filter = self.filter(&self.keys.linter.include, &self.keys.linter.exclude);
        if self.has_reached(HerbVersion::V0_12) { filter.without_fixtures() } else { filter }
    }

    pub fn formatter_filter(&self) -> Filter {
        self.filter(&self.keys.formatter.include, &self.keys.formatter.exclude)
    }

    fn filter(&self, include: &[Glob], exclude: &[Glob]) -> Filter {
        let shared = &self.keys.files;
        Filter::new(self.root(), [&shared.include[..], include].concat(), [&shared.exclude[..], exclude].concat())
    }

    pub fn is_linter_enabled(&self) -> bool {
        self.keys.linter.enabled.unwrap_or(true)
    }

    /// A project with a config file has to ask for the formatter.
    pub fn is_formatter_enabled(&self) -> bool {
        self.keys.formatter.enabled.unwrap_or(self.layers.is_empty())
    }

    /// How templates are laid out.
    pub(crate) fn layout_options(&self) -> Options {
        let (keys, default) = (&self.keys.formatter, Options::default());
        Options {
            indent_width: keys.indent_width.map_or(default.indent_width, |it| it.0),
            indent_style: keys.indent_style.unwrap_or(default.indent_style),
            max_line_length: keys.max_line_length.map_or(default.max_line_length, |it| it.0),
            layout: keys.layout.unwrap_or(default.layout),
            max_attributes_per_line: keys.max_attributes_per_line.map_or(default.max_attributes_per_line, |it| it.0),
            class_order: None,
            wrap_ruby: keys.wrap_ruby.unwrap_or(default.wrap_ruby),
            compact_control_flow: keys.compact_control_flow.unwrap_or(default.compact_control_flow),
            single_line_threshold_ratio: keys
                .single_line_threshold_ratio
                .map_or(default.single_line_threshold_ratio, |it| it.0),
        }
    }

    /// The same, with the order of classes if the config asks for one. That reads the project's style sheets.
    pub fn format_options(&self) -> Options {
        let sorts = self.keys.formatter.rewriter.pre.iter().any(|name| name == CLASS_SORTER);
        Options { class_order: sorts.then(|| Arc::new(self.class_order())), ..self.layout_options() }
    }

    fn class_order(&self) -> ClassOrder {
        let read =
            |path: &str| files::read(&self.root.join(path)).ok().map(|it| String::from_utf8_lossy(&it).into_owned());
        let mut order = ClassOrder::of_project(&read);
        order.sorts_in_helpers = self.version().is_none_or(|version| version >= HerbVersion::V0_12);
        order
    }

    pub fn conventions(&self) -> Conventions {
        let PreserveKeys { classes, elements, helpers } = self.keys.formatter.preserve.clone();
        let preserved = Arc::new(Preserve { classes, elements, helpers });
        Conventions { whitespace: self.keys.formatter.whitespace.unwrap_or_default(), preserved }
    }

    /// Those that the config names but that are not run.
    pub fn unavailable_rewriters(&self) -> impl Iterator<Item = &String> {
        let rewriters = &self.keys.formatter.rewriter;
        rewriters.pre.iter().filter(|name| *name != CLASS_SORTER).chain(&rewriters.post)
    }

    pub fn version(&self) -> Option<HerbVersion> {
        self.keys.version.as_deref().and_then(HerbVersion::parse)
    }

    /// Whether it asks for what came with this version.
    pub(crate) fn has_reached(&self, version: HerbVersion) -> bool {
        self.version().is_none_or(|configured| configured >= version)
    }

    /// A message about a key, with the file and the line that have it.
    pub fn describe(&self, keys: &[&str], message: String) -> String {
        let place = self.layers.iter().rev().find_map(|layer| Some((&layer.path, layer.tree.entry(keys)?.start.line)));
        let problem = Problem { line: place.map(|(_, line)| line), key: keys.join("."), message };
        problem.describe(&place.map_or("config".into(), |(path, _)| path.to_string_lossy()))
    }
}

fn read_keys(tree: &Node, describe: impl Fn(&Problem) -> String, warnings: &mut Vec<String>) -> Result<Keys, Error> {
    let refuse = |problem| Error::Config(describe(&problem));
    let (mut keys, unknown) = yaml::read::<Keys>(tree).map_err(refuse)?;
    let mut unknown_options = Vec::new();
    keys.linter.rule_options = rule_options::read(tree, &mut unknown_options).map_err(refuse)?;
    warnings.extend(unknown_options.iter().map(&describe));
    let version = keys.version.as_deref().map(HerbVersion::parse);
    if version == Some(None) {
        let message = format!("not a version such as {}, so it holds back no rule", HerbVersion::CURRENT);
        let line = tree.entry(&["version"]).map(|entry| entry.start.line);
        warnings.push(describe(&Problem { line, key: "version".into(), message }));
    }
    // Any key may be one of a later Herb, and the Node linter lets a rule have any key at all.
    let is_from_later_herb = version.flatten().is_some_and(|version| version > HerbVersion::CURRENT);
    // Top-level keys that start with `x-` are there to hold anchors.
    for key in unknown.into_iter().filter(|key| !key.problem.key.starts_with("x-")) {
        if key.looks_misspelt && !is_from_later_herb && !key.problem.key.starts_with("linter.rules.") {
            return Err(Error::Config(describe(&key.problem)));
        }
        warnings.push(describe(&key.problem));
    }
    Ok(keys)
}
