use std::fs;
use std::process::Command;

use crate::project::{CLEAN, LOWERCASE, Project, QUOTES, SHOUTING, SINGLE_QUOTED};

fn with_fix(setting: &str) -> Project {
    let config = format!("linter:\n  rules:\n    {LOWERCASE}: {{ fix: {setting} }}\n");
    Project::with(&[(".herb.yml", &config), ("a.html.erb", SHOUTING)])
}

#[test]
fn says_what_it_fixed() {
    let project = with_fix("true");
    project.lint("--fix").exits(0).prints(&format!("Fixed a.html.erb: 2 {LOWERCASE}\n"));
    assert_eq!(project.read("a.html.erb"), CLEAN);

    let report = with_fix("true").lint("--fix --json").json();
    assert_eq!((&report["fixed"][1]["code"], &report["summary"]["totalFixed"]), (&LOWERCASE.into(), &2.into()));
}

#[test]
fn a_fix_waits_for_the_flag_of_its_level() {
    for (level, too_low, enough) in
        [("unsafe", "--fix", "--fix-unsafely"), ("dangerous", "--fix-unsafely", "--fix-dangerously")]
    {
        let project = with_fix(level);
        project.lint(too_low).exits(1).prints(&format!("Fixable   2 with {enough}"));
        let fix = &project.lint(&format!("{too_low} --json")).json()["offenses"][0]["fix"];
        assert_eq!((&fix["skipped"], &fix["flag"]), (&"level".into(), &enough.into()));

        project.lint(enough).exits(0);
        assert_eq!(project.read("a.html.erb"), CLEAN);
    }
}

#[test]
fn fix_only_reports_nothing_that_it_cannot_fix() {
    let project = with_fix("false");
    project.write("b.html.erb", SINGLE_QUOTED);
    project.write("broken.html.erb", "<% if a %>\n");

    project.lint("--fix-only --fix-dangerously").exits(0).prints("Fixed     1 offense in 1 file");
    assert_eq!(project.read("a.html.erb"), SHOUTING);
}

#[test]
fn only_chooses_what_is_fixed() {
    let project = Project::with(&[("a.html.erb", "<P class='a'>Hi</P>\n")]);
    project.lint(&format!("--fix --only {QUOTES}")).exits(0);

    assert_eq!(project.read("a.html.erb"), "<P class=\"a\">Hi</P>\n");
}

#[test]
fn prints_a_patch_in_either_format() {
    let project = Project::with(&[("a.html.erb", "one\ntwo\n<P>Hi</P>\nthree\nfour\n"), ("b.html.erb", CLEAN)]);

    assert_eq!(
        project.lint("--diff --diff-context 1").exits(1).out,
        "--- a/a.html.erb\n+++ b/a.html.erb\n@@ -2,3 +2,3 @@\n two\n-<P>Hi</P>\n+<p>Hi</p>\n three\n"
    );
    assert_eq!(
        project.lint("--diff --diff-format context --diff-context 0").out,
        "*** a/a.html.erb\n--- b/a.html.erb\n***************\n*** 3 ****\n! <P>Hi</P>\n--- 3 ----\n! <p>Hi</p>\n"
    );
    assert_eq!(project.lint("--diff b.html.erb").exits(0).out, "");
    project.lint("").exits(1);
}

#[test]
fn git_applies_the_patch_to_the_same_result() {
    let files: [(&str, &[u8]); 5] = [
        ("crlf.html.erb", b"\xEF\xBB\xBF<P>a</P>\r\nb\r\n"),
        ("cr.html.erb", b"<P>a</P>\rb\r"),
        ("with space/é \"q\".html.erb", b"<P>caf\xE9</P>\n"),
        ("no end.html.erb", b"a\n<p>b</p>"),
        ("gaps.html.erb", b"a\n\n\n\n\n\nb\n1\n2\n3\n4\n5\n6\n7\n8\n<P>c</P>\n"),
    ];
    let [mut patched, fixed] = [(); 2].map(|()| Project::with(&[]));
    files.iter().for_each(|(path, bytes)| [&patched, &fixed].iter().for_each(|it| it.write(path, bytes)));
    patched.environment.github_actions = true;
    patched.write("fix.patch", &patched.lint("--diff").exits(1).bytes);
    fixed.lint("--fix");

    let mut git = Command::new("git");
    git.args(["apply", "--whitespace=nowarn", "fix.patch"]).current_dir(&patched.root).env_remove("GIT_DIR");
    assert!(git.status().unwrap().success());
    for (path, original) in files {
        let [patched, fixed] = [&patched, &fixed].map(|project| fs::read(project.root.join(path)).unwrap());
        assert!(patched == fixed && fixed != original, "{path}");
    }
}

#[test]
fn with_standard_input_it_prints_only_the_source() {
    let mut project = Project::with(&[("a.html.erb", "on disk\n")]);
    project.environment.github_actions = true;
    project.stdin = SHOUTING.into();

    assert_eq!(project.lint("--fix --stdin a.html.erb").exits(0).complains("Fixed").out, CLEAN);
    assert_eq!(project.read("a.html.erb"), "on disk\n");
    assert_eq!(project.lint("--fix --stdin vendor/a.html.erb").exits(0).out, SHOUTING);
}

#[test]
fn no_report_takes_the_place_of_the_source_when_nothing_is_checked() {
    let mut project = Project::with(&[]);
    project.stdin = SHOUTING.into();

    for input in ["-", "--stdin a.html"] {
        for flags in ["--fix --json", "--fix-only --format json", "--fix-unsafely --json"] {
            project.write(".herb.yml", "linter: { enabled: false }");
            assert_eq!(project.lint(&format!("{flags} {input}")).exits(0).out, SHOUTING);

            project.write(".herb.yml", "linter: { enabled: perhaps }");
            assert_eq!(project.lint(&format!("{flags} {input}")).exits(2).out, "");
        }
        assert_eq!(project.lint(&format!("--json {input}")).json()["completed"], false);
    }
}

#[test]
fn standard_input_that_is_refused_comes_back_whole() {
    let mut project = Project::with(&[]);
    project.stdin = vec![b'x'; herb_syntax::MAX_FILE_SIZE + 5000];

    assert!(project.lint("--fix --stdin a.html").complains("10 MiB").bytes == project.stdin);
}
