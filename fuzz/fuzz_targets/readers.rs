//! Whatever one file of a small application holds, every question that leads to it gets an answer.

#![no_main]

use std::collections::BTreeMap;
use std::fs;
use std::sync::{Arc, LazyLock};

use herb_index::{Companion, Index};
use herb_linter::{File, Linter, RuleSet, Settings};
use herb_semantic::page::Conventions;

const APPLICATION: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../spec/fixtures/tea_shop");

const TEMPLATE: &str = "app/views/teas/show.html.erb";

/// The input's first byte is a letter from `a` on. It picks the file that the rest stands in for.
const PATHS: [&str; 14] = [
    "config/routes.rb",
    "config/application.rb",
    "config/locales/fr.yml",
    "db/schema.rb",
    "db/stock_structure.sql",
    "app/controllers/teas_controller.rb",
    "app/helpers/teas_helper.rb",
    "app/models/tea.rb",
    "app/models/pot.rb",
    "app/javascript/controllers/index.js",
    "app/javascript/controllers/kettle_controller.js",
    "app/javascript/controllers/cup_controller.ts",
    "app/assets/stylesheets/teas.css",
    "app/assets/stylesheets/more.scss",
];

static FILES: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let read = |path: &str| Some((path.to_owned(), fs::read_to_string(format!("{APPLICATION}/{path}")).ok()?));
    PATHS.into_iter().chain([TEMPLATE]).filter_map(read).collect()
});

static LINTER: LazyLock<Linter> = LazyLock::new(|| Linter::new(Settings::default()));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((letter, bytes)) = input.split_first() else { return };
    let Some(&path) = PATHS.get(usize::from(letter.wrapping_sub(b'a'))) else { return };
    let Ok(text) = herb_syntax::Text::decode(bytes) else { return };
    let mut files = FILES.clone();
    files.insert(path.to_owned(), text.as_str().to_owned());
    let index = Index::new(Arc::new(files), Conventions::default());
    let rules: RuleSet = LINTER.rule_ids().collect();
    let file = |path, bytes| File { path, bytes, rules: &rules, index: Some(&index) };

    let template = &FILES[TEMPLATE];
    LINTER.lint(&file(TEMPLATE, template.as_bytes())).unwrap();
    index.informed_destination(TEMPLATE, &index.destination(TEMPLATE).parse(template).unwrap());
    if let Some(kind) = Companion::of(path) {
        LINTER.lint_companion(&file(path, bytes), kind);
    }
});
