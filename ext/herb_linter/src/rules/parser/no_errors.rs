use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "parser-no-errors",
    summary: "Write templates that parse, as HTML and as Ruby.",
    why: "A browser guesses what broken markup means, and broken Ruby raises when the page is rendered. Since the \
          structure of such a file is uncertain, no other rule runs on it and nothing in it is fixed.",
    bad: &["<section><em>Sold out</section>", "<% if post.draft? %>\n  Draft", "<%= link_to(\"Back\", posts_path %>"],
    good: &["<section><em>Sold out</em></section>", "<% if post.draft? %>\n  Draft\n<% end %>"],
    since: "0.5.0",
    checks: &[Check::BrokenTemplate(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    for error in cx.tree.errors() {
        cx.report(error.span, error.to_string());
    }
}

#[test]
fn reports_every_error() {
    RULE.test()
        .reports(
            "
            <div><b>Total</div></i>
                 ^^^
                               ^^^^
            ",
        )
        .accepts("<% case size\n   when 2 %>\n  Pair\n<% end %>")
        .accepts("<ul><li>Tea<li>Milk</ul>");
}
