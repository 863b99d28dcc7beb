use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "parser-no-errors",
    category: Category::Correctness,
    summary: "Write templates that parse, as HTML and as Ruby.",
    why: "A browser guesses what broken markup means, and broken Ruby raises when the page is rendered. Since the \
          structure of such a file is uncertain, no other rule runs on it and nothing in it is fixed. The rule also \
          reports what Action View cannot compile although its structure is plain, such as a Ruby comment in an output \
          tag, a space between `case` and `when`, or a constant. Other rules do run on such a file.",
    bad: &["<section><em>Sold out</section>", "<% if post.draft? %>\n  Draft", "<%= link_to(\"Back\", posts_path %>"],
    good: &["<section><em>Sold out</em></section>", "<% if post.draft? %>\n  Draft\n<% end %>"],
    since: "0.5.0",
    yields_to: &[
        "erb-comment-syntax",
        "erb-no-case-node-children",
        "erb-no-class-definitions",
        "erb-no-module-definitions",
        "erb-no-output-control-flow",
    ],
    checks: &[Check::BrokenTemplate(check), Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    for error in cx.tree.errors().iter().chain(cx.tree.compile_errors()) {
        cx.report(error.span, error.to_string());
    }
}

#[test]
fn reports_every_error() {
    RULE.test()
        .reports(
            "
            <div>
              <b>Total
              ^^^
            </div></i>
                  ^^^^
            ",
        )
        .accepts("<% case size\n   when 2 %>\n  Pair\n<% end %>")
        .accepts("<ul><li>Tea<li>Milk</ul>");
}

#[test]
fn reports_what_cannot_be_compiled_unless_another_rule_does() {
    RULE.test()
        .reports("<%= total # net %>\n          ^^^^^^\n")
        .reports("<%= if a %>b<% end %>\n^^^\n")
        .beside("erb-no-output-control-flow")
        .accepts("<%= if a %>b<% end %>");
}
