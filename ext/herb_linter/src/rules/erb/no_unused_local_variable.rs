use herb_semantic::ruby::variables::{self, Binding, Origin, Reads};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unused-local-variable",
    category: Category::Style,
    summary: "Assign no variable that is never read.",
    why: "It is left over, or was meant for a partial or a layout, which cannot see it. Names that start with `_`, and \
          the targets of a multiple assignment, are accepted.",
    bad: &["<% title = post.title %>\n<h1>Post</h1>"],
    good: &["<% title = post.title %>\n<h1><%= title %></h1>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let tree = cx.tree;
    let assigned = Binding::all_in(tree).filter(|it| it.origin == Origin::Assigned && !it.is_ignored());
    for variable in assigned.filter(|&it| !Reads::of(tree).include(it) && !variables::are_exposed(tree)) {
        let name = variable.name;
        let is_condition =
            |outer: RubyNode| outer.prism().as_if_node().is_some() || outer.prism().as_unless_node().is_some();
        let advice = match variable.node.parent() {
            _ if variable.node.is_statement() => "Remove the assignment",
            Some(outer) if is_condition(outer) => "To compare, write `==`. Otherwise write the value without the name",
            _ => "Write the value without the name",
        };
        cx.report(variable.span, format!("`{name}` is assigned but never read. {advice}."));
    }
}

#[test]
fn suspects_a_comparison_in_a_condition() {
    RULE.test().says("<% if size = 1 %>One<% end %>", "`==`");
}

#[test]
fn goes_by_the_scope() {
    RULE.test()
        .reports(
            "
            <% a = 1 %><% b.each do |a| %><%= truncate a, limit = 9 %><% end %>
               ^
                                                          ^^^^^
            ",
        )
        .accepts("<% a = 0; b, _c = d; _e = 1 %><% f.each do %><% a += 1 %><% end %><% g = 1 %><%= h g: %>");
}
