use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-class-definitions",
    category: Category::Correctness,
    summary: "Define no class in a template.",
    why: "Action View compiles a template into a method, and Ruby allows no `class` there.",
    bad: &["<% class Row < Struct.new(:name); end %>"],
    good: &["<% row = Row.new(post.title) %><%= row.name %>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    for class in cx.tree.ruby_nodes().filter_map(|node| node.prism().as_class_node()) {
        cx.report(class.class_keyword_loc().into(), "A template is no place for a class. Give it a file of its own.");
    }
}

#[test]
fn reports_named_classes() {
    RULE.test().reports(
        "
            <% class A %><% end %><% b = Class.new; class << b; end %>
               ^^^^^
            ",
    );
}
