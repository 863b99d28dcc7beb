use std::io::{self, ErrorKind, Write};
use std::thread;
use std::time::Duration;

use herb_linter::RULES;

use crate::project::{CLEAN, LOWERCASE, Project, QUOTES, SHOUTING, SINGLE_QUOTED};

#[test]
fn fails_at_the_fail_level() {
    let project = Project::with(&[("clean.html.erb", CLEAN), ("warned.html.erb", SINGLE_QUOTED)]);
    project.lint("").exits(0).prints("1 warning in 1 file");
    project.lint("--fail-level warning").exits(1);
    project.lint("--fail-level hint clean.html.erb").exits(0).prints("Offenses  none");

    project.write(".herb.yml", "linter:\n  failLevel: info\n");
    project.lint("").exits(1);
    project.lint("--fail-level error").exits(0);
}

#[test]
fn only_and_all_rules_override_what_the_config_turns_off_but_not_its_severities() {
    let config = format!("linter:\n  rules:\n    {LOWERCASE}: {{ enabled: false, severity: hint, exclude: ['*'] }}\n");
    let project = Project::with(&[(".herb.yml", &config), ("a.html.erb", SHOUTING), ("b.html.erb", SINGLE_QUOTED)]);

    assert_eq!(project.found("code", ""), [QUOTES]);
    assert_eq!(project.found("severity", &format!("--only {LOWERCASE}")), ["hint"]);
    assert_eq!(project.found("code", &format!("--only {QUOTES}, --only {LOWERCASE}")), [LOWERCASE, QUOTES]);
    assert_eq!(
        project.lint("--all-rules --json").json()["summary"]["ruleCount"],
        RULES.len() - 1,
        "RuboCop is not named"
    );
}

#[test]
fn refuses_bad_use() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    for (arguments, complaint) in [
        ("--only html-tag-name-lowercas", "did you mean `html-tag-name-lowercase`?"),
        ("--only ,", "--only needs the name of a rule"),
        ("--only a --all-rules", "cannot be used with"),
        ("--fix --generate-todo", "cannot be used with"),
        ("--lsp --config-file other.yml", "cannot be used with"),
        ("--fixx", "a similar argument exists: '--fix'"),
        ("--jobs 0", "expected a number from 1 up, or auto"),
        ("--fail-level grave", "error, warning, info, hint"),
        ("--json --github", "--github needs standard output"),
        ("--explain html-no-selfclosing", "did you mean `html-no-self-closing`?"),
    ] {
        project.lint(arguments).exits(2).complains(complaint);
    }
}

#[test]
fn takes_the_cosmetic_flags_of_the_node_linter() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    let dressed = project.lint("--no-timing --theme dracula --no-wrap-lines --truncate-lines --no-color -j auto");

    assert_eq!(dressed.out, project.lint("--no-timing").out);
    project.lint("--help").exits(0).prints("Has no effect");
    project.lint("-v").exits(0).prints("follows Herb 0.12.0");
}

#[test]
fn obeys_disable_comments_unless_told_not_to() {
    let project = Project::with(&[("a.html.erb", &format!("<P>Hi</P> <%# herb:disable {LOWERCASE} %>\n"))]);

    project.lint("").exits(0).prints("Disabled  2 offenses");
    project.lint("--ignore-disable-comments").exits(1).prints("2 errors");
}

#[test]
fn a_linter_that_is_turned_off_needs_force() {
    let project = Project::with(&[(".herb.yml", "linter:\n  enabled: false\n"), ("a.html.erb", SHOUTING)]);

    assert_eq!(project.lint("--json").exits(0).complains("--force").json()["completed"], false);
    project.lint("--force").exits(1);
}

#[test]
fn lists_and_explains_the_rules() {
    let project = Project::with(&[(".herb.yml", &format!("linter:\n  rules:\n    {QUOTES}: {{ enabled: false }}\n"))]);
    let list = project.lint("--list-rules").out;
    let row = |name| list.lines().find(|line| line.starts_with(name)).unwrap().split_whitespace().skip(1).take(3);

    assert_eq!(list.lines().count(), RULES.len() + 1);
    assert!(row(LOWERCASE).eq(["style", "error", "safe"]));
    assert!(row(QUOTES).eq(["style", "off", "safe"]));
    project.lint(&format!("--explain {QUOTES}")).exits(0).prints("## Why");
}

#[test]
fn the_order_does_not_depend_on_the_threads() {
    let project = Project::with(&[]);
    let mut names: Vec<_> = (0..60).map(|number| format!("{}/{number}.html.erb", number % 7)).collect();
    names.iter().for_each(|name| project.write(name, SHOUTING));
    names.sort();

    assert_eq!(project.found("filename", "-j 5"), names);
}

#[test]
fn names_the_files_that_it_refuses_and_checks_the_rest() {
    let project = Project::with(&[
        ("deep.html.erb", &["<div>", "</div>"].map(|tag| tag.repeat(5000)).concat()),
        ("fine.html.erb", SHOUTING),
    ]);
    project.write("wide.html.erb", b"\xFF\xFE<\0p\0>\0");
    std::fs::File::create(project.root.join("huge.html.erb")).unwrap().set_len(1 << 33).unwrap();
    let ran = project.lint("--json");

    ran.exits(2).complains("huge.html.erb: it is larger than the limit of 10 MiB");
    ran.complains("wide.html.erb: it is encoded as UTF-16").complains("deep.html.erb: its HTML is nested");
    let report = ran.json();
    assert_eq!((&report["summary"]["totalErrors"], &report["completed"]), (&2.into(), &false.into()));
    assert_eq!(report["failures"][1]["filename"], "huge.html.erb");
}

#[test]
fn lints_standard_input_under_the_config_of_its_path() {
    let config = format!("linter:\n  rules:\n    {LOWERCASE}: {{ exclude: [old/*] }}\n");
    let mut project = Project::with(&[("shop/.herb.yml", &config)]);
    project.stdin = SHOUTING.into();

    assert_eq!(project.found("filename", "--stdin shop/new/a.html.erb"), ["shop/new/a.html.erb"]);
    project.lint("--stdin shop/old/a.html.erb").exits(0);
}

struct Failing(ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    assert_eq!(project.run_into(&mut Failing(ErrorKind::BrokenPipe), herb_cli::lint, ["."]), (1, String::new()));

    let (status, err) = project.run_into(&mut Failing(ErrorKind::StorageFull), herb_cli::lint, ["."]);
    assert_eq!((status, err.starts_with("error: the output could not be written")), (2, true));
}

#[test]
fn a_long_run_shows_its_progress_on_a_terminal_only() {
    let mut project = Project::with(&[("a.html.erb", CLEAN), ("b.html.erb", CLEAN)]).and_rule(|_| {
        thread::sleep(Duration::from_millis(400));
        Ok(None)
    });
    assert_eq!(project.lint("-j2").err, "");

    project.is_terminal = true;
    assert!(project.lint("-j1").complains("/2 files").err.ends_with("\r\x1B[K"));
}
