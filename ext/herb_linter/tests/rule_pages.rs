//! `docs/rules/` is generated from the rules. `rake docs` writes it.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use herb_linter::{RULES, deliberate_changes, index_page};

#[test]
fn the_pages_are_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/rules");
    let pages = RULES.iter().map(|rule| (format!("{}.md", rule.name), rule.page()));
    let expected: BTreeMap<_, _> = pages.chain([("README.md".to_owned(), index_page())]).collect();

    if env::var_os("UPDATE_DOCS").is_some() {
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        expected.iter().for_each(|(name, page)| fs::write(folder.join(name), page).unwrap());
    }

    assert_eq!(fs::read_dir(&folder).unwrap().count(), expected.len(), "run `rake docs`");
    for (name, page) in expected {
        assert!(fs::read_to_string(folder.join(&name)).is_ok_and(|it| it == page), "{name} is stale; run `rake docs`");
    }
}

#[test]
fn the_page_on_fixes_lists_the_changes_made_on_purpose() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/fixes.md");
    let page = fs::read_to_string(&path).unwrap();
    let (before, table) = page.split_at(page.find("| Rule | What changes |").unwrap());
    let expected = format!("{before}{}\n{}", deliberate_changes(), table.split_once("\n\n").unwrap().1);

    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &expected).unwrap();
    }
    assert!(fs::read_to_string(&path).unwrap() == expected, "fixes.md is stale; run `rake docs`");
}
