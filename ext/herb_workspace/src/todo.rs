//! The offenses that a project has accepted for now, counted by file and rule.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use herb_linter::{Lint, Linter, Offense, RuleSet};
use herb_syntax::Text;
use serde::Deserialize;

use crate::yaml::{self, Node, Problem};
use crate::{Error, files};

pub const FILE_NAME: &str = ".herb-todo.yml";
const FORMAT_VERSION: usize = 1;
const HEADER: &str =
    "# Offenses that herb-lint holds back, by file and rule. `herb-lint --generate-todo` writes this file.";

/// Offenses by rule name.
pub type Counts = BTreeMap<String, usize>;

pub struct Todo {
    root: PathBuf,
    /// What the file holds, if there is one.
    saved: Option<Vec<u8>>,
    files: BTreeMap<String, Counts>,
}

/// What the todo file did for one template.
#[derive(Clone, Copy, Debug, Default)]
pub struct Held {
    pub offenses: usize,
    /// How many more it lists than there are now.
    pub spare: usize,
    /// How many are reported although it lists them, because their rule has new ones in this file.
    pub exceeded: usize,
}

#[derive(Deserialize)]
struct Header {
    version: usize,
}

#[derive(Deserialize)]
struct Body {
    #[serde(default)]
    files: BTreeMap<String, Counts>,
}

impl Todo {
    /// The project's todo file. Where there is none, nothing is held back.
    pub fn load(root: &Path) -> Result<Self, Error> {
        let mut todo = Self::unread(root)?;
        let Some(bytes) = &todo.saved else { return Ok(todo) };
        let path = root.join(FILE_NAME);
        let text = Text::decode(bytes).map_err(|refusal| Error::file(&path, refusal))?;
        todo.files =
            parse(text.as_str()).map_err(|problem| Error::Config(problem.describe(&path.to_string_lossy())))?;
        Ok(todo)
    }

    /// An empty one that takes the place of the project's, in whatever state a merge has left that.
    pub fn unread(root: &Path) -> Result<Self, Error> {
        let path = root.join(FILE_NAME);
        let saved = path.exists().then(|| files::read(&path)).transpose().map_err(|it| Error::file(&path, it))?;
        Ok(Self { root: root.to_owned(), saved, files: BTreeMap::new() })
    }

    pub fn exists(&self) -> bool {
        self.saved.is_some()
    }

    /// Takes out the offenses of each rule that has no more than are listed. Where it has more, there is no telling
    /// which are new, and all stay.
    pub fn hold_back(&self, path: &str, lint: &mut Lint, linter: &Linter, rules: &RuleSet) -> Held {
        let mut held = Held::default();
        for (name, &listed) in self.files.get(path).into_iter().flatten() {
            let Some(rule) = linter.rule_of_code(name).filter(|&rule| rules.contains(rule)) else { continue };
            let is_listed = |offense: &Offense| {
                offense.rule == rule && [linter.code(offense), linter.rule_name(rule)].contains(&name.as_str())
            };
            let found = lint.offenses.iter().filter(|offense| is_listed(offense)).count();
            if found > listed {
                held.exceeded += listed;
                continue;
            }
            lint.offenses.retain(|offense| !is_listed(offense));
            held.offenses += found;
            // Some rules do not run on a file that does not parse.
            let has_run = !lint.has_parse_errors && lint.failures.iter().all(|failure| failure.rule != rule);
            let is_known = has_run && linter.reporter(name, rules).is_some();
            held.spare = held.spare.saturating_add(if is_known { listed - found } else { 0 });
        }
        held
    }

    /// How many offenses it lists for files that are gone. Those that `was_seen` need not be looked for.
    pub fn orphans(&self, was_seen: impl Fn(&str) -> bool) -> usize {
        let gone = self.files.iter().filter(|(path, _)| !was_seen(path) && !self.root.join(path).exists());
        gone.flat_map(|(_, counts)| counts.values()).fold(0, |sum, &count| sum.saturating_add(count))
    }

    /// Records what was found, forgets files that are gone, and writes the file. Returns its offenses and files.
    pub fn save(mut self, found: impl Iterator<Item = (String, Counts)>) -> Result<(usize, usize), Error> {
        self.files.retain(|path, _| self.root.join(path).exists());
        self.files.extend(found);
        self.files.retain(|_, counts| !counts.is_empty());

        let (path, text) = (self.root.join(FILE_NAME), self.text());
        let written = match &self.saved {
            Some(saved) if *saved == text.as_bytes() => Ok(()),
            Some(saved) => files::replace(&path, saved, text.as_bytes()),
            None => files::create(&path, text.as_bytes()),
        };
        written.map_err(|failure| Error::file(&path, failure))?;
        Ok((self.files.values().flat_map(Counts::values).sum(), self.files.len()))
    }

    /// It has no date and no total, which would differ on every branch.
    fn text(&self) -> String {
        let mut text = format!("{HEADER}\nversion: {FORMAT_VERSION}\nfiles:\n");
        for (path, counts) in &self.files {
            _ = writeln!(text, "\n  {}:", key(path));
            counts.iter().for_each(|(rule, count)| _ = writeln!(text, "    {}: {count}", key(rule)));
        }
        text
    }
}

fn parse(text: &str) -> Result<BTreeMap<String, Counts>, Problem> {
    let tree = Node::parse(text)?;
    if tree == Node::default() {
        return Ok(BTreeMap::new());
    }
    match yaml::read::<Header>(&tree)?.0.version {
        FORMAT_VERSION => Ok(yaml::read::<Body>(&tree)?.0.files),
        version => {
            let message = format!("it is in format {version}, and this herb-lint reads format {FORMAT_VERSION}");
            Err(Problem { message, ..Problem::default() })
        }
    }
}

/// In quotes unless it is plainly a name. A JSON string is a YAML string too.
fn key(name: &str) -> String {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.contains(['.', '-', '/'])
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-./+".contains(c));
    if is_plain { name.to_owned() } else { serde_json::Value::from(name).to_string() }
}
