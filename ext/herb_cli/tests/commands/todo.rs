use std::fs;

use crate::project::{CLEAN, Project, SHOUTING, SINGLE_QUOTED};

fn adopted() -> Project {
    let project =
        Project::with(&[("old/a.html.erb", SHOUTING), ("b: #1.html.erb", SINGLE_QUOTED), ("c.html.erb", CLEAN)]);
    project.lint("--generate-todo").exits(0).prints("holds back 3 offenses in 2 files");
    project
}

#[test]
fn the_file_is_sorted_and_has_a_line_for_each_count() {
    let text = adopted().read(".herb-todo.yml");

    assert_eq!(
        text.split_once('\n').unwrap().1,
        "version: 1\nfiles:\n\n  \"b: #1.html.erb\":\n    html-attribute-double-quotes: 1\n\n  old/a.html.erb:\n    \
         html-tag-name-lowercase: 2\n"
    );
}

#[test]
fn only_new_offenses_fail() {
    let mut project = adopted();
    project.write("old/a.html.erb", format!("{CLEAN}{SHOUTING}"));
    project.lint("--fail-level hint").exits(0).prints("3 offenses held back");
    project.lint("--no-todo").exits(1);

    project.directory = "old";
    project.lint("").exits(0);
    project.write("old/a.html.erb", SHOUTING.repeat(2));
    project.lint("").exits(1).prints("4 errors").prints("2 known");
}

#[test]
fn says_when_the_file_can_shrink() {
    let project = adopted();
    assert!(!project.lint("--only html-no-self-closing").out.contains("shrink"));
    project.write("old/a.html.erb", CLEAN);
    fs::remove_file(project.root.join("b: #1.html.erb")).unwrap();
    project.lint("").exits(0).prints("3 gone, so --generate-todo can shrink the file");

    project.lint("--generate-todo").prints("0 offenses");
    assert!(!project.lint("").exits(0).out.contains("Todo"));
}

#[test]
fn generating_for_some_paths_keeps_the_rest() {
    let project = adopted();
    project.write("c.html.erb", SHOUTING);
    project.write("d.html.erb", SHOUTING);
    project.lint("--generate-todo c.html.erb").prints("5 offenses in 3 files");

    assert_eq!(project.found("filename", ""), ["d.html.erb"]);
}

#[test]
fn a_run_that_fails_on_a_file_writes_no_todo() {
    let project = adopted().and_rule(|text| if text == CLEAN { Err("NoMethodError".into()) } else { Ok(None) });
    let before = project.read(".herb-todo.yml");
    project.write("d.html.erb", SHOUTING);

    let ran = project.lint("--generate-todo");
    ran.exits(2).complains("c.html.erb: the rule house-style failed on it: NoMethodError");
    ran.complains(".herb-todo.yml was not written, as 1 file could not be checked");
    assert_eq!((ran.out.as_str(), project.read(".herb-todo.yml")), ("", before));

    fs::remove_file(project.root.join(".herb-todo.yml")).unwrap();
    project.lint("--generate-todo").exits(2);
    assert!(!project.root.join(".herb-todo.yml").exists());
    project.lint("--generate-todo --exclude c.html.erb").exits(0).prints("5 offenses in 3 files");
}

#[test]
fn the_offenses_of_a_rule_that_fails_are_not_taken_for_gone() {
    let project = Project::with(&[("a.html.erb", CLEAN)]).and_rule(|_| Ok(Some("x")));
    project.lint("--generate-todo").prints("1 offense in 1 file");

    let project = project.and_rule(|_| Err("NoMethodError".into()));
    assert!(!project.lint("").exits(2).out.contains("shrink"));
}

#[test]
fn an_emptied_file_holds_nothing_back() {
    let project = adopted();
    for text in ["", "\u{FEFF}", "\r\n", "# All mended.\n", "---\n", "version: 1\n"] {
        project.write(".herb-todo.yml", text);
        project.lint("").exits(1).prints("2 errors");
    }
}

#[test]
fn a_damaged_or_later_file_is_an_error_until_it_is_generated_again() {
    let project = adopted();
    project.write(".herb-todo.yml", "version: 2\nfiles: []\n");
    project.lint("").exits(2).complains("it is in format 2");
    project.write(".herb-todo.yml", "version: 1\nfiles:\n<<<<<<< HEAD\n  a.html.erb:\n");
    project.lint("").exits(2).complains(".herb-todo.yml:");

    project.lint("--generate-todo").exits(0);
    project.lint("").exits(0);
}
