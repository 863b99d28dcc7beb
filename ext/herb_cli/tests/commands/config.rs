use crate::project::{CLEAN, LOWERCASE, Project, QUOTES, SHOUTING, SINGLE_QUOTED};

fn with_config(config: &str) -> Project {
    Project::with(&[(".herb.yml", config), ("a.html.erb", SHOUTING)])
}

fn with_rule(settings: &str) -> Project {
    with_config(&format!("linter:\n  rules:\n    {LOWERCASE}: {settings}\n"))
}

#[test]
fn reads_both_forms_of_severity() {
    assert_eq!(with_rule("{ severity: info }").found("severity", ""), ["info"]);
    assert_eq!(with_rule("{ severity: { editor: hint, cli: warning } }").found("severity", ""), ["warning"]);
}

#[test]
fn narrows_a_rule_to_some_files() {
    let files = |settings| {
        let project = with_rule(settings);
        ["shop/b.html.erb", "shop/old/c.html.erb"].iter().for_each(|path| project.write(path, SHOUTING));
        project.found("filename", "")
    };

    assert_eq!(files("{ exclude: ['shop/**/*'] }"), ["a.html.erb"]);
    assert_eq!(files("{ include: ['./shop/*'] }"), ["shop/b.html.erb"]);
    assert_eq!(files("{ include: ['*'], only: ['shop/**'], exclude: ['**/b.*'] }"), ["shop/old/c.html.erb"]);
}

#[test]
fn a_rules_exclude_replaces_its_own() {
    let project = Project::with(&[("feed.xml.erb", SHOUTING)]);
    assert!(!project.found("code", "feed.xml.erb").contains(&LOWERCASE.into()));

    project.write(".herb.yml", "linter:\n  rules:\n    html-no-self-closing: { exclude: [] }\n");
    project.write("app/views/user_mailer/hi.html.erb", "<br />\n");
    assert_eq!(project.found("code", ""), ["html-no-self-closing"]);
}

#[test]
fn the_version_holds_back_later_rules_unless_they_are_named() {
    let project = Project::with(&[("a.html.erb", "<div>\n\t<p>Hi</p>\n</div>\n")]);
    for (config, status) in [
        ("version: 0.8.0", 0),
        ("version: 0.10", 1),
        ("version: 0.8.0\nlinter:\n  rules:\n    source-indentation: {}", 1),
    ] {
        project.write(".herb.yml", config);
        project.lint("").exits(status).prints(if status == 0 { "--upgrade adds them" } else { "source-indentation" });
    }
}

#[test]
fn lays_its_own_file_on_top() {
    let project = with_config(&format!(
        "files: {{ exclude: [one] }}\nlinter:\n  rules:\n    {LOWERCASE}: {{ severity: hint, exclude: [b.*] }}\n"
    ));
    let overlay = format!("files: {{ exclude: [two] }}\nlinter:\n  rules:\n    {LOWERCASE}: {{ severity: info }}\n");
    project.write(".herb-lint.yml", overlay);
    ["one/a.html", "two/a.html", "b.html"].iter().for_each(|path| project.write(path, SHOUTING));

    assert_eq!(project.found("filename", ""), ["a.html.erb"]);
    assert_eq!(project.found("severity", "-c .herb.yml"), ["info"]);
    project.write(".herb-lint.yml", "\nlinter: 3\n");
    project.lint("").exits(2).complains(".herb-lint.yml:2: linter: expected keys and values, found `3`");
}

#[test]
fn reads_a_named_file() {
    let project = with_config("linter: [");
    project.write("lax.yml", format!("linter:\n  rules:\n    {LOWERCASE}: {{ enabled: no }}\n"));

    project.lint("--config-file lax.yml").exits(0);
    project.lint("-c none.yml").exits(2).complains("none.yml: it cannot be read");
}

#[test]
fn takes_files_as_people_save_them() {
    let anchored = format!(
        "\u{FEFF}# Ours\r\nversion: 0.10 # pinned\r\nfiles:\r\nlinter:\r\n  rules:\r\n    {QUOTES}: &soft\r\n      \
         severity: hint\r\n    {LOWERCASE}:\r\n      <<: *soft\r\n      enabled: true\r\n"
    );
    let project = with_config(&anchored);
    project.write("b.html.erb", SINGLE_QUOTED);
    assert_eq!(project.found("severity", ""), ["hint"]);

    for empty in ["", "---\n", "# Nothing yet\n", "{}"] {
        assert_eq!(with_config(empty).lint("").exits(1).err, "");
    }
}

