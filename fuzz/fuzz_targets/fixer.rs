//! With all rules and at every level, fixing adds no parse error and leaves nothing for a second run. The safe
//! fixes that change nothing on purpose keep the page, however many passes they take.

#![no_main]

use herb_fuzz::assert_same_page;
use herb_linter::{File, Linter, RuleSet, Safety, Settings};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let linter = Linter::new(Settings::default());
    let rules: RuleSet = linter.rule_ids().collect();
    let file = File { path: "app/views/posts/_post.html.erb", bytes, rules: &rules, index: None };
    let Ok(before) = linter.lint(&file) else { return };

    if !before.has_parse_errors {
        let modest = rules.iter().filter(|rule| rule.built_in().is_some_and(|rule| rule.changes.is_none())).collect();
        assert_same_page(bytes, &linter.fix(&File { rules: &modest, ..file }, Safety::Safe).unwrap().bytes);
    }
    for level in Safety::ALL {
        let once = linter.fix(&file, level).expect("what can be linted can be fixed").bytes;
        if before.has_parse_errors {
            return assert_eq!(once, bytes);
        }
        let twice = linter.fix(&File { bytes: &once, ..file }, level).expect("the result is a template");
        assert!(!twice.lint.has_parse_errors);
        assert_eq!(twice.bytes.escape_ascii().to_string(), once.escape_ascii().to_string(), "{level}");
    }
});
