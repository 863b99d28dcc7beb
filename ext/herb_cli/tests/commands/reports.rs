use serde_json::json;

use crate::project::{CLEAN, Project, QUOTES, SHOUTING, SINGLE_QUOTED};

fn warned() -> Project {
    Project::with(&[("my views/a.html.erb", SINGLE_QUOTED), ("b.html.erb", CLEAN)])
}

#[test]
fn the_default_report_underlines_the_offense_and_sums_up() {
    let project = Project::with(&[("a.html.erb", "<div>\n\t漢<p class='a'>Hi</p>\n</div>\n")]);
    let message = &project.found("message", &format!("--only {QUOTES}"))[0];
    let expected = format!(
        "a.html.erb:2:11 warning {QUOTES}
{message}
 1 | <div>
 2 |     漢<p class='a'>Hi</p>
   |                ^^^
 3 | </div>
   = fixable with --fix: Use double quotes
   -     漢<p class='a'>Hi</p>
   +     漢<p class=\"a\">Hi</p>

  1  {QUOTES} in 1 file

Checked   1 file with 1 rule
Offenses  1 warning in 1 file
Bugs      none
Fixable   1 with --fix
"
    );

    assert_eq!(project.lint(&format!("--no-timing --only {QUOTES}")).out, expected);
}

#[test]
fn a_long_line_is_cut_to_the_offense() {
    let padding = "é".repeat(5000);
    let project = Project::with(&[("a.html.erb", &format!("{padding}<p class='a'>{padding}</p>\n"))]);
    let out = project.lint("").out;
    let [line, underline] = [2, 3].map(|index| out.lines().nth(index).unwrap().chars().collect::<Vec<_>>());

    assert!(line.len() < 120 && line[5] == '…' && line.ends_with(&['…']));
    assert_eq!(line.iter().position(|&it| it == '\''), underline.iter().position(|&it| it == '^'));
}

#[test]
fn has_colour_only_on_a_terminal_that_wants_it() {
    let mut project = warned();
    assert!(!project.lint("").out.contains('\x1B'));
    project.is_terminal = true;
    assert!(project.lint("").out.contains('\x1B'));
    assert!(!project.lint("--no-color").out.contains('\x1B'));
    project.environment.no_color = true;
    assert!(!project.lint("").out.contains('\x1B'));
}

#[test]
fn json_has_the_shape_of_the_node_linters() {
    let report = warned().lint("--json").json();
    let (offense, summary) = (&report["offenses"][0], &report["summary"]);

    assert_eq!(offense["location"], json!({ "start": { "line": 1, "column": 9 }, "end": { "line": 1, "column": 15 } }));
    assert_eq!([&offense["code"], &offense["severity"], &offense["source"]], [QUOTES, "warning", "Herb Linter"]);
    let totals = ["filesChecked", "filesWithOffenses", "totalErrors", "totalWarnings", "totalIgnored", "totalOffenses"];
    assert_eq!(totals.map(|key| summary[key].as_u64().unwrap()), [2, 1, 0, 1, 0, 1]);
    assert_eq!([&report["completed"], &report["clean"]], [true, false]);
    assert!(report["timing"]["startTime"].as_str().unwrap().ends_with('Z'));
    assert!(warned().lint("--json --no-timing").json()["timing"].is_null());
}

#[test]
fn json_explains_a_run_that_did_not_start() {
    let report = warned().lint("--json gone.html.erb").exits(2).json();

    assert_eq!(report["completed"], false);
    assert_eq!(report["message"], "gone.html.erb: there is no such file or folder");
}

#[test]
fn annotates_in_github_actions_where_there_is_room() {
    let mut project = warned();
    let annotation =
        format!("::warning file=my views/a.html.erb,line=1,endLine=1,col=10,endColumn=15,title={QUOTES}::");
    project.lint("--github").prints(&annotation).prints("Offenses");

    project.environment.github_actions = true;
    project.lint("--simple").prints(&annotation);
    project.lint("--json -o report.json").prints(&annotation);
    assert!(!project.lint("--no-github").out.contains("::warning"));
    assert!(project.lint("--json").json().is_object());
}

#[test]
fn sarif_has_fixes_and_failures() {
    let project =
        Project::with(&[("my views/a.html.erb", "<p>a</p>\r\n<p>é</p>"), ("b.html.erb", "\0\0\0\0\u{1}\u{2}")]);
    let report = project.lint("--format sarif").exits(2).json();
    let run = &report["runs"][0];
    let change = &run["results"][0]["fixes"][0]["artifactChanges"][0];
    let region = json!({ "startLine": 2, "startColumn": 9, "endLine": 2, "endColumn": 9 });

    assert_eq!(change["artifactLocation"]["uri"], "my%20views/a.html.erb");
    assert_eq!(change["replacements"], json!([{ "deletedRegion": region, "insertedContent": { "text": "\r\n" } }]));
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    assert!(
        run["tool"]["driver"]["rules"].as_array().unwrap().iter().any(|it| it["id"] == run["results"][0]["ruleId"])
    );
}

