use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-implicit-partial",
    category: Category::Style,
    summary: "Name the partial that renders a record.",
    why: "`render @posts` finds its partial through the records' class, so neither a reader nor a search sees which it \
          is. What looks like a component, or like a variable that holds a name, is accepted.",
    bad: &["<%= render @posts %>"],
    good: &["<%= render partial: \"posts/post\", collection: @posts %>", "<%= render Card.new(post) %>"],
    since: "0.11.0",
    severity: Severity::Info,
    for_action_view: true,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

/// Last words of names that hold something other than records.
const NO_RECORDS: &[&str] =
    &["component", "config", "layout", "merge", "name", "options", "partial", "path", "template", "view"];

fn check(tag: ErbTag, cx: &mut Context) {
    let Some(call) = tag.is_output().then(|| tag.render_call()).flatten() else { return };
    let Some(subject) = call.arguments().next().filter(|&it| may_be_records(it)) else { return };
    // What a component's own template renders by name is most often another component.
    let is_in_component = cx.file.path.split(['/', '\\']).any(|folder| folder == "components");
    if call.block().is_none() && call.keyword("partial").is_none() && !is_in_component {
        let advice = "Name it in `partial:`, and pass this as `object:` or `collection:`";
        cx.report(subject.span(), format!("The partial is found through the class of this value. {advice}."));
    }
}

fn may_be_records(subject: RubyNode) -> bool {
    let mut chain = std::iter::successors(Some(subject), |link| link.as_call()?.receiver());
    chain.all(|link| {
        let name = link.as_call().map_or(link.text(), Call::name);
        let is_reader = link.as_call().is_some_and(|call| call.receiver().is_some() || call.prism().is_variable_call());
        let is_variable =
            link.is_variable_or_constant() && !name.starts_with(|it: char| it.is_uppercase() || it == ':');
        let last_word = name.rsplit(['_', '@']).next().unwrap_or_default();
        // A query takes a count or conditions. What is given a text builds something, as in `ui.button("Buy")`.
        let is_query = matches!(name, "order" | "where" | "reorder" | "includes" | "joins" | "search");
        let builds = link
            .as_call()
            .and_then(|call| call.arguments().next())
            .is_some_and(|it| it.prism().as_string_node().is_some());
        (is_reader || is_variable)
            && (is_query || !builds)
            && !matches!(name, "[]" | "new" | "to_s" | "with_collection")
            && !NO_RECORDS.contains(&last_word)
    })
}

#[test]
fn reports_records() {
    RULE.test()
        .reports(
            "
            <%= render post.comments.first(3), compact: true %>
                       ^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts(
            "<%= render row_partial %><%= render icon(:a) %><%= render Ui::Card.for(a) %><%= render a.new.with(b) %>",
        )
        .accepts("<%= render card do %>A<% end %><%= render tab[:file] %><%= render a ? 'b' : 'c' %>")
        .accepts("<%= render ui.button('Buy') %>")
        .cannot_fix("<%= render shop.teas.order('name') %>");
}
