//! What is still found in a template whose markup has an error.

use crate::project::{LOWERCASE, Project};

const STRAY: &str = "</li>\n";

fn project(config: &str, template: &str) -> Project {
    Project::with(&[(".herb.yml", config), ("a.html.erb", template)])
}

#[test]
fn an_error_in_the_todo_file_hides_no_new_offense() {
    let project = project("", STRAY);
    project.lint("--generate-todo").exits(0);
    project.write("a.html.erb", format!("{STRAY}<%= params[:q].html_safe %>\n"));

    assert_eq!(project.found("code", ""), ["erb-no-unsafe-raw"]);
}

#[test]
fn the_file_is_never_rewritten() {
    let template = format!("{STRAY}<BR>\n");
    let project = project("", &template);

    assert_eq!(project.found("code", "--fix-dangerously"), ["parser-no-errors", LOWERCASE]);
    assert_eq!(project.read("a.html.erb"), template);
}

#[test]
fn nothing_is_said_that_depends_on_how_the_markup_was_read() {
    let templates = [
        "<a href=\"/a\"><a href=\"/b\">B</a></a></li>\n",
        "<svg><linearGradient id=\"a\" /><path />\n",
        "<p class=\"a>Tea</p>\n<p class=\"b\" class=c>Milk</p>\n",
    ];
    for template in templates {
        assert_eq!(project("", template).found("code", ""), ["parser-no-errors"], "{template}");
    }
}

#[test]
fn the_summary_counts_the_files_that_went_unchecked() {
    let older = project("version: 0.11.0", &format!("{STRAY}<BR>\n"));

    assert_eq!(older.found("code", ""), ["parser-no-errors"]);
    older.lint("").prints("Unchecked 1 file with parse errors; version 0.12.0");
    project("", "<%= total( %>\n").lint("").prints("Unchecked 1 file with parse errors\n");
    assert!(!project("", STRAY).lint("").out.contains("Unchecked"));
}
