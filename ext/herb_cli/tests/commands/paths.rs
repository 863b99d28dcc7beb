use crate::project::{Project, SHOUTING};

/// It has an offense in a static page too.
const BROKEN: &str = "<div>Hi\n";

fn with_templates(paths: &[&str]) -> Project {
    Project::with(&paths.iter().map(|&path| (path, BROKEN)).collect::<Vec<_>>())
}

#[test]
fn finds_the_default_kinds_outside_the_default_folders() {
    let wanted =
        ["a.herb", "a.html", "a.html+phone.erb", "a.html.erb", "a.rhtml", "a.turbo_stream.erb", "x/tmp/a.html"];
    let others = ["a.text.erb", "a.rb", ".a.html", ".cache/a.html", "node_modules/x/a.html", "vendor/a.html"];

    assert_eq!(with_templates(&[&wanted[..], &others].concat()).found("filename", ""), wanted);
}

#[test]
fn follows_the_configured_globs() {
    let project =
        with_templates(&["a.erb", "b.tpl", ".mail/c.html", "old/deep/d.html", "e.html", "f.html", "g/h.html"]);
    let config = "files: { include: ['*.{erb,tpl}', '.mail/*.html', '!g/**'], exclude: [old/] }\n\
                  linter: { exclude: [e.html] }\nformatter: { exclude: [f.html] }";
    project.write(".herb.yml", config);

    assert_eq!(project.found("filename", ""), [".mail/c.html", "a.erb", "b.tpl", "f.html"]);
}

#[test]
fn takes_folders_and_globs() {
    let project = with_templates(&["app/a/x.html", "app/b/deep/y.html", "app/b/z.erb", "app/m.rb", ".hid/w.html"]);

    assert_eq!(project.found("filename", "app/a/ .hid"), [".hid/w.html", "app/a/x.html"]);
    assert_eq!(project.found("filename", "**/*.erb"), ["app/b/z.erb"]);
    assert_eq!(project.found("filename", "./app/{a,c}/*.html"), ["app/a/x.html"]);
    for all in ["app/**/*", "app/*", "app/**"] {
        assert_eq!(project.found("filename", all), ["app/a/x.html", "app/b/deep/y.html"]);
    }
}

#[test]
fn a_file_named_twice_is_checked_once() {
    let project = with_templates(&["app/a.html"]);
    let absolute = project.root.join("app/a.html");
    let arguments = ["app/a.html", "./app/../app/a.html", absolute.to_str().unwrap(), "app", "**/*.html"];

    project.run(herb_cli::lint, arguments).prints("Checked   1 file ");
}

#[test]
fn a_name_that_exists_is_not_a_glob() {
    let project = with_templates(&["[id] {é}/a*.html", "[id] {é}/ab.html"]);

    project.run(herb_cli::lint, ["[id] {é}/a*.html"]).prints("Checked   1 file ").prints("[id] {é}/a*.html:1:");
    project.run(herb_cli::lint, ["[id] {é}"]).prints("Checked   2 files");
}

#[test]
fn works_from_a_subfolder_with_the_projects_config() {
    let mut project = with_templates(&["app/a.html", "app/old/b.html", "lib/c.html"]);
    project.write(".herb.yml", "files: { exclude: ['app/old/**/*'] }");
    project.directory = "app";

    assert_eq!(project.found("filename", ""), ["a.html"]);
    assert_eq!(project.found("filename", "../lib"), [project.root.join("lib/c.html").to_str().unwrap()]);
}

#[test]
fn a_path_that_finds_nothing_stops_the_run_before_it_writes() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);

    project.lint("--fix a.html.erb b.html").exits(2).complains("b.html: there is no such file or folder");
    project.lint("--fix a.html.erb **/*.haml").exits(2).complains("**/*.haml: no template matches it");
    assert_eq!(project.read("a.html.erb"), SHOUTING);
}

