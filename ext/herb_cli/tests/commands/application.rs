//! The rules that read other files, on a project on disk.

use crate::project::Project;

const PARTIAL: &str = "--only actionview-no-missing-partial";
const TRANSLATION: &str = "--only actionview-no-missing-translation";
const PAGE: &str = "app/views/teas/show.html.erb";

#[test]
fn one_file_gets_the_offenses_that_it_gets_among_all() {
    let project = Project::with(&[
        (PAGE, "<button><%= render \"teas/outer\" %></button>\n"),
        ("app/views/teas/_outer.html.erb", "<%= render \"teas/inner\" %><%= render \"teas/outer\" %>\n"),
        (
            "app/views/teas/_inner.html.erb",
            "<button><%= render \"teas/outer\" %></button><%= render \"teas/gone\" %>\n",
        ),
    ]);
    let rules = "--only a11y-nested-interactive-elements,actionview-no-missing-partial";
    let alone = project.found("message", &format!("{rules} app/views/teas/_inner.html.erb"));

    assert_eq!(alone.len(), 2);
    assert_eq!(project.found("message", rules), alone);
}

#[test]
fn older_rules_see_callers_only_from_0_11_on() {
    let project = Project::with(&[
        (PAGE, "<button><%= render \"teas/pay\" %></button>\n"),
        ("app/views/teas/_pay.html.erb", "<button>Pay</button>\n"),
    ]);
    project.lint("--only a11y-nested-interactive-elements").exits(1);

    project.write(".herb.yml", "version: 0.10.4\n");
    project.lint("--only a11y-nested-interactive-elements").exits(0);
}

#[test]
fn standard_input_takes_the_place_of_its_file() {
    let mut project = Project::with(&[("app/views/teas/_tree.html.erb", "<hr>\n")]);
    project.stdin = b"<%# locals: (node:) %>\n<%= render \"teas/tree\" %>\n".to_vec();

    project.lint("--only actionview-no-strict-locals-error --stdin app/views/teas/_tree.html.erb").prints("`node:`");
}

#[test]
fn partials_may_be_excluded_or_in_other_view_paths() {
    let project = Project::with(&[
        (".herb.yml", "files:\n  exclude: [packs]\n"),
        (
            PAGE,
            "<%= render \"teas/assam\" %><%= render \"teas/bancha\" %><%= render \"teas/ceylon\" %><%= render \"teas/darjeeling\" %>\n",
        ),
        ("packs/shop/app/views/teas/_assam.html.slim", ""),
        ("lib/views/theme/teas/_bancha.html.erb", ""),
        ("app/views/themes/dark/teas/_ceylon.html.erb", ""),
        ("app/views/admin/teas/_darjeeling.html.erb", ""),
        ("app/controllers/application_controller.rb", "prepend_view_path Rails.root.join(\"app/views/themes\", theme)"),
    ]);

    assert_eq!(project.found("message", PARTIAL).len(), 1);
    project.lint(PARTIAL).prints("`teas/darjeeling`. Did you mean `admin/teas/darjeeling`?");
}

#[test]
fn applications_in_one_repository_do_not_share_partials() {
    let project = Project::with(&[
        ("shop/config/application.rb", ""),
        ("shop/app/views/teas/show.html.erb", "<%= render \"teas/card\" %>\n"),
        ("blog/config/application.rb", ""),
        ("blog/app/views/teas/_card.html.erb", ""),
    ]);

    project.lint(PARTIAL).prints("`teas/card`");
}

#[test]
fn installed_gems_are_looked_into_and_others_are_trusted() {
    let lock = "GEM\n  specs:\n    kettle (1.0)\n    devise (4.9)\n    pots (2.0)\n";
    let project = Project::with(&[
        ("Gemfile.lock", lock),
        ("config/locales/en.yml", "en:\n  tea: Tea\n"),
        ("tmp/gems/gems/kettle-1.0/app/views/teas/_timer.html.erb", ""),
        ("tmp/gems/gems/kettle-1.0/config/locales/en.yml", "en:\n  kettle:\n    boil: Boil\n"),
        (PAGE, "<%= render \"teas/timer\" %><%= t \"kettle.boil\" %><%= t \"kettle.gone\" %><%= t \"pots.any\" %>\n"),
        ("app/views/devise/shared/_mine.html.erb", "<%= render \"devise/shared/links\" %>\n"),
    ]);

    assert_eq!(project.found("message", PARTIAL), [""; 0]);
    assert_eq!(
        project.found("message", TRANSLATION),
        ["The locale `en` has no `kettle.gone`. Add it, or correct the key."]
    );
}

