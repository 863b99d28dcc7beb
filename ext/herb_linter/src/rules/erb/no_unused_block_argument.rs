use herb_semantic::ruby::variables::{self, Binding, Origin, Reads};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-unused-block-argument",
    category: Category::Style,
    summary: "Use the arguments of a block, or mark them as unused.",
    why: "An argument that is never read is left over, or the body reads another variable by mistake. The rule looks at \
          positional arguments of blocks that span tags, and accepts names that start with `_`.",
    bad: &["<% posts.each_with_index do |post, index| %>\n  <%= post.title %>\n<% end %>"],
    good: &["<% totals.each do |_month, total| %>\n  <%= total %>\n<% end %>"],
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Nodes(&[Kind::Block], check)],
    ..Rule::DEFAULTS
};

fn check(block: Node, cx: &mut Context) {
    let Some(ruby) = block.ruby().filter(|it| it.prism().as_block_node().is_some()) else { return };
    let is_unused =
        |it: &Binding| it.origin == Origin::Positional && !it.is_ignored() && !Reads::of(cx.tree).include(*it);
    let unused: Vec<_> = Binding::all_of(ruby).filter(is_unused).collect();
    if unused.is_empty() || variables::are_exposed(cx.tree) {
        return;
    }
    // Taking one of several away would change how the others are unpacked.
    let is_the_only_one = Binding::all_of(ruby).count() == 1;
    for Binding { name, span, .. } in unused {
        let advice = if is_the_only_one { format!("Remove `|{name}|`") } else { format!("Name it `_{name}`") };
        cx.report(span, format!("The block never uses `{name}`. {advice}."));
    }
}

#[test]
fn reports_what_is_never_read() {
    RULE.test()
        .reports(
            "
            <% a.each do |(b, c), *d| %><%= f c:, d: 1 %><% e.each { |b| g b } %><% end %>
                           ^
                                   ^
            ",
        )
        .says("<%= form_with do |f| %>a<% end %>", "Remove `|f|`")
        .accepts("<% a do |_b, c:, &d| %>e<% end %><% a.each { |b| 1 } %>")
        .accepts("<% a do |b| %><%= template.result binding %><% end %>");
}
