use crate::project::{LOWERCASE, Project, SHOUTING, SINGLE_QUOTED};

/// The config after `--disable-failing`, with `RULE` for the rule's name on both sides.
fn disabled(config: &str) -> String {
    let project = Project::with(&[(".herb.yml", &config.replace("RULE", LOWERCASE)), ("a.html.erb", SHOUTING)]);
    project.lint("--disable-failing").exits(0).prints("(2 offenses)");
    project.lint("").exits(0);
    project.read(".herb.yml").replace(LOWERCASE, "RULE")
}

#[test]
fn init_writes_a_config_once() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    project.lint("--init").exits(0).prints("Wrote .herb.yml");
    assert_eq!(project.lint("").exits(1).err, "");
    project.format("").complains("formatter.enabled");
    project.format("--init").exits(2).complains(".herb.yml exists already");

    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    project.format("--init").exits(0);
    project.format("").prints("Checked 1 file");
}

#[test]
fn disable_failing_changes_nothing_but_the_rule() {
    for (before, after) in [
        ("", "linter:\n  rules:\n    RULE:\n      enabled: false\n"),
        ("# é\nfiles: {} # b", "# é\nfiles: {} # b\nlinter:\n  rules:\n    RULE:\n      enabled: false\n"),
        (
            "linter: # a\n    # b\n    enabled: true\n",
            "linter: # a\n    rules:\n      RULE:\n        enabled: false\n    # b\n    enabled: true\n",
        ),
        ("linter:\n  rules: # a\n  # b\n", "linter:\n  rules: # a\n    RULE:\n      enabled: false\n  # b\n"),
        ("linter:\n  rules: {} # a\n", "linter:\n  rules: # a\n    RULE:\n      enabled: false\n"),
        (
            "\u{FEFF}linter:\r\n  rules:\r\n    RULE:\r\n      fix: false\r\n",
            "\u{FEFF}linter:\r\n  rules:\r\n    RULE:\r\n      enabled: false\r\n      fix: false\r\n",
        ),
        ("linter: { rules: { RULE: { enabled: true } } } # a", "linter: { rules: { RULE: { enabled: false } } } # a"),
        ("{ \"linter\": {} }", "{ \"linter\": { rules: { RULE: { enabled: false } } } }"),
        (
            "engine: &a { fix: false }\nlinter:\n  rules:\n    RULE: *a # b\n",
            "engine: &a { fix: false }\nlinter:\n  rules:\n    RULE: { <<: *a, enabled: false } # b\n",
        ),
    ] {
        assert_eq!(disabled(before), after);
    }
}

#[test]
fn an_edit_that_would_reach_other_keys_is_refused() {
    let config = format!("linter:\n  rules:\n    {LOWERCASE}: &a\n      fix: false\n    html-no-self-closing: *a\n");
    let project = Project::with(&[(".herb.yml", &config), ("a.html.erb", SHOUTING)]);

    project.lint("--disable-failing").exits(2).complains("set it to false by hand");
    assert_eq!(project.read(".herb.yml"), config);
}

#[test]
fn disable_failing_covers_warnings_and_the_file_on_top_but_not_parse_errors() {
    let project =
        Project::with(&[("a.html.erb", SHOUTING), ("b.html.erb", SINGLE_QUOTED), ("c.html.erb", "<% if a %>\n")]);
    project.lint("--disable-failing").exits(2).complains("--init writes one");
    project.lint("--init");
    project.write(".herb-lint.yml", format!("linter:\n  rules:\n    {LOWERCASE}:\n      enabled: true\n"));

    project.lint("--disable-failing").exits(0).prints("Turned off 2 rules").prints("Changed .herb-lint.yml");
    assert_eq!(project.found("code", ""), ["parser-no-errors"]);
}

#[test]
fn a_run_that_fails_on_a_file_leaves_the_config_alone() {
    let config = "version: 0.8.0\n";
    let project = Project::with(&[(".herb.yml", config), ("a.html.erb", SHOUTING)]);
    project.write("b.html.erb", b"\xFF\xFE<\0p\0>\0");

    for flag in ["--disable-failing", "--upgrade"] {
        project.lint(flag).exits(2).complains("b.html.erb: ").complains("the config was not written");
        assert_eq!(project.read(".herb.yml"), config);
    }
}

#[test]
fn upgrade_turns_off_only_the_new_rules_that_fail() {
    let project = Project::with(&[(".herb.yml", "version: \"0.8.0\" # pinned\n"), ("a.html.erb", "<P>\n\tHi\n</P>\n")]);
    project.lint("--upgrade").exits(0).prints("source-indentation (1 offense)");

    let expected = "version: 0.12.0 # pinned\nlinter:\n  rules:\n    source-indentation:\n      enabled: false\n";
    assert_eq!(project.read(".herb.yml"), expected);
    project.lint("--upgrade").exits(0).prints("already");
}