#[test]
fn a_bare_name_is_up_to_the_controller() {
    let project = Project::with(&[
        ("app/controllers/teas_controller.rb", "class TeasController < ApplicationController; end"),
        ("app/controllers/cups_controller.rb", "class CupsController < ApplicationController; end"),
        (PAGE, "<%= render \"shared/panel\" %>\n"),
        ("app/views/shared/_panel.html.erb", "<%= render \"fields\" %>\n"),
        ("app/views/cups/_fields.html.erb", ""),
    ]);
    project.lint(PARTIAL).prints("Did you mean `cups/fields`?");

    project.write("app/helpers/cups_helper.rb", "render 'shared/panel'");
    project.lint(PARTIAL).prints("the folders of TeasController");

    project.write("app/views/shared/_panel.html.erb", "<%= render \"fields\" if @cup %>\n");
    assert_eq!(project.found("message", PARTIAL), [""; 0]);
}

#[test]
fn the_default_locale_and_a_components_own_file_are_read() {
    let project = Project::with(&[
        ("config/application.rb", "config.i18n.default_locale = :de\n"),
        ("config/locales/en.yml", "en:\n  cup: Cup\n"),
        ("config/locales/de.rb", "{ de: { tea: 'Tee' } }\n"),
        ("app/components/card_component.rb", "class CardComponent < PanelComponent; end"),
        ("app/components/card_component.yml", "de:\n  title: Karte\n"),
        ("app/components/panel_component.rb", "class PanelComponent < ViewComponent::Base; end"),
        ("app/components/panel_component/panel_component.de.yml", "de:\n  close: Zu\n"),
        (
            "app/components/card_component.html.erb",
            "<%= t('.title') + t('.close') + t('.titel') + t(:tea) + t(:cup) %>\n",
        ),
    ]);
    let expected = [
        "The locale `de` has no `card_component.titel`. Did you mean `.title`?",
        "The locale `de` has no `cup`. Add it, or correct the key.",
    ];

    assert_eq!(project.found("message", TRANSLATION), expected);
}

#[test]
fn a_locale_file_that_cannot_be_read_gets_one_warning() {
    let aliases: String =
        (1..12).map(|level| format!("  a{level}: &a{level} [{}]\n", format!("*a{},", level - 1).repeat(9))).collect();
    let faults = [
        ("en:\n  a: [\n".to_owned(), "config/locales/en.yml:3: invalid YAML"),
        (format!("en:\n  a0: &a0 x\n{aliases}"), "its aliases stand for more than"),
        (format!("en:\n  a: {}{}\n", "[".repeat(100), "]".repeat(100)), "nested more than"),
        (format!("en:\n  a: {}\n", "x".repeat(11 << 20)), "larger than the limit"),
    ];
    for (text, complaint) in faults {
        let page = "<%= t :gone %>\n";
        let project =
            Project::with(&[("config/locales/en.yml", &text), (PAGE, page), ("app/views/a/b.html.erb", page)]);
        let ran = project.lint(&format!("{TRANSLATION} --fail-level hint"));

        assert_eq!(ran.exits(0).complains(complaint).err.lines().count(), 1);
    }
}

#[test]
fn a_link_that_leads_in_a_circle_ends() {
    let project = Project::with(&[(PAGE, "<%= render \"teas/gone\" %>\n")]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", project.root.join("app/views/teas/up")).unwrap();

    project.lint(PARTIAL).prints("`teas/gone`");
}

#[test]
fn neither_command_changes_whitespace_that_a_caller_shows() {
    let partials = [
        ("app/views/teas/_poem.html.erb", "<b>Steam</b>   \n    rises\n"),
        ("app/views/teas/_name.html.erb", "<b>Tea</b>"),
    ];
    let project = Project::with(&partials);
    project.write(PAGE, "<pre><%= render \"teas/poem\" %></pre>\n<p>(<%= render \"teas/name\" %>)</p>\n");
    project.lint("--fix");
    project.format("");
    assert!(partials.iter().all(|(path, text)| project.read(path) == *text));

    project.write(PAGE, "<hr>\n");
    project.lint("--fix");
    assert!(partials.iter().all(|(path, text)| project.read(path) != *text));
}

#[test]
fn what_is_no_part_of_a_rails_application_is_left_alone() {
    let page = "<%= render \"sidebar\" %><%= t :gone %>\n";
    let locale = ("config/locales/en.yml", "en:\n  tea: Tea\n");
    let projects = [
        Project::with(&[locale, ("views/index.html.erb", page)]),
        Project::with(&[locale, (PAGE, ""), ("spec/dummy/app/views/teas/show.html.erb", page)]),
    ];
    for project in projects {
        assert!(project.found("message", PARTIAL).is_empty() && project.found("message", TRANSLATION).is_empty());
    }
    let computed = ("config/application.rb", "config.i18n.default_locale = Settings.locale");
    let german = ("config/locales/de.yml", "de:\n  gone: Fort\n");
    assert!(Project::with(&[locale, german, computed, (PAGE, page)]).found("message", TRANSLATION).is_empty());
}
