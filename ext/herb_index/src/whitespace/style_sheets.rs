//! The rules of the application's style sheets, and of the `<style>` elements in its layouts.

use std::sync::{Arc, OnceLock};

use herb_semantic::css;
use herb_semantic::page::StyleRules;
use herb_syntax::Tree;

use crate::files::{FileId, FilePath};
use crate::views::Views;

#[derive(Default)]
pub(super) struct Cache(OnceLock<Arc<StyleRules>>);

#[derive(Clone, Copy)]
pub(super) struct StyleSheets<'i> {
    pub(super) views: Views<'i>,
    pub(super) cache: &'i Cache,
}

impl<'i> StyleSheets<'i> {
    pub(super) fn rules(self) -> &'i Arc<StyleRules> {
        self.cache.0.get_or_init(|| {
            let files = self.views.files;
            let layouts = files.catalog().all().filter(|(_, path)| may_hold_rules(*path));
            let mut sheets: Vec<String> = layouts.flat_map(|(file, _)| self.in_layout(file)).collect();
            sheets.extend(files.style_sheets().iter().filter_map(|path| self.read(path)));
            Arc::new(StyleRules::of(&sheets))
        })
    }

    fn read(self, path: &str) -> Option<String> {
        let source = Some(self.views.files.read_anyhow(path)).filter(|source| StyleRules::may_be_in(source))?;
        if source.len() > css::MAX_SIZE {
            self.views
                .files
                .warnings
                .add(format!("{path}: not read, as it is larger than {} MiB", css::MAX_SIZE >> 20));
            return None;
        }
        Some(css::from_source(path, &source).into_owned())
    }

    fn in_layout(self, file: FileId) -> Vec<String> {
        let text =
            self.views.files.text(file).ok().filter(|text| text.contains("<style") && StyleRules::may_be_in(text));
        text.and_then(|text| Tree::parse(text).ok()).map(|tree| StyleRules::sheets_in(&tree)).unwrap_or_default()
    }
}

/// Whether a template's `<style>` counts for other templates.
pub(super) fn may_hold_rules(path: FilePath) -> bool {
    path.is_template() && path.is_under("layouts")
}

#[test]
fn reads_what_the_project_wrote_and_not_what_was_built() {
    let is_read = |path: &str| {
        let index = crate::Index::of_files(&[(path, ".a { white-space: pre }")]);
        !index.whitespace().style_sheets().rules().is_empty()
    };
    for path in ["app/assets/stylesheets/a.css", "app/components/a.scss", "public/css/a.css", "vendor/assets/a.less"] {
        assert!(is_read(path), "{path}");
    }
    for path in ["app/assets/builds/a.css", "public/assets/a.css", "node_modules/a/b.css", "vendor/bundle/a.css"] {
        assert!(!is_read(path), "{path}");
    }
}
