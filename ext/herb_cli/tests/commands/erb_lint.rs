//! The way over from erb_lint.

use herb_linter::{ERB_LINTERS, RuleId};

use crate::project::{CLEAN, Project, SHOUTING};

#[test]
fn every_linter_has_rules_that_exist() {
    let missing: Vec<_> = ERB_LINTERS.iter().flat_map(|it| it.rules).filter(|it| RuleId::named(it).is_none()).collect();

    assert_eq!(missing, [&""; 0]);
}

#[test]
fn init_carries_linters_options_and_globs_over() {
    let old = r#"
inherit_from: base.yml
glob: "**/*.{html,text}{+*,}.erb"
exclude: ["app/old/*", "*_draft*"]
linters:
  SelfClosingTag: { enforced_style: always, exclude: ["*/mail.html.erb"] }
  RequireInputAutocomplete: { enabled: false }
  DeprecatedClasses:
    enabled: true
    addendum: "See the guide: it's short."
    rule_set:
      - deprecated: ['btn-\w+']
        suggestion: Use button.
"#;
    let project = Project::with(&[
        (".erb-lint.yml", old),
        ("base.yml", "exclude: [app]\nlinters:\n  HardCodedString: { enabled: true }\n"),
        ("app/a.html.erb", "<hr class=\"btn-big\" />\n\n\n<input type=\"text\">\n<p>Hello</p>\n"),
        ("app/mail.html.erb", "<br>\n"),
        ("app/b.text.erb", "<%=1%>\n"),
        ("app/old/deep/c.html.erb", SHOUTING),
        ("app/my_drafts/d.html.erb", SHOUTING),
    ]);

    assert!(!project.lint("--init").exits(0).prints(".erb-lint.yml, which is unchanged").out.contains("Not carried"));
    assert_eq!(project.read(".erb-lint.yml"), old);
    assert_eq!(project.found("filename", "--lint-all"), ["app/a.html.erb", "app/b.text.erb"]);
    assert_eq!(
        project.found("code", "app/a.html.erb"),
        ["html-no-deprecated-classes", "erb-no-extra-newline", "html-no-self-closing", "html-no-hard-coded-text"]
    );
    assert_eq!(project.lint("").prints("deprecated. Use button. See the guide: it's short.").err, "");
}

#[test]
fn init_gives_rubocops_settings_a_file() {
    let old = "linters:\n  Rubocop:\n    enabled: true\n    only: [Style]\n    rubocop_config:\n      inherit_from: [.rubocop.yml]\n      \
               Style/Not: { Enabled: false, Exclude: ['a/**/*'] }\n";
    let project = Project::with(&[(".erb_lint.yml", old)]);
    project.lint("--init").exits(0).prints("Wrote .rubocop_templates.yml");

    let settings = "inherit_from:\n  - .rubocop.yml\nStyle/Not:\n  Enabled: false\n  Exclude:\n    - \"a/**/*\"\n";
    assert_eq!(project.read(".rubocop_templates.yml"), format!("# Carried over from .erb_lint.yml.\n{settings}"));
    let rule = "    rubocop:\n      enabled: true\n      severity: error\n      options:\n        only:\n          - Style\n        \
                config: .rubocop_templates.yml\n";
    assert!(project.read(".herb.yml").contains(rule), "{}", project.read(".herb.yml"));
}

#[test]
fn init_says_what_it_leaves_behind() {
    let old = "EnableDefaultLinters: false\nlinters:\n  NoDivs: { enabled: true }\n  \
               ErbSafety: { enabled: true, better_html_config: .better-html.yml }\n  \
               DeprecatedClasses: { enabled: true, rule_set: [{ deprecated: ['a(?!b)'] }] }\n";
    let project = Project::with(&[(".erb_lint.yml", old), (".erb_linters/no_divs.rb", ""), ("a.html", "<br />\n")]);
    let ran = project.lint("--init");

    for words in ["NoDivs:", "ErbSafety.better_html_config", "`a(?!b)`", ".erb_linters:", "ParserErrors"] {
        ran.exits(0).prints(words);
    }
    assert_eq!(project.lint("").exits(0).err, "");
}

