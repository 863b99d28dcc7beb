use herb_semantic::ruby::values;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-silent-render",
    category: Category::Correctness,
    summary: "Output what `render` returns.",
    why: "In a view, `render` returns its markup. In `<% %>` that is thrown away, and nothing appears.",
    bad: &["<% render \"sidebar\" %>"],
    good: &["<%= render \"sidebar\" %>", "<% sidebar = render \"sidebar\" %>"],
    fix: Some(Fixability { level: Safety::Dangerous, note: "`<%` becomes `<%=`, so the markup appears on the page." }),
    since: "0.9.1",
    for_action_view: true,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let is_dropped = |call: Call| values::is_dropped(call.node(), tag.tree());
    if tag.kind() == ErbKind::Statement && tag.render_call().is_some_and(is_dropped) {
        cx.report(tag.node().span(), "What this renders is thrown away. Write `<%=`.").fix(|| {
            tag.ruby_comments()
                .next()
                .is_none()
                .then(|| Fix::new(Safety::Dangerous, "Output it").replace(tag.opening_span(), "<%="))
        });
    }
}

#[test]
fn outputs_it() {
    RULE.test()
        .fixes(Safety::Dangerous, "<%- render Card.new do %>a<% end %>", "<%= render Card.new do %>a<% end %>")
        .accepts("<% pdf.render %><% rows = posts.map do |post| %><% render post %><% end %>");
}
