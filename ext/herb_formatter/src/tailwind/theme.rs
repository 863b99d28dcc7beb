//! What a project's style sheet adds to Tailwind 4: theme variables, utilities and variants.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::text::last_line;

#[derive(Debug, Default)]
pub struct Theme {
    /// Without their `--`.
    pub(super) variables: FxHashSet<String>,
    /// By name. That of one which takes a value ends in `-*`.
    pub(super) utilities: FxHashMap<String, Utility>,
    /// In the order of their definition.
    pub(super) variants: Vec<String>,
}

/// All that an `@utility` sets, at any depth.
#[derive(Debug, Default)]
pub(super) struct Utility {
    pub(super) properties: Vec<String>,
    pub(super) applied: Vec<String>,
}

impl Theme {
    /// Takes in one style sheet, and returns the paths that it imports.
    pub fn read(&mut self, css: &str) -> Vec<String> {
        let (mut imports, mut blocks) = (Vec::new(), Vec::<&str>::new());
        let css = without_comments(css);
        for statement in css.split_inclusive([';', '{', '}']) {
            let text = statement.trim_end_matches([';', '{', '}']).trim();
            let (keyword, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            let first_argument =
                || rest.split_whitespace().next().unwrap_or_default().trim_matches(['"', '\'']).to_owned();
            match keyword {
                "@import" => imports.push(first_argument()),
                "@custom-variant" => self.variants.push(first_argument()),
                _ if statement.ends_with('{') => {}
                _ => self.declare(blocks.first().copied().unwrap_or_default(), text),
            }
            if statement.ends_with('{') {
                blocks.push(text);
            } else if statement.ends_with('}') {
                blocks.pop();
            }
        }
        imports
    }

    /// `block` is the start of the outermost one around the declaration.
    fn declare(&mut self, block: &str, declaration: &str) {
        let property = declaration.split_once(':').map(|(property, _)| property.trim());
        if let Some(name) = block.strip_prefix("@utility") {
            let utility = self.utilities.entry(name.trim().to_owned()).or_default();
            match declaration.strip_prefix("@apply") {
                Some(classes) => utility.applied.extend(classes.split_whitespace().map(str::to_owned)),
                None => utility.properties.extend(property.map(str::to_owned)),
            }
        } else if block.starts_with("@theme") {
            self.variables.extend(property.and_then(|it| it.strip_prefix("--")).map(str::to_owned));
        }
    }
}

fn without_comments(css: &str) -> String {
    let (mut result, mut rest) = (String::with_capacity(css.len()), css);
    // A glob, as in `@source "app/**/*.erb"`, starts none.
    while let Some(start) = rest.match_indices("/*").map(|(at, _)| at).find(|&at| !is_in_string(&rest[..at])) {
        result.push_str(&rest[..start]);
        rest = rest[start + "/*".len()..].split_once("*/").map_or("", |(_, after)| after);
    }
    result + rest
}

fn is_in_string(before: &str) -> bool {
    let line = last_line(before);
    ['"', '\''].into_iter().any(|quote| line.matches(quote).count() % 2 == 1)
}
