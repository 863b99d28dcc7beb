use herb_syntax::ruby::leaves_form_open;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unclosed-form",
    category: Category::Correctness,
    summary: "Give `form_tag` and `form_with` a block.",
    why: "Without one they write only `<form>`. The form then takes in the fields of the rest of the page, and a browser \
          drops the next form's start tag. A template that writes the `</form>` itself is accepted.",
    bad: &["<%= form_tag archive_path, id: \"batch\" %>"],
    good: &["<%= form_tag archive_path, id: \"batch\" do %><% end %>"],
    since: "0.12.0",
    for_action_view: true,
    checks: &[Check::Calls(&["form_tag", "form_with"], check)],
    ..Rule::DEFAULTS
};

/// Where the template last spells an end tag of a form, in HTML or in a string.
struct LastEndTag(Option<usize>);

fn check(call: Call, cx: &mut Context) {
    let start = call.node().span().start();
    let is_output = cx.tree.erb_tag_at(start).is_some_and(|tag| tag.is_output() && tag.ends_in(call.node()));
    if !leaves_form_open(call) || !is_output {
        return;
    }
    let last = cx.tree.remembered(|tree| LastEndTag(tree.lowercase(Span::at(0, tree.source().len())).rfind("</form")));
    if last.0.is_none_or(|end_tag| end_tag < start) {
        let message =
            format!("Without a block, `{}` opens a form that nothing closes. Add `do` and `<% end %>`.", call.name());
        cx.report(call.name_span(), message);
    }
}

#[test]
fn reports_a_form_that_nothing_closes() {
    RULE.test()
        .reports(
            "
            <form></form><%= form_with url: a if b %><button>Go</button>
                             ^^^^^^^^^
            ",
        )
        .accepts("<%= form_tag(a) {} %><%= form_with(url: a, &block) %><%= search.form_tag a %><%= form_tag %>")
        .accepts("<%= form_tag a %><input></FORM>")
        .accepts("<%= form_tag a %><%= '</form>'.html_safe %>");
}

#[test]
fn runs_past_a_markup_error() {
    RULE.test().finds_past_an_error("<%= form_tag a %><col span=\"2\"\">", 1);
}
