use herb_semantic::action_view;
use herb_syntax::ruby::RubyNode;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-output-in-attribute-position",
    summary: "Do not output whole attributes with `<%= %>`.",
    why: "Escaping leaves spaces and `=` alone, so whoever controls the output can add an event handler. \
          `tag.attributes` escapes names and values, and is accepted.",
    bad: &["<input <%= \"disabled\" if locked %>>"],
    good: &[
        "<input <% if locked %>disabled<% end %>>",
        "<input type=\"text\" <%= tag.attributes(disabled: locked) %>>",
    ],
    since: "0.9.0",
    checks: &[Check::Nodes(&[Kind::Erb], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let Some(tag) = node.erb().filter(|tag| tag.is_output()) else { return };
    if node.parent().is_some_and(|parent| parent.kind() == Kind::OpenTag)
        && !tag.expression().and_then(RubyNode::as_call).is_some_and(action_view::is_tag_attributes)
    {
        cx.report(
            tag.span(),
            "This output stands where attributes do. Write them inside `<% if %>`, or use `tag.attributes` alone.",
        );
    }
}

#[test]
fn accepts_only_a_plain_call_of_tag_attributes() {
    RULE.test().reports(
        "
        <hr <%= tag.attributes(a) if b %> <%= tag.attributes c %>>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
        ",
    );
}
