use crate::project::Project;

const CRAMPED: &str = "<ul><li>a</li></ul>\n";
const FORMATTED: &str = "<ul>\n  <li>a</li>\n</ul>\n";

#[test]
fn without_paths_it_formats_the_project_whatever_is_on_standard_input() {
    let mut project = Project::with(&[("a.html", CRAMPED), ("b.html", FORMATTED)]);
    project.stdin = CRAMPED.into();

    assert_eq!(project.format("").exits(0).out, "Formatted a.html\nChecked 2 files: 1 changed.\n");
    assert_eq!(project.read("a.html"), FORMATTED);
}

#[test]
fn check_and_diff_write_nothing() {
    let project = Project::with(&[("a.html", CRAMPED), ("b.html", FORMATTED)]);

    project.format("-c").exits(1).prints("Not formatted: a.html\n");
    project.format("--diff").exits(1).prints("+  <li>a</li>\n");
    project.format("--check --diff b.html").exits(0);
    assert_eq!(project.read("a.html"), CRAMPED);
}

#[test]
fn takes_its_layout_from_the_config_and_then_the_flags() {
    let mut project = Project::with(&[(".herb.yml", "formatter: { enabled: true, indentWidth: 4 }")]);
    project.stdin = CRAMPED.into();
    assert_eq!(project.format("-").out, FORMATTED.replace("  ", "    "));
    assert_eq!(project.format("--indent-width 2 -").out, FORMATTED);

    project.write(".herb-lint.yml", "formatter: { indentStyle: tab, layout: expanded }");
    assert_eq!(project.format("--stdin a.html").out, "<ul>\n\t<li>\n\t\ta\n\t</li>\n</ul>\n");
    project.format("- a.html").exits(2).complains("cannot be given with other paths");
}

#[test]
fn a_project_with_a_config_has_to_turn_it_on() {
    let mut project = Project::with(&[(".herb.yml", "version: 0.10.4"), ("a.html", CRAMPED)]);
    project.stdin = CRAMPED.into();

    project.format("").exits(0).complains("formatter.enabled");
    assert_eq!([project.read("a.html"), project.format("-").out], [CRAMPED; 2]);
    assert_eq!(project.format("--force -").out, FORMATTED);
}

#[test]
fn a_template_with_a_parse_error_is_named_and_left_alone() {
    let broken = "<ul><li>a</li></ul>\n<% if a %>\n";
    let mut project = Project::with(&[("a.html", broken), ("b.html", CRAMPED)]);
    project.stdin = broken.into();

    project.format("").exits(1).complains("a.html: it has a parse error on line 2").prints("1 changed, 1 left alone");
    assert_eq!([&project.read("a.html"), &project.format("-").exits(1).out], [broken; 2]);
}

#[test]
fn has_its_own_exclusions_and_names_missing_rewriters() {
    let config = "formatter:\n  enabled: true\n  exclude: [a.html]\n  rewriter:\n    pre: [my-rewriter]\n";
    let project = Project::with(&[(".herb.yml", config), ("a.html", CRAMPED)]);

    project.format("--check").exits(0).complains(".herb.yml:4: formatter.rewriter: `my-rewriter` is not");
}

#[test]
fn spares_templates_that_are_not_markup() {
    let script = "$(\"<br class='a'/>\").after(<%=count%>)  \n";
    let project = Project::with(&[("show.js.erb", script)]);

    project.format("show.js.erb").exits(0).complains("show.js.erb: skipped");
    project.lint("--fix show.js.erb").exits(1);

    assert_eq!(project.read("show.js.erb"), script.replace("<%=count%>", "<%= count %>"));
}

#[test]
fn the_indent_style_flag_beats_the_key() {
    let project = Project::with(&[
        (".herb.yml", "formatter: { enabled: true, indentStyle: space }"),
        ("a.html", "<div>\n<hr>\n</div>"),
    ]);

    project.format("--indent-style tab").exits(0);
    assert_eq!(project.read("a.html"), "<div>\n\t<hr>\n</div>\n");
    project.format("--indent-style wide").exits(2).complains("space, tab");
}

#[test]
fn names_and_leaves_a_file_that_is_not_known_to_be_a_template() {
    let text = "<Folder><name>a</name></Folder><%=b%>  \n";
    for name in ["Rakefile", "show.html.haml", "proxy.conf.erb", "pin.kml.erb"] {
        let project = Project::with(&[(name, text)]);

        project.format(name).exits(0).complains(&format!("warning: {name}: skipped"));
        project.lint(&format!("--fix-dangerously {name}")).complains(&format!("warning: {name}: not fixed"));
        assert_eq!(project.read(name), text);
    }
}

#[test]
fn sorts_classes_by_the_projects_style_sheets() {
    let project = Project::with(&[
        (".herb.yml", "formatter: { enabled: true, rewriter: { pre: [tailwind-class-sorter] } }"),
        ("app/assets/tailwind/application.css", "@import 'tailwindcss';\n@import './more/cups.css';"),
        ("app/assets/tailwind/more/cups.css", "@import '../application.css';\n@utility cup { padding: 0 }"),
        ("a.html", "<hr class=\"cup flex\">\n"),
    ]);

    project.format("--check").exits(1);
    assert_eq!(project.format("").exits(0).err, "");
    assert_eq!(project.read("a.html"), "<hr class=\"flex cup\">\n");
}

#[test]
fn warns_once_where_the_order_of_classes_is_not_known() {
    let list = "<hr class=\"p-2 flex\">\n";
    let config = "formatter: { enabled: true, rewriter: { pre: [tailwind-class-sorter] } }";
    let project = Project::with(&[(".herb.yml", config), ("a.html", list), ("b.html", list)]);

    assert_eq!(project.format("").exits(0).err.matches("classes keep their order").count(), 1);
    assert_eq!(project.read("a.html"), list);
}

#[test]
fn sorts_the_classes_of_helpers_from_version_0_12() {
    for (version, expected) in [("0.11.0", "p-2 flex"), ("0.12.0", "flex p-2")] {
        let config = format!(
            "{{ version: {version}, formatter: {{ enabled: true, rewriter: {{ pre: [tailwind-class-sorter] }} }} }}"
        );
        let template = |list| format!("<%= tag.hr class: '{list}' %>\n");
        let project = Project::with(&[
            (".herb.yml", &config),
            ("app.css", "@import 'tailwindcss';"),
            ("a.html.erb", &template("p-2 flex")),
        ]);

        project.format("").exits(0);
        assert_eq!(project.read("a.html.erb"), template(expected));
    }
}

#[test]
fn safe_fixes_leave_what_is_preserved() {
    let config = "formatter: { preserve: { helpers: [poem] } }";
    let project = Project::with(&[(".herb.yml", config), ("a.html.erb", "<%=poem do%><B><%=a%></B> \n<% end %>\n")]);

    project.lint("--fix");
    assert_eq!(project.read("a.html.erb"), "<%= poem do %><B><%=a%></B> \n<% end %>\n");
}

#[test]
fn neither_command_moves_whitespace_that_a_style_sheet_shows() {
    let poem = "<p class=\"poem\">\nTea \n\tfor two\n</p>\n";
    let project = Project::with(&[
        ("app/assets/stylesheets/poems.scss", ".poem { white-space: pre-wrap; }"),
        ("app/views/a/show.html.erb", &format!("{poem}\n<p>a</p> \n")),
    ]);

    project.lint("--fix");
    project.format("--check").exits(0);
    assert_eq!(project.read("app/views/a/show.html.erb"), format!("{poem}\n<p>a</p>\n"));
}
