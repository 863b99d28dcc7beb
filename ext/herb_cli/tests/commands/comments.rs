//! Counts in disable comments, and erb_lint's comments.

use crate::project::{LOWERCASE, Project};

/// The lines on which an element's name is reported.
fn lines(template: &str) -> Vec<u64> {
    let report = Project::with(&[("a.html.erb", template)])
        .lint(&format!("--json --only {LOWERCASE},html-no-self-closing"))
        .json();
    report["offenses"].as_array().unwrap().iter().map(|it| it["location"]["start"]["line"].as_u64().unwrap()).collect()
}

#[test]
fn a_count_is_for_the_whole_file() {
    let with = |count| lines(&format!("<BR>\n<BR>\n<%# a %><%# herb:disable {LOWERCASE} {count} %>\n<BR>\n"));

    assert_eq!(with("3"), [0; 0]);
    assert_eq!(with("all"), [0; 0]);
    assert_eq!(with("1"), [2, 4]);
    assert_eq!(with("4"), [1, 2, 4]);
}

#[test]
fn erb_lints_comments_are_obeyed() {
    assert_eq!(lines("<br /> <%# erb_lint:disable Rubocop, SelfClosingTag %>\n<br />\n"), [2]);
    assert_eq!(lines("<br /><%= a # erblint:disable SelfClosingTag\n%>\n"), [0; 0]);
    assert_eq!(lines("<br /> <%# erb_lint:disable RightTrim %>\n"), [1]);
    assert_eq!(lines("<br /> <%= '# erb_lint:disable SelfClosingTag ' %>\n"), [1]);
}
