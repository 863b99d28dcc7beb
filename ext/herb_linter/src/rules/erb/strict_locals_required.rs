use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-strict-locals-required",
    summary: "Declare the locals of every partial.",
    why: "The declaration tells a reader what to pass, and lets Rails raise when a local is missing or misspelled.",
    bad: &["<hr class=\"divider\">\n"],
    good: &["<%# locals: () %>\n\n<hr class=\"divider\">\n"],
    example_path: "app/views/posts/_post.html.erb",
    fix: Some(Fixability {
        level: Unsafe,
        note: "An empty declaration is added. Rails then raises for any local that is passed, until it is listed.",
    }),
    since: "0.8.8",
    enabled: false,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if cx.is_partial() && cx.tree.strict_locals().next().is_none() {
        let root = cx.tree.root();
        let start = root.children().next().map_or(Span::empty(0), Node::span);
        cx.report(start, "This partial does not declare its locals. Start it with `<%# locals: (…) %>`.")
            .about(root)
            .fix(|| Fix::new(Unsafe, "Declare that it takes no locals").insert(0, "<%# locals: () %>\n\n"));
    }
}

#[test]
fn declares_no_locals() {
    RULE.test()
        .fixes(Unsafe, "<hr>\n", "<%# locals: () %>\n\n<hr>\n")
        .path("app/views/posts/show.html.erb")
        .accepts("<hr>");
}
