use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-module-definitions",
    category: Category::Correctness,
    summary: "Define no module in a template.",
    why: "Action View compiles a template into a method, and Ruby allows no `module` there. `Module.new` does run, and \
          makes another module on every render.",
    bad: &["<% module Prices; end %>"],
    good: &["<%= Prices.format(post.price) %>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check_keywords), Check::Calls(&["new"], check_call)],
    ..Rule::DEFAULTS
};

const MESSAGE: &str = "A template is no place for a module. Give it a file of its own.";

fn check_keywords(cx: &mut Context) {
    for module in cx.tree.ruby_nodes().filter_map(|node| node.prism().as_module_node()) {
        cx.report(module.module_keyword_loc().into(), MESSAGE);
    }
}

fn check_call(call: Call, cx: &mut Context) {
    if let Some(module) = call.receiver().filter(|it| matches!(it.text(), "Module" | "::Module")) {
        cx.report(module.span().cover(call.name_span()), MESSAGE);
    }
}

#[test]
fn reports_both_ways_to_make_one() {
    RULE.test().reports(
        "
        <% module A; end; extend ::Module.new; Course::Module.new %>
           ^^^^^^
                                 ^^^^^^^^^^^^
        ",
    );
}
