//! Finds a project's Tailwind style sheet, and those that it imports.

use std::path::{Path, PathBuf};

use herb_formatter::{ClassOrder, Theme};
use rustc_hash::FxHashSet;

use crate::files;

pub(super) const SORTER: &str = "tailwind-class-sorter";

/// Where the Node formatter looks. The first that exists is taken.
const STYLE_SHEETS: [&str; 9] = [
    "app/assets/tailwind/application.css",
    "app/assets/stylesheets/application.tailwind.css",
    "app/assets/stylesheets/application.css",
    "src/styles/tailwind.css",
    "src/tailwind.css",
    "styles/tailwind.css",
    "tailwind.css",
    "app.css",
    "src/app.css",
];

pub(super) fn class_order(root: &Path) -> ClassOrder {
    let (mut theme, mut seen) = (Theme::default(), FxHashSet::default());
    let mut waiting = Vec::from_iter(STYLE_SHEETS.iter().map(|path| root.join(path)).find(|path| path.is_file()));
    while let Some(path) = waiting.pop() {
        // Style sheets may import each other.
        if !files::real_path(&path).is_ok_and(|real| seen.insert(real)) {
            continue;
        }
        let Ok(css) = files::read(&path) else { continue };
        let imports = theme.read(&String::from_utf8_lossy(&css));
        waiting.extend(imports.iter().rev().filter_map(|import| imported_file(import, &path)));
    }
    ClassOrder::new(theme)
}

/// None for a package, such as `tailwindcss` itself.
fn imported_file(import: &str, importer: &Path) -> Option<PathBuf> {
    let names = [import.to_owned(), format!("{import}.css")];
    names.iter().map(|name| importer.with_file_name(name)).find(|path| path.is_file())
}
