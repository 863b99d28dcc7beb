use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-method-definitions",
    category: Category::Style,
    summary: "Define no method in a template.",
    why: "It is defined anew on every render, for all views at once, and replaces any other of its name. A method on one object, \
          as in `def row.total`, is accepted.",
    bad: &["<% def price(cents) = cents / 100.0 %>"],
    good: &["<% price = ->(cents) { cents / 100.0 } %><%= price.(250) %>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check_keywords), Check::Calls(&["define_method"], check_call)],
    ..Rule::DEFAULTS
};

const MESSAGE: &str = "A template is no place for a method. Make it a helper, or a partial.";

fn check_keywords(cx: &mut Context) {
    let methods = cx.tree.ruby_nodes().filter_map(|node| node.prism().as_def_node());
    for method in methods.filter(|method| method.receiver().is_none_or(|it| it.as_self_node().is_some())) {
        cx.report(Span::from(method.def_keyword_loc()).cover(method.name_loc().into()), MESSAGE);
    }
}

fn check_call(call: Call, cx: &mut Context) {
    cx.report(call.name_span(), MESSAGE);
}

#[test]
fn reports_both_ways_to_make_one() {
    RULE.test().reports(
        "
        <% def row(a) %><hr><% end %><% self.class.define_method(:b) { 1 } %>
           ^^^^^^^
                                                   ^^^^^^^^^^^^^
        ",
    );
}
