use herb_semantic::action_view::{self, user_text};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-output-in-attribute-position",
    category: Category::Security,
    summary: "Do not output whole attributes with `<%= %>`.",
    why: "Escaping leaves spaces and `=` alone, so whoever controls the output can add an event handler. Accepted are \
          literals, and `tag.attributes`, which escapes names and values.",
    bad: &["<input <%= extra_attributes %>>"],
    good: &["<input <%= \"disabled\" if locked %>>", "<input type=\"text\" <%= tag.attributes(disabled: locked) %>>"],
    differences: &[
        Difference::Accepts(
            &["<input <%= \"disabled\" if locked %>>"],
            "All that it can output stands in the template.",
        ),
        Difference::Reports(
            &["<hr <%= extra %> id=\"end\">"],
            "The Node linter takes the tag for part of the next attribute's name, and reports \
             `erb-no-output-in-attribute-name`.",
        ),
    ],
    since: "0.9.0",
    yields_to: &["erb-no-unsafe-raw"],
    checks: &[Check::Nodes(&[Kind::Erb], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let Some(tag) = node.erb().filter(|tag| tag.is_output()) else { return };
    let Some(element) = node.parent().filter(|it| it.kind() == Kind::OpenTag).and_then(Node::as_element) else {
        return;
    };
    let is_trusted = |call: Call| action_view::is_tag_attributes(call) || user_text::gives_a_token(call);
    let is_safe = tag.statements().last().is_none_or(|value| user_text::is_made_of(value, &is_trusted));
    if !is_safe && !element.written_name().contains(tag.span()) {
        cx.report(
            tag.span(),
            "This output stands where attributes do. Write them out in HTML, or pass a hash of them to `tag.attributes`.",
        );
    }
}

#[test]
fn reports_what_is_not_fixed() {
    RULE.test()
        .reports(
            "
            <hr <%= a if b %> <%= \"id=#{c}\" %>><p<%= d %>></p>
                ^^^^^^^^^^^^^
                              ^^^^^^^^^^^^^^^^
                                                 ^^^^^^^^
            ",
        )
        .accepts("<hr <%= tag.attributes(a) if b %> <%= c ? :open : 'id=\"d\"'.html_safe %> <%= e && 'hidden' %>>")
        .accepts("<h<%= a %>></h<%= a %>><<%= b %> id='c'></<%= b %>><<%= d %> />");
}
