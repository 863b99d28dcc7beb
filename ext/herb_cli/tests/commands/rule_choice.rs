//! Which rules a config turns on, and which of their offenses it shows.

use crate::project::{CLEAN, LOWERCASE, Project, QUOTES, SHOUTING, SINGLE_QUOTED};

fn project(config: &str, template: &str) -> Project {
    Project::with(&[(".herb.yml", config), ("a.html.erb", template)])
}

#[test]
fn all_off_leaves_only_the_named_rules() {
    let config = format!("linter:\n  rules:\n    all: {{ enabled: false }}\n    {QUOTES}:\n      severity: error\n");
    let project = project(&config, "<P class='a'>Hi</P>");

    assert_eq!(project.lint("--fix").exits(0).err, "");
    assert_eq!(project.read("a.html.erb"), "<P class=\"a\">Hi</P>");
}

#[test]
fn all_on_lifts_defaults_and_the_version_but_not_an_entry() {
    let rules = format!("    all: {{ enabled: true }}\n    {LOWERCASE}: {{ enabled: false }}\n");
    let project = project(
        &format!("version: 0.8.0\nframework: ruby\nlinter:\n  rules:\n{rules}"),
        "<P title=\"a\">\n\t1\n</P>\n",
    );

    assert_eq!(project.found("code", ""), ["html-no-title-attribute", "source-indentation"]);
}

#[test]
fn another_framework_turns_off_what_knows_of_action_view() {
    let template = "<% render \"a\" %>\n<%= tag.img src: \"a.png\" %>\n";
    let (silent, alt) = ("actionview-no-silent-render", "html-img-require-alt");
    let found = |config: &str, flags| {
        let found = project(&format!("version: 0.10.4\n{config}"), template).found("code", flags);
        [silent, alt].map(|rule| found.iter().any(|it| it == rule))
    };

    assert_eq!(found("", ""), [true, true]);
    assert_eq!(found("framework: actionview", ""), [true, true]);
    assert_eq!(found("framework: sinatra", ""), [false, false]);
    assert_eq!(found("framework: hanami", "--all-rules"), [true, false]);
    assert_eq!(
        found(&format!("framework: ruby\nlinter: {{ rules: {{ {silent}: {{ enabled: true }} }} }}"), ""),
        [false, false]
    );
    assert_eq!(
        found(&format!("framework: ruby\nlinter: {{ rules: {{ {silent}: {{ frameworks: [ruby] }} }} }}"), ""),
        [true, false]
    );
    assert_eq!(found(&format!("linter: {{ rules: {{ {alt}: {{ frameworks: [hanami] }} }} }}"), ""), [true, false]);
}

#[test]
fn a_missing_framework_is_reported_once() {
    let project = Project::with(&[("b.html", CLEAN), ("a/c.html", CLEAN), ("d.html", CLEAN)]);
    let flags = "--only herb-config-framework-option";

    assert_eq!(project.found("filename", flags), ["a/c.html"]);
    project.write(".herb.yml", "framework: ruby");
    assert!(project.found("filename", flags).is_empty());
}

#[test]
fn anchors_and_the_engines_rules_pass_without_a_word() {
    let config = format!(
        "x-off: &off {{ enabled: false }}\nx-files: [a]\nlinter:\n  rules:\n    {LOWERCASE}: *off\n    herb-state-valid-reads: *off\n"
    );
    let project = project(&config, "<BR> <%# herb:disable herb-valid-slot-names %>\n");

    assert_eq!(project.lint("").exits(0).prints("Offenses  none").err, "");
}

#[test]
fn a_suggestion_is_only_for_a_near_miss() {
    let warning = |name| project(&format!("linter: {{ rules: {{ {name}: {{}} }} }}"), CLEAN).lint("").err;

    assert!(warning("html-no-duplicate-id").contains("did you mean `html-no-duplicate-ids`"));
    assert!(warning("html-no-duplicate-tags").ends_with("unknown rule\n"));
}

#[test]
fn a_misnamed_config_gets_a_warning() {
    for name in [".herb.yaml", "herb.yml", "herb.yaml"] {
        Project::with(&[(name, ""), (".herb.yml", "")]).lint("").exits(0).complains(&format!("{name} is not read"));
    }
}

#[test]
fn the_log_level_hides_offenses_that_still_count() {
    let project = project("linter: { logLevel: error, failLevel: warning }", SINGLE_QUOTED);
    project.write("b.html.erb", SHOUTING);
    let summary = &project.lint("--json").json()["summary"];

    assert_eq!(project.found("code", ""), [LOWERCASE]);
    assert_eq!([&summary["totalNotReported"], &summary["totalWarnings"]], [1, 1]);
    assert!(!project.lint("a.html.erb --github").exits(1).prints("1 offense below the log level").out.contains("::"));
    project.lint("--format junit").prints(r#"tests="3" failures="2""#);
    assert_eq!(project.found("code", "--log-level hint"), [QUOTES, LOWERCASE]);
    assert_eq!(project.found("code", &format!("--only {QUOTES}")), [QUOTES]);
}
