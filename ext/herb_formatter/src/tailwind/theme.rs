//! What a project adds to Tailwind, and the part of that which its style sheets say.

use herb_semantic::css::{self, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

use super::table::Layer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Version {
    Three,
    Four,
}

#[derive(Debug, Default)]
pub(super) struct Theme {
    pub(super) prefix: String,
    /// By section and key, as in `color-tea`.
    pub(super) values: FxHashMap<String, String>,
    /// The sections that have lost their default keys. An empty name stands for all.
    pub(super) replaced: FxHashSet<String>,
    /// Version 4's, by name. That of one which takes a value ends in `-*`.
    pub(super) utilities: FxHashMap<String, Utility>,
    /// Version 3's classes in an `@layer`, each numbered by its first rule.
    pub(super) layered: FxHashMap<String, (Layer, usize)>,
    /// In the order of their definition.
    pub(super) variants: Vec<String>,
    /// Whether `dark` comes before the screens, as it does with version 3's `darkMode: "class"`.
    pub(super) has_early_dark: bool,
    /// Whether there may be more classes, from a plugin or from something else that is not read.
    pub(super) is_partial: bool,
}

/// All that an `@utility` sets, at any depth.
#[derive(Debug, Default)]
pub(super) struct Utility {
    pub(super) properties: Vec<String>,
    pub(super) applied: Vec<String>,
}

/// What a style sheet says of other files, and of Tailwind itself.
#[derive(Default)]
pub(super) struct References {
    pub(super) version: Option<Version>,
    pub(super) imports: Vec<String>,
    pub(super) config: Option<String>,
}

impl Theme {
    pub(super) fn keeps_defaults_of(&self, section: &str) -> bool {
        self.replaced.is_empty() || !self.replaced.contains(section) && !self.replaced.contains("")
    }

    pub(super) fn read_style_sheet(&mut self, css: &str) -> References {
        let mut references = References::default();
        for statement in css::parse(css) {
            let Some((keyword, prelude)) = statement.as_at_rule() else { continue };
            let name = first_argument(prelude);
            match (keyword, name) {
                ("tailwind", "base" | "components") | ("import", "tailwindcss/base" | "tailwindcss/components") => {
                    references.version = Some(Version::Three);
                }
                ("import", "tailwindcss" | "tailwindcss/theme" | "tailwindcss/theme.css") => {
                    references.version = Some(Version::Four);
                    let prefix = prelude.split_once("prefix(").and_then(|(_, rest)| rest.split(')').next());
                    prefix.unwrap_or_default().trim().clone_into(&mut self.prefix);
                }
                ("import", _) if !name.starts_with("tailwindcss/") => references.imports.push(name.to_owned()),
                ("config", _) => references.config = Some(name.to_owned()),
                ("plugin", _) => self.is_partial = true,
                ("custom-variant" | "variant", _) => self.variants.push(name.to_owned()),
                ("theme", _) => {
                    statement.children().iter().filter_map(Statement::as_declaration).for_each(|it| self.set(it))
                }
                ("utility", _) => self.utilities.entry(name.to_owned()).or_default().read(statement.children()),
                ("layer", "components") => self.read_layer(Layer::Components, statement.children()),
                ("layer", "utilities") => self.read_layer(Layer::Utilities, statement.children()),
                _ => {}
            }
        }
        references
    }

    fn set(&mut self, (variable, value): (&str, &str)) {
        let name = variable.trim_start_matches('-');
        match name.strip_suffix('*').map(|section| section.trim_end_matches('-')) {
            Some(section) => _ = self.replaced.insert(section.to_owned()),
            None => _ = self.values.insert(name.to_owned(), value.to_owned()),
        }
    }

    fn read_layer(&mut self, layer: Layer, statements: &[Statement]) {
        for rule in statements.iter().filter(|it| it.block.is_some()) {
            let number = self.layered.len();
            let classes = rule.head.split('.').skip(1).filter_map(|rest| rest.split(|it| !css::is_in_name(it)).next());
            for class in classes.filter(|_| rule.as_at_rule().is_none()) {
                self.layered.entry(class.to_owned()).or_insert((layer, number));
            }
            self.read_layer(layer, rule.children());
        }
    }
}

impl Utility {
    fn read(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let Some(("apply", classes)) = statement.as_at_rule() {
                self.applied.extend(classes.split_whitespace().map(str::to_owned));
            }
            self.properties.extend(statement.as_declaration().map(|(property, _)| property.to_owned()));
            self.read(statement.children());
        }
    }
}

fn first_argument(prelude: &str) -> &str {
    let first = prelude.split_whitespace().next().unwrap_or_default();
    first.trim_start_matches("url(").trim_matches(['"', '\'', ')'])
}
