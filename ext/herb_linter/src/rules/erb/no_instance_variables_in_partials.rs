use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-instance-variables-in-partials",
    category: Category::Style,
    summary: "Pass a partial what it needs as locals.",
    why: "An instance variable ties a partial to the controllers that set it, and is silently `nil` in any other.",
    bad: &["<h2><%= @post.title %></h2>"],
    good: &["<h2><%= post.title %></h2>"],
    example_path: "app/views/posts/_post.html.erb",
    since: "0.9.0",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if !cx.is_partial() {
        return;
    }
    let mut covered = 0;
    for node in cx.tree.ruby_nodes() {
        let is_read = node.prism().as_instance_variable_read_node().is_some();
        if !is_read && !node.writes_instance_variable()
            || node.ancestors().take_while(|_| node.span().start() < covered).any(RubyNode::writes_instance_variable)
        {
            continue;
        }
        let name =
            node.text().split(|it: char| it.is_ascii() && !it.is_alphanumeric() && !matches!(it, '@' | '_')).next();
        let name = name.unwrap_or_default();
        let advice = if is_read { "Pass it in as a local" } else { "Assign a local" };
        cx.report(node.span(), format!("`{name}` is an instance variable in a partial. {advice}."));
        covered = covered.max(node.span().end());
    }
}

#[test]
fn reports_reads_and_writes_once() {
    RULE.test()
        .reports(
            "
            <% @a ||= @b %><%= \"#@c\" %>
               ^^^^^^^^^
                                 ^^
            ",
        )
        .path("app/views/posts/show.html.erb")
        .accepts("<%= @post %>");
}