#[test]
fn init_keeps_to_bugs_and_to_the_linters_that_were_on() {
    let passed = "<IMG src='a.png'><%= raw @bio %><script>go()</script>\n";
    let project = Project::with(&[(".erb_lint.yml", "linters: {}"), ("app/views/a/_b.html.erb", passed)]);
    project.lint("--init").exits(0).prints("--only style,accessibility");
    assert_eq!(project.found("code", ""), [""; 0]);
    assert!(project.found("code", "--only style,accessibility").contains(&"html-img-require-alt".into()));

    project.write("app/views/a/_b.html.erb", "<% link_to 'a', b %><br />\n");
    assert_eq!(project.found("code", ""), ["actionview-no-silent-helper", "html-no-self-closing"]);
}

#[test]
fn init_names_a_gem_that_is_missing() {
    let project = Project::with(&[(".erb_lint.yml", "inherit_gem: { house: lint.yml }")]);

    project.lint("--init").exits(2).complains("the gem house is not installed");
    assert_eq!(project.entries(), [".erb_lint.yml", "Gemfile"]);
}

#[test]
fn its_config_can_be_named_before_and_after_init() {
    let old = "linters: { SelfClosingTag: { enforced_style: always } }";
    let project = Project::with(&[("config/lint.yml", old), ("a.html.erb", "<BR>\n")]);
    assert_eq!(project.found("code", "--config config/lint.yml"), ["html-no-self-closing"]);

    project.lint("--init --config config/lint.yml").exits(0).prints("Wrote .herb.yml");
    assert_eq!(project.found("code", ""), ["html-no-self-closing"]);

    project.write(".herb.yml", "linter: { rules: { all: { enabled: false } } }");
    project.lint("--config config/lint.yml").exits(0).complains("so .herb.yml is read in its place");
}

#[test]
fn a_misspelt_config_of_ours_is_not_taken_for_its() {
    let project = Project::with(&[("lint.yml", "linters: { enabled: true }")]);

    project.lint("--config lint.yml").exits(2).complains("`linter`");
}

#[test]
fn its_flags_for_linting_work() {
    let project = Project::with(&[("a.html.erb", "<BR>\n<hr /> <%=1%>")]);
    let ran =
        project.lint("--lint-all --cache --cache-dir x --allow-no-files -f compact --enable-linters self_closing_tag");
    assert!(ran.exits(1).out.starts_with("a.html.erb:2:4: [html-no-self-closing] "), "{}", ran.out);

    let rules = ["erb-require-whitespace-inside-tags", "erb-require-trailing-newline"];
    assert_eq!(project.found("code", "--enable-linters space_around_erb_tag,final_newline"), rules);
    project.lint("--enable-linters no_divs").exits(2).complains("no such linter");
    project.lint("--format multiline --show-linter-names --disable-inline-configs").exits(1);
}

#[test]
fn its_fail_levels_work() {
    let config = "linter: { rules: { html-tag-name-lowercase: { severity: warning } } }";
    let project = Project::with(&[("a.html.erb", SHOUTING), (".herb.yml", config)]);

    for (level, status) in [("E", 0), ("fatal", 0), ("W", 1), ("c", 1), ("refactor", 1), ("x", 2)] {
        project.lint(&format!("--fail-level {level}")).exits(status);
    }
}

#[test]
fn init_writes_nothing_for_a_config_that_it_cannot_read() {
    let project = Project::with(&[(".erb_lint.yml", "linters:\n  a: [\n")]);

    project.lint("--init").exits(2).complains(".erb_lint.yml:");
    assert_eq!(project.entries(), [".erb_lint.yml", "Gemfile"]);
}

#[test]
fn its_flags_for_fixing_work() {
    for flag in ["-a", "--autocorrect"] {
        let project = Project::with(&[("a.html.erb", SHOUTING)]);
        project.lint(&format!("--lint-all {flag}")).exits(0);
        assert_eq!(project.read("a.html.erb"), CLEAN);
    }
}

#[test]
fn what_only_erb_lint_reported_comes_with_the_version() {
    let template =
        "<%= text_field_tag :q %>\n<%= javascript_pack_tag \"a\" %>\n<%= submit_tag onclick: \"go(#{a})\" %>\n";
    let project = Project::with(&[("a.html.erb", template), (".herb.yml", "version: 0.10.4")]);
    assert_eq!(project.found("code", ""), [""; 0]);

    project.write(".herb.yml", "version: 0.11.0");
    let rules = ["html-input-require-autocomplete", "html-require-script-nonce", "erb-no-unsafe-js-attribute"];
    assert_eq!(project.found("code", ""), rules);
}