#[test]
fn junit_has_a_case_for_each_offense_and_each_clean_file() {
    let project = warned();
    project.lint("--format junit --output-file out/report.xml").exits(0).prints("Checked   2 files");
    let xml = project.read("out/report.xml");

    assert!(xml.contains(r#"<testsuites name="herb-lint" tests="2" failures="1" errors="0">"#));
    assert!(xml.contains(r#"<testcase classname="b.html.erb" name="herb-lint"/>"#));
    assert!(xml.contains(&format!(r#"name="{QUOTES} at 1:9"><failure type="warning""#)));
    project.lint("-o b.html.erb/report").exits(2).complains("b.html.erb/report: it cannot be written");
}

#[test]
fn code_quality_fingerprints_are_distinct_and_survive_a_move() {
    let fingerprints = |source: String| {
        let report = Project::with(&[("a.html.erb", &source)]).lint("--format gitlab").json();
        assert_eq!([&report[0]["severity"], &report[0]["location"]["path"]], ["major", "a.html.erb"]);
        [0, 1].map(|index| report[index]["fingerprint"].as_str().unwrap().to_owned())
    };
    let before = fingerprints(SHOUTING.into());

    assert_ne!(before[0], before[1]);
    assert_eq!(before, fingerprints(format!("{CLEAN}{SHOUTING}")));
    assert_eq!(Project::with(&[]).lint("--format gitlab").out, "[]\n");
}

#[cfg(unix)]
#[test]
fn names_and_content_stay_text_in_every_report() {
    let hostile = "::error::x\n::warning::\x1B[2J\u{9B}\u{202E}##[group]\"&]]>";
    let (name, source) = (format!("{hostile}<.html.erb"), format!("{hostile}\n"));
    let mut project = Project::with(&[(&name, &source)]).and_rule(|it| Ok(it.starts_with(':').then_some(";")));
    project.is_terminal = true;
    project.environment.no_color = true;

    let formats = ["detailed", "simple", "json", "sarif", "junit", "gitlab"].map(|it| format!("--format {it}"));
    for arguments in formats.iter().map(String::as_str).chain(["--github", "--diff"]) {
        let out = project.lint(&format!("--only house-style {arguments}")).out;
        let mut commands = out.lines().filter(|line| line.trim_start().starts_with("::"));
        assert!(commands.all(|line| arguments == "--github" && line.starts_with("::error file=%3A%3Aerror")), "{out}");
        assert!(
            out.contains("group") && !out.contains(['\x1B', '\u{9B}', '\u{202E}']) && !out.contains("##["),
            "{out}"
        );
    }
    assert_eq!(project.found("filename", ""), [name]);
    project.lint("--format junit").prints("&quot;&amp;]]&gt;&lt;.html.erb");
}

#[test]
fn a_patch_in_github_actions_cannot_start_a_command() {
    let mut project = Project::with(&[("a.html.erb", &format!("::error::x\n{SHOUTING}"))]);
    project.environment.github_actions = true;
    let out = project.lint("--diff").out;
    let token = out.lines().next().unwrap().strip_prefix("::stop-commands::").unwrap();

    assert!(out.contains("\n ::error::x\n") && out.ends_with(&format!("\n::{token}::\n")));
}

#[test]
fn services_get_names_from_the_repositorys_root() {
    let mut project = Project::with(&[("shop/.herb.yml", ""), ("shop/app/a.html.erb", SHOUTING)]);
    project.directory = "shop";
    let names_it = |project: &Project| {
        project.lint("--github").prints("file=shop/app/a.html.erb,").prints("\napp/a.html.erb:1:1 error");
        project.lint("--format sarif").prints(r#""uri":"shop/app/a.html.erb""#);
        project.lint("--format gitlab").prints(r#""path":"shop/app/a.html.erb""#);
    };

    project.environment.checkout = Some(project.root.clone());
    names_it(&project);
    project.environment.checkout = None;
    project.write(".git", "gitdir: elsewhere");
    names_it(&project);
}

#[test]
fn few_fixes_are_shown_as_diffs_and_many_on_request() {
    let project = Project::with(&[("a.html.erb", "<p>\n  <br /> and on\n</p>\n")]);
    let diff = "   -   <br /> and on\n   +   <br> and on\n";
    project.lint("").prints(diff);

    project.write("b.html.erb", "<BR>\n".repeat(20));
    assert!(!project.lint("").out.contains(diff));
    project.lint("--show-fix-diff").prints(diff).prints("- <BR>\n");
}

#[test]
fn a_large_fix_is_not_spelt_out() {
    let has_fix = |length| {
        let branches = format!("<% if a %><div>{}</div><% else %><div>y</div><% end %>", "x".repeat(length));
        let report =
            Project::with(&[("a.html.erb", &branches)]).lint("--format sarif --only erb-no-duplicate-branch-elements");
        report.json()["runs"][0]["results"].as_array().unwrap().iter().any(|result| result["fixes"].is_array())
    };

    assert_eq!([has_fix(10), has_fix(5000)], [true, false]);
}
