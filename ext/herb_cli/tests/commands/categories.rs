//! How bugs are told from conventions: in the choice of rules, and in reports.

use crate::project::{LOWERCASE, Project, SHOUTING};

const RAW: &str = "erb-no-unsafe-raw";
const SILENT: &str = "actionview-no-silent-helper";
const ALT: &str = "html-img-require-alt";

/// An offense of correctness, of security, of accessibility and of style.
const ONE_OF_EACH: &str = "<% link_to \"Tea\", url %>\n<%= raw note %>\n<img src=\"/a.png\">\n<BR>\n";

fn project(config: &str) -> Project {
    Project::with(&[(".herb.yml", config), ("a.html.erb", ONE_OF_EACH)])
}

fn crowded() -> Project {
    Project::with(&[("a.html.erb", ONE_OF_EACH), ("z.html.erb", &SHOUTING.repeat(20))])
}

#[test]
fn reports_name_the_category() {
    let project = project("");

    assert_eq!(project.found("category", ""), ["correctness", "security", "accessibility", "style"]);
    project.lint("--format gitlab").prints(r#""categories":["Bug Risk"]"#);
    project.lint("--format sarif").prints(r#""tags":["security"]"#);
    let list = project.lint("--list-rules").out;
    assert!(list.lines().any(|line| line.starts_with(RAW) && line.contains(" security ")));
}

#[test]
fn only_takes_categories_beside_rules() {
    assert_eq!(project("").found("code", "--only correctness,security"), [SILENT, RAW]);
    assert_eq!(project("").found("code", &format!("--only {LOWERCASE},accessibility")), [ALT, LOWERCASE]);
    project("").lint("--only securty").exits(2).complains("did you mean `security`");
}

#[test]
fn a_category_that_is_asked_for_leaves_off_what_is_off_by_name() {
    let config = format!(
        "linter:\n  categories: {{ security: {{ enabled: false }} }}\n  rules: {{ {ALT}: {{ enabled: false }} }}"
    );

    assert_eq!(project(&config).found("code", "--only accessibility,security"), [RAW]);
}

#[test]
fn the_config_sets_a_category_and_a_rules_entry_goes_first() {
    let categories = "{ style: { enabled: false }, accessibility: { enabled: false }, security: { severity: hint } }";
    let config = format!("linter:\n  categories: {categories}\n  rules: {{ {ALT}: {{ severity: info }} }}");

    assert_eq!(project(&config).found("code", ""), [SILENT, RAW, ALT]);
    assert_eq!(project(&config).found("severity", ""), ["error", "hint", "info"]);
    project("linter: { categories: { styel: { enabled: false } } }").lint("").exits(2).complains("`style`");
}

#[test]
fn unused_is_off_until_it_is_turned_on() {
    let is_on = |config, flags| {
        let list = project(config).lint(&format!("--list-rules {flags}")).out;
        list.lines().any(|line| line.starts_with("actionview-no-unused-partial") && !line.contains(" off "))
    };

    assert!(!is_on("", ""));
    assert!(is_on("", "--only unused") && is_on("linter: { categories: { unused: { enabled: true } } }", ""));
}

#[test]
fn bugs_stand_last_and_are_counted_apart() {
    let ran = project("").lint("");
    let place = |line| ran.out.find(&format!("a.html.erb:{line}:")).unwrap();

    assert!(place(4) < place(2) && place(2) < place(1));
    ran.prints("Bugs      1 correctness, 1 security\n");
    assert!(!ran.out.contains("Folded") && !ran.out.contains("Next"));
}

#[test]
fn many_conventions_are_folded_unless_they_are_asked_for() {
    let project = crowded();
    let folded = project.lint("");

    folded
        .prints("a.html.erb:1:")
        .prints(&format!("41  {LOWERCASE} in 2 files"))
        .prints("42 of style and accessibility; --show-all");
    assert!(!folded.out.contains("z.html.erb"));
    for flags in ["--show-all", "--simple", "--json", "--only style", "--format junit"] {
        project.lint(flags).prints("z.html.erb");
    }
}

#[test]
fn a_first_run_that_fails_says_what_to_do() {
    let project = crowded();

    project.lint("").exits(1).prints("--fix mends 41 safely; --generate-todo holds back");
    project.lint("--generate-todo").exits(0);
    project.write("b.html.erb", SHOUTING.repeat(20));
    assert!(!project.lint("").exits(1).out.contains("Next"));
}

#[test]
fn a_static_page_is_checked_for_bugs_only() {
    let page = "<BR><img src='a.png'><hr id=a><hr id=a><script>retry()</script>";
    let project = Project::with(&[("public/500.html", page), (".herb.yml", "version: 0.12.0")]);

    assert_eq!(project.found("code", ""), ["html-no-duplicate-ids"]);
    project.write(".herb.yml", "version: 0.11.0");
    assert!(project.found("code", "").iter().any(|code| code == LOWERCASE));
}

#[test]
fn the_fixtures_of_tests_are_left_out() {
    let (fixture, view) = ("test/fixtures/files/a.html.erb", "app/views/fixtures/show.html.erb");
    let project = Project::with(&[(fixture, "<BR>\n"), (view, "<BR>\n"), (".herb.yml", "")]);

    assert_eq!(project.found("filename", ""), [view]);
    for config in ["version: 0.11.0", "files: { include: ['test/fixtures/**/*.erb'] }"] {
        project.write(".herb.yml", config);
        assert_eq!(project.found("filename", ""), [view, fixture]);
    }
}

#[test]
fn what_will_raise_is_an_error_from_its_version_on() {
    let project =
        Project::with(&[("app/views/teas/show.html.erb", "<%= render \"teas/gone\" %>\n"), (".herb.yml", "")]);

    assert_eq!(project.found("severity", ""), ["error"]);
    project.write(".herb.yml", "version: 0.11.0");
    assert_eq!(project.found("severity", ""), ["warning"]);
}
