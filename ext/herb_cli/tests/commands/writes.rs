use std::fs;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use crate::project::{CLEAN, Project, SHOUTING};

#[test]
fn an_unchanged_file_is_not_touched() {
    let project = Project::with(&[("a.html", CLEAN)]);
    let file = fs::File::options().write(true).open(project.root.join("a.html")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    project.lint("--fix").exits(0);
    project.format("").exits(0);

    assert_eq!(project.root.join("a.html").metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn a_read_only_file_is_reported_and_stays() {
    let project = Project::with(&[("a.html.erb", SHOUTING), ("b.html.erb", SHOUTING)]);
    let mut permissions = project.root.join("a.html.erb").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.root.join("a.html.erb"), permissions).unwrap();

    project.lint("--fix").exits(2).complains("a.html.erb: it is read-only").prints("2 offenses in 1 file");
    assert_eq!([project.read("a.html.erb"), project.read("b.html.erb")], [SHOUTING, CLEAN]);
}

#[test]
fn a_file_edited_during_the_run_is_not_overwritten() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    let path = project.root.join("a.html.erb");
    let project =
        project.and_rule(move |_| fs::write(&path, "<P>Ho</P>\n").map(|()| None).map_err(|it| it.to_string()));

    project.lint("--fix").exits(2).complains("a.html.erb: it was edited during the run");
    assert_eq!(project.read("a.html.erb"), "<P>Ho</P>\n");
    assert_eq!(project.entries(), [".herb", "Gemfile", "a.html.erb"]);
}

#[test]
fn an_interrupted_run_writes_nothing_more() {
    let project = Project::with(&[("a.html.erb", SHOUTING), ("b.html.erb", SHOUTING)]);
    let cancel = Arc::clone(&project.cancel);
    let project = project.and_rule(move |_| {
        cancel.store(true, Ordering::Relaxed);
        Ok(None)
    });

    assert_eq!(project.lint("--fix").exits(130).out, "");
    assert_eq!([project.read("a.html.erb"), project.read("b.html.erb")], [SHOUTING; 2]);
    assert_eq!(project.entries(), [".herb", "Gemfile", "a.html.erb", "b.html.erb"]);
}

#[cfg(unix)]
#[test]
fn the_mode_the_owner_and_a_link_stay() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    let project = Project::with(&[("real.txt", SHOUTING)]);
    let (real, link) = (project.root.join("real.txt"), project.root.join("link.html.erb"));
    symlink("real.txt", &link).unwrap();
    // Only root can give a file away. For anyone else the owner stays their own.
    _ = chown(&real, Some(4321), Some(4321));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o750)).unwrap();
    let identity = || real.metadata().map(|it| (it.mode(), it.uid(), it.gid())).unwrap();
    let before = identity();

    project.lint("--diff").prints("--- a/real.txt");
    project.lint("--fix").exits(0);
    assert_eq!((project.read("real.txt").as_str(), identity(), link.is_symlink()), (CLEAN, before, true));
}

#[test]
fn an_interrupted_read_of_standard_input_prints_no_part_of_it() {
    let mut project = Project::with(&[(".herb.yml", "formatter: { enabled: false }")]);
    project.stdin = SHOUTING.into();
    project.cancel.store(true, Ordering::Relaxed);

    assert_eq!(project.format("-").exits(130).out, "");
}

#[cfg(unix)]
#[test]
fn extended_attributes_stay() {
    let project = Project::with(&[("a.html.erb", SHOUTING)]);
    let path = project.root.join("a.html.erb");
    // Not every file system has them. Where there are none, there must be none afterwards.
    _ = xattr::set(&path, "user.origin", b"design");
    let attribute = || xattr::get(&path, "user.origin").ok().flatten();
    let before = attribute();

    project.lint("--fix").exits(0);
    assert_eq!((project.read("a.html.erb").as_str(), attribute()), (CLEAN, before));
}

#[cfg(unix)]
#[test]
fn a_file_with_another_hard_link_is_named_and_left() {
    let project = Project::with(&[("a.html.erb", SHOUTING), ("b.html.erb", SHOUTING)]);
    fs::hard_link(project.root.join("a.html.erb"), project.root.join("a.txt")).unwrap();

    project.lint("--fix").exits(2).complains("a.html.erb: it has other hard links").prints("2 offenses in 1 file");
    assert_eq!([project.read("a.html.erb"), project.read("b.html.erb")], [SHOUTING, CLEAN]);
}

#[test]
fn the_next_run_removes_what_a_killed_one_left_but_not_what_a_live_one_holds() {
    for paths in ["", "a.html"] {
        let project = Project::with(&[("a.html", CLEAN), (".herb-lint-dead.tmp", "<p"), (".herb-lint-live.tmp", "<p")]);
        let live = fs::File::open(project.root.join(".herb-lint-live.tmp")).unwrap();
        live.lock().unwrap();

        project.lint(paths).exits(0);
        assert_eq!(project.entries(), [".herb-lint-live.tmp", "Gemfile", "a.html"]);
    }
}
