use super::local_assigns;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-redundant-local-assigns",
    category: Category::Style,
    summary: "Read a strict local by its name.",
    why: "With strict locals, a required local is always there and an undeclared one never is, so asking \
          `local_assigns` for either tells nothing. Accepted are optional locals, and those named after a keyword of \
          Ruby, such as `class`.",
    bad: &["<%# locals: (post:) %>\n<%= local_assigns[:post].title %>"],
    good: &["<%# locals: (post:) %>\n<%= post.title %>"],
    example_path: "app/views/posts/_post.html.erb",
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "alias", "and", "begin", "break", "case", "class", "def", "do", "else", "elsif", "end", "ensure", "false", "for", "if",
    "in", "module", "next", "nil", "not", "or", "redo", "rescue", "retry", "return", "self", "super", "then", "true",
    "undef", "unless", "until", "when", "while", "yield",
];

fn check(cx: &mut Context) {
    let Some(signature) = local_assigns::signature(cx) else { return };
    for (call, name) in local_assigns::uses(cx.tree).flatten() {
        let message = match signature.local(name) {
            None if signature.takes_any => continue,
            None => {
                format!("`{name}` is not declared, so it can never be passed. Declare it with a default, or drop this.")
            }
            Some(local) if local.default.is_some() || KEYWORDS.contains(&name) => continue,
            Some(_) if call.name() == "dig" && call.arguments().count() > 1 => continue,
            Some(_) if call.name().ends_with('?') => {
                format!("`{name}` is required, so this is always true. Drop the test.")
            }
            Some(_) => format!("`{name}` is required, so it is always there. Read it by its name."),
        };
        cx.report(call.node().span(), message);
    }
}

#[test]
fn reports_lookups_whose_answer_is_known() {
    RULE.test()
        .reports(
            "
            <%# locals: (a:, b: 1, class:) %>
            <%= local_assigns.fetch(:c, 2) if local_assigns.key?(:a) %>
                ^^^^^^^^^^^^^^^^^^^^^^^^^^
                                              ^^^^^^^^^^^^^^^^^^^^^^
            <%= local_assigns[:b] + local_assigns[:class] + local_assigns[d] %>
            ",
        )
        .accepts("<%# locals: (**) %><%= local_assigns[:a] %>");
}
