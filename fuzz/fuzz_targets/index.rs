//! Whatever an application's files hold, every question about them gets an answer, and the same one each time.

#![no_main]

use herb_index::Index;
use herb_linter::{File, Linter, RuleSet, Settings};

/// The input is cut at each form feed, and its parts are the content of these, in turn.
const PATHS: [&str; 16] = [
    "app/views/teas/show.html.erb",
    "app/views/teas/_tea.html.erb",
    "config/locales/en.yml",
    "app/controllers/teas_controller.rb",
    "app/views/layouts/application.html.erb",
    "app/views/application/_cup.html.haml",
    "config/application.rb",
    "Gemfile.lock",
    "app/javascript/controllers/index.js",
    "app/javascript/controllers/tea_controller.ts",
    "app/javascript/controllers/cup_controller.js",
    "config/importmap.rb",
    "app/helpers/teas_helper.rb",
    "app/assets/stylesheets/teas.css",
    "config/vite.json",
    "app/frontend/entrypoints/teas.js",
];

libfuzzer_sys::fuzz_target!(|input: &str| {
    let text = input.replace('\r', "\n");
    let files: Vec<_> = PATHS.into_iter().zip(text.split('\u{C}')).collect();
    let linter = Linter::new(Settings::default());
    let rules: RuleSet = linter.rule_ids().collect();
    let offenses = |index: &Index, (path, text): (&str, &str)| {
        index.destination(path);
        linter.lint(&File { path, bytes: text.as_bytes(), rules: &rules, index: Some(index) }).map(|lint| lint.offenses)
    };

    let shared = Index::of_files(&files);
    for &template in files.iter().filter(|(path, _)| path.ends_with(".erb")) {
        assert_eq!(offenses(&shared, template), offenses(&Index::of_files(&files), template));
    }
});