#[test]
fn takes_every_key_of_the_node_linter() {
    let config = "version: 0.10.4\nframework: actionview\ntemplate_engine: herb\nengine: { validators: { nesting: false } }\n\
                  formatter: { enabled: true, indentWidth: 4, maxLineLength: 99, rewriter: { pre: [], post: [] } }\n";

    assert_eq!(with_config(config).lint("").exits(1).err, "");
}

#[test]
fn an_error_names_the_file_the_line_and_the_key() {
    for (config, complaint) in [
        ("linter:\n  fail_level: info", ":2: linter.fail_level: unknown key; did you mean `failLevel`?"),
        (
            "\nlinter:\n  failLevel: warnng",
            ":3: linter.failLevel: `warnng` is not one of hint, info, warning, error; did",
        ),
        ("linter:\n  rules:\n    a:\n      severity: eror", ":4: linter.rules.a.severity: `eror` is not one of"),
        ("linter:\n  rules:\n    a: false", ":3: linter.rules.a: expected keys and values, found `false`"),
        ("linter:\n  enabled: maybe", ":2: linter.enabled: expected true or false, found `maybe`"),
        ("files:\n  exclude: tmp", ":2: files.exclude: expected a list, found `tmp`"),
        ("files:\n  exclude:\n    - a\n    - 'b/{c'", "files.exclude: `b/{c` is not a valid glob"),
        ("files:\n  exclude: ['!(a)/*']", ":2: files.exclude: `!(a)/*` is an extended glob"),
        ("formatter:\n  indentWidth: 0", ":2: formatter.indentWidth: 0 is not between 1 and 32"),
        ("linter: {}\nlinter: {}", ":2: the key `linter` is given twice"),
        ("linter:\n  a: b: c", ":2: invalid YAML"),
        ("linter: {}\n---\nfiles: {}", ":3: a second YAML document"),
        ("- linter", ":1: expected keys and values, found a list"),
    ] {
        with_config(config).lint("").exits(2).complains("error: .herb.yml:").complains(complaint);
    }
}

#[test]
fn unknown_rules_and_later_keys_only_warn() {
    let project = with_config("telemetry: true\nlinter:\n  rules:\n    html-no-selfclosing: { enabeld: true }\n");
    project.write("a.html.erb", CLEAN);
    let ran = project.lint("");

    ran.exits(0).complains("warning: .herb.yml:1: telemetry: unknown key\n").complains("did you mean `enabled`?");
    ran.complains(".herb.yml:4: linter.rules.html-no-selfclosing: unknown rule; did you mean `html-no-self-closing`?");
    with_config("version: 2.0.0\nlinters: {}").lint("").exits(1).complains("warning: .herb.yml:2: linters");
}

#[test]
fn refuses_a_config_that_expands_without_bound() {
    let level = |n: usize| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let laughs = format!("a0: &a0 [ha]\n{}", (1..20).map(level).collect::<String>());
    let chain: String = (1..20_000).map(|n| format!("a{n}: &a{n} [*a{}]\n", n - 1)).collect();

    with_config(&laughs).lint("").exits(2).complains("aliases expand to more than 4 MiB");
    with_config(&format!("a0: &a0 ha\n{chain}")).lint("").exits(2).complains("aliases expand to more than 4 MiB");
    with_config("a: &a [*a]").lint("").exits(2).complains("an alias contains itself");
    with_config(&"- ".repeat(100_000)).lint("").exits(2).complains("nested more than 32 levels");
}

#[test]
fn a_cop_can_be_turned_off_but_not_set() {
    let config = "linter: { rules: { rubocop/Style/Not: { enabled: false }, rubocop/Lint/Loop: { severity: error } } }";
    let ran = Project::with(&[(".herb.yml", config)]).lint("");

    assert!(!ran.exits(0).complains("rubocop/Lint/Loop: a cop can only be turned off").err.contains("Style/Not"));
}