#[test]
fn a_named_file_that_is_excluded_is_skipped() {
    let project = with_templates(&["vendor/a.html", "b.html", "c.rb"]);

    project.lint("vendor/a.html b.html").prints("Checked   1 file ").complains("vendor/a.html: skipped");
    project.lint("--force vendor/a.html").exits(1);
    project.lint("vendor").exits(0).complains("vendor: skipped");
    project.lint("--force vendor").exits(1);
    project.lint("c.rb").exits(1);
    assert_eq!(project.lint("--force-exclusion vendor/a.html c.rb").exits(0).err, "");
}

#[cfg(unix)]
#[test]
fn follows_links_but_not_in_circles() {
    use std::os::unix::fs::symlink;

    let (project, elsewhere) = (with_templates(&["app/z.html"]), with_templates(&["shared.html"]));
    let links = [("..", "app/up"), ("z.html", "app/alias.html"), ("self", "self"), ("gone", "gone.html")];
    links.iter().for_each(|(target, link)| symlink(target, project.root.join(link)).unwrap());
    symlink(&elsewhere.root, project.root.join("engine")).unwrap();

    assert_eq!(project.found("filename", ""), ["app/z.html", "engine/shared.html"]);
    project.lint("self").exits(2).complains("self: it cannot be read");
}

#[cfg(target_os = "linux")]
#[test]
fn fixes_a_file_whose_name_is_not_utf8() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let (project, name) = (with_templates(&[]), OsStr::from_bytes(b"caf\xE9.html.erb"));
    project.write(name, SHOUTING);

    assert_eq!(project.found("filename", ""), ["caf\u{FFFD}.html.erb"]);
    project.lint("--diff").prints(r#"--- "a/caf\351.html.erb""#);
    project.run(herb_cli::lint, ["--fix".as_ref(), name]).exits(0);
    assert_eq!(project.read(name), crate::project::CLEAN);
}

/// Permissions would not stop root, so the file goes away after it was found.
#[test]
fn an_unreadable_file_is_reported_and_the_rest_is_checked() {
    let project = Project::with(&["a.html.erb", "b.html.erb", "c.html.erb"].map(|path| (path, SHOUTING)));
    let path = project.root.join("b.html.erb");
    let project = project.and_rule(move |_| {
        _ = std::fs::remove_file(&path);
        Ok(None)
    });

    project
        .lint("-j1 a.html.erb b.html.erb c.html.erb")
        .exits(2)
        .complains("b.html.erb: it cannot be read")
        .prints("4 errors in 2 files");
}

#[test]
fn an_include_that_spells_out_a_skipped_folder_opens_it() {
    let files = [
        "vendor/shop/a.html.erb",
        "vendor/shop/b.html",
        "vendor/shop/node_modules/c.html.erb",
        "vendor/d.html.erb",
        "app/node_modules/e.html",
        "app/views/vendor/f.html",
        "tmp/g.xml.erb",
    ];
    let project = Project::with(&files.map(|path| (path, BROKEN)));
    project.write(".herb.yml", "files:\n  include: ['vendor/shop/**/*.html.erb', '**/*.xml.erb']\n");

    assert_eq!(project.found("filename", ""), ["app/views/vendor/f.html", "vendor/shop/a.html.erb"]);
    assert_eq!(project.found("filename", "vendor/shop/a.html.erb vendor/d.html.erb"), ["vendor/shop/a.html.erb"]);
}

#[test]
fn exclude_takes_globs_from_the_working_directory() {
    let mut project = Project::with(&["app/a.html", "app/old/b.html", "app/c.rhtml"].map(|path| (path, BROKEN)));

    assert_eq!(project.found("filename", "--exclude app/old --exclude **/*.rhtml"), ["app/a.html"]);
    project.directory = "app";
    assert_eq!(project.found("filename", "--exclude old/** --exclude a.html"), ["c.rhtml"]);
    project.format("--check --exclude *html --exclude old").exits(0).prints("Checked 0 files");
    project.lint("--exclude [").exits(2).complains("not a valid glob");
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_in_another_case_is_excluded_all_the_same() {
    let project = Project::with(&[(".herb.yml", "files: { exclude: [old] }"), ("old/a.html", SHOUTING)]);
    // As a file system does on which case does not count.
    std::os::unix::fs::symlink("old", project.root.join("Old")).unwrap();

    project.lint("--fix Old/a.html").exits(0).complains("it is excluded");
}
