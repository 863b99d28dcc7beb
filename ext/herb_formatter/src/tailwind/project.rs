//! Finds out which Tailwind a project has, and how it is set up.

use std::sync::atomic::{AtomicBool, Ordering};

use herb_semantic::css;
use rustc_hash::FxHashSet;

use super::config;
use super::order::Order;
use super::theme::{References, Theme, Version};

/// The first that leads to Tailwind is taken. The Node formatter looks in the first nine.
const STYLE_SHEETS: [&str; 16] = [
    "app/assets/tailwind/application.css",
    "app/assets/stylesheets/application.tailwind.css",
    "app/assets/stylesheets/application.css",
    "src/styles/tailwind.css",
    "src/tailwind.css",
    "styles/tailwind.css",
    "tailwind.css",
    "app.css",
    "src/app.css",
    "app/assets/stylesheets/application.postcss.css",
    "app/assets/stylesheets/application.scss",
    "app/assets/stylesheets/tailwind.css",
    "app/frontend/entrypoints/application.css",
    "app/frontend/stylesheets/application.css",
    "app/javascript/entrypoints/application.css",
    "app/javascript/stylesheets/application.css",
];

/// Gives a file's text by its path from the project's root.
type Read<'r> = &'r dyn Fn(&str) -> Option<String>;

/// The order of classes in one project.
#[derive(Debug)]
pub struct ClassOrder {
    /// Whether a literal `class:` of a helper is sorted too.
    pub sorts_in_helpers: bool,
    order: Order,
    /// Why `order` is only a guess, by which nothing is sorted.
    doubt: Option<String>,
    is_doubt_worth_telling: AtomicBool,
}

impl ClassOrder {
    pub fn of_project(read: Read) -> Self {
        let (mut theme, references) = read_style_sheets(read);
        // Tailwind 2 has the directives of version 3.
        let version = match references.version {
            Some(Version::Four) => Some(Ok(Version::Four)),
            by_directives => installed_version(read).or(by_directives.map(Ok)),
        };
        let config = references.config.or_else(|| config_path(read).filter(|_| version != Some(Ok(Version::Four))));
        theme.is_partial |= references.version.is_none() && config.is_none();

        let is_in_use = version.is_some() || config.is_some();
        let version = version
            .unwrap_or_else(|| Err("no style sheet, package.json or Gemfile.lock tells Tailwind's version".to_owned()));
        let mut read_config = |path: String, version| {
            let result = read(&path).map_or(Err("cannot be read"), |source| config::read(&source, version, &mut theme));
            result.map_err(|cause| format!("{path} {cause}"))
        };
        let outcome =
            version.and_then(|version| config.map(|path| read_config(path, version)).transpose().map(|_| version));
        let order = Order { version: *outcome.as_ref().unwrap_or(&Version::Four), theme };
        Self {
            sorts_in_helpers: false,
            order,
            doubt: outcome.err(),
            is_doubt_worth_telling: AtomicBool::new(is_in_use),
        }
    }

    /// Why classes keep their order. A project that shows no sign of Tailwind is told only once a list looks unsorted.
    pub fn warning(&self) -> Option<&str> {
        self.doubt.as_deref().filter(|_| self.is_doubt_worth_telling.load(Ordering::Relaxed))
    }

    /// None if they stay as they are.
    pub(super) fn sort<'c>(&self, classes: &[&'c str]) -> Option<Vec<&'c str>> {
        let sorted = self.order.sort(classes);
        if self.doubt.is_some() && sorted != classes {
            self.is_doubt_worth_telling.store(true, Ordering::Relaxed);
        }
        self.doubt.is_none().then_some(sorted)
    }
}

fn read_style_sheets(read: Read) -> (Theme, References) {
    let mut candidates = STYLE_SHEETS.iter().filter_map(|path| Some(read_with_imports(path, read(path)?, read)));
    let first = candidates.next().unwrap_or_default();
    if first.1.version.is_some() { first } else { candidates.find(|(_, it)| it.version.is_some()).unwrap_or(first) }
}

/// The path of the config that comes back is from the project's root.
fn read_with_imports(path: &str, source: String, read: Read) -> (Theme, References) {
    let (mut theme, mut all) = (Theme::default(), References::default());
    let (mut waiting, mut seen) = (vec![(path.to_owned(), source)], FxHashSet::from_iter([path.to_owned()]));
    while let Some((path, source)) = waiting.pop() {
        let References { version, imports, config } = theme.read_style_sheet(&css::from_source(&path, &source));
        all.version = all.version.or(version);
        all.config = all.config.or(config.map(|config| beside(&path, &config)));
        for import in imports.iter().rev() {
            let mut names = [beside(&path, import), beside(&path, &format!("{import}.css"))].into_iter();
            match names.find_map(|name| Some((name.clone(), read(&name)?))) {
                Some(file) => waiting.extend(seen.insert(file.0.clone()).then_some(file)),
                // A package may bring utilities of its own.
                None => theme.is_partial |= !import.contains("//"),
            }
        }
    }
    (theme, all)
}

/// The path that `relative` means in the file at `path`.
fn beside(path: &str, relative: &str) -> String {
    let mut parts: Vec<&str> = path.split('/').collect();
    parts.pop();
    for part in relative.split('/').filter(|part| !matches!(*part, "" | ".")) {
        if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
            parts.push(part);
        }
    }
    parts.join("/")
}

fn config_path(read: Read) -> Option<String> {
    let in_folder = |folder| ["js", "cjs", "mjs", "ts"].map(|extension| format!("{folder}tailwind.config.{extension}"));
    ["", "config/"].into_iter().flat_map(in_folder).find(|path| read(path).is_some())
}

fn installed_version(read: Read) -> Option<Result<Version, String>> {
    let major_after = |path: &str, key: &str| {
        let text = read(path)?;
        let value = text.split_once(key)?.1.split([',', '\n']).next()?;
        value.split(|it: char| !it.is_ascii_digit()).find_map(|digits| digits.parse::<u32>().ok())
    };
    let major = major_after("node_modules/tailwindcss/package.json", "\"version\":")
        .or_else(|| major_after("package.json", "\"tailwindcss\":"))
        .or_else(|| major_after("Gemfile.lock", "\n    tailwindcss-ruby ("))
        // Its second version has Tailwind 3 inside.
        .or_else(|| major_after("Gemfile.lock", "\n    tailwindcss-rails (").map(|it| if it == 2 { 3 } else { it }))?;
    Some(match major {
        3 => Ok(Version::Three),
        4 => Ok(Version::Four),
        _ => Err(format!("only the order of Tailwind 3 and 4 is known, not that of version {major}")),
    })
}
