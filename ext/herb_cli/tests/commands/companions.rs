//! Offenses in files that are no templates.

use crate::project::Project;

const ROUTE: &str = "--only actionview-no-undefined-route";
const CONTROLLER: &str = "app/controllers/teas_controller.rb";
const MISTAKEN: &str = "class TeasController < ActionController::Base\n  def create = redirect_to(taes_path)\nend\n";

fn project(config: &str) -> Project {
    Project::with(&[
        (".herb.yml", config),
        ("config/application.rb", ""),
        ("config/routes.rb", "Rails.application.routes.draw { resources :teas }"),
        ("app/views/teas/show.html.erb", "<p>Tea</p>\n"),
        (CONTROLLER, MISTAKEN),
    ])
}

#[test]
fn a_ruby_file_is_reported_but_neither_counted_nor_fixed() {
    let project = project("");

    project.lint(ROUTE).exits(1).prints("teas_controller.rb:2:").prints("Checked   1 file");
    project.lint(&format!("{ROUTE} --format junit")).prints(r#"<testsuites name="herb-lint" tests="2" failures="1""#);
    project.lint(&format!("{ROUTE} --fix-dangerously")).exits(1);
    assert_eq!(project.read(CONTROLLER), MISTAKEN);
}

#[test]
fn only_a_run_on_its_folder_looks_at_it() {
    for (paths, status) in [("app", 1), ("app/controllers", 1), ("app/views", 0), ("app/views/teas/show.html.erb", 0)] {
        project("").lint(&format!("{ROUTE} {paths}")).exits(status);
    }
    project("version: 0.11.0").lint(ROUTE).exits(0);
    project("linter: { exclude: ['app/controllers/**'] }").lint(ROUTE).exits(0);
}

#[test]
fn a_comment_or_the_todo_file_holds_it_back() {
    let project = project("framework: actionview");
    project.lint("--generate-todo").prints("1 offense in 1 file");
    project.lint(ROUTE).exits(0).prints("1 offense held back");

    project.write(CONTROLLER, format!("# herb:disable-file actionview-no-undefined-route\n{MISTAKEN}"));
    project.lint(ROUTE).exits(0).prints("Disabled  1 offense").prints("1 gone");
    project.lint("--generate-todo").prints("0 offenses");
}

#[test]
fn ruby_that_does_not_parse_is_left_to_ruby() {
    let project = project("");
    project.write(CONTROLLER, "class TeasController\n  def create = taes_path(\n");

    project.lint(ROUTE).exits(0);
}
