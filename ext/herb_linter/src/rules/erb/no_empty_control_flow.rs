use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-empty-control-flow",
    category: Category::Style,
    summary: "Leave no branch or block empty.",
    why: "An empty branch is usually what is left of deleted markup. If it is there to skip a case, turning the \
          condition around says so more plainly. The block of a helper that is output, such as an empty form, is accepted.",
    bad: &["<% if post.draft? %>\n  Draft\n<% else %>\n<% end %>", "<% posts.each do |post| %>\n<% end %>"],
    good: &["<% if post.draft? %>\n  Draft\n<% end %>"],
    fix: Some(Fixability { level: Unsafe, note: "An empty `else` is removed, with any whitespace that it rendered." }),
    differences: &[Difference::Accepts(&["<%% if a then %><%% end %>"], "An escaped tag is text, not control flow.")],
    since: "0.9.1",
    severity: Severity::Hint,
    checks: &[Check::Nodes(
        &[
            Kind::If,
            Kind::Unless,
            Kind::Case,
            Kind::CaseMatch,
            Kind::While,
            Kind::Until,
            Kind::For,
            Kind::Begin,
            Kind::Block,
        ],
        check,
    )],
    ..Rule::DEFAULTS
};

fn check(flow: Node, cx: &mut Context) {
    if flow.kind() == Kind::Block && flow.erb().is_some_and(ErbTag::is_output) {
        return;
    }
    if matches!(flow.kind(), Kind::If | Kind::Unless) && flow.branches().all(is_empty) {
        cx.report(flow.span(), "No branch of this conditional has content. Fill it in, or remove it.");
        return;
    }
    for branch in flow.branches().filter(|&branch| is_empty(branch)) {
        let keyword = &cx.source()[branch.keyword_span().unwrap_or_default()];
        let next = if branch == flow { flow.clauses().next() } else { None };
        let span = Span::new(branch.span().start(), next.map_or(branch.span().end(), |next| next.span().start()));
        // Without it, a later branch would take its cases, or an error would be raised.
        let is_followed =
            next.or(branch.next_sibling().filter(|_| branch != flow)).is_some_and(|it| it.kind().is_clause());
        let is_needed = is_followed || keyword == "rescue" || flow.kind() == Kind::CaseMatch;
        let advice = if is_needed { "Fill it in, or say why in a comment" } else { "Fill it in, or remove it" };
        cx.report(span, format!("This `{keyword}` has no content. {advice}.")).fix(|| {
            let tag = branch.erb().filter(|tag| tag.code().trim() == "else" && flow.kind() != Kind::CaseMatch)?;
            let end = branch.next_sibling()?.erb()?.footprint().start();
            Some(Fix::new(Unsafe, "Remove the `else`").delete(Span::new(tag.footprint().start(), end)))
        });
    }
}

/// Whether it has neither markup nor, in the tags on either side, Ruby.
fn is_empty(branch: Node) -> bool {
    let (Some(keyword), Some(tag)) = (branch.keyword_span(), branch.keyword_tag()) else { return false };
    if !branch.body().all(Node::is_blank) {
        return false;
    }
    let next =
        if branch.kind().is_clause() { branch.next_sibling() } else { branch.clauses().next().or(branch.closer()) };
    let inside = Span::new(keyword.end(), next.and_then(Node::keyword_span).map_or(keyword.end(), Span::start));
    let mut code = [Some(tag), next.and_then(Node::keyword_tag)].into_iter().flatten().flat_map(ErbTag::ruby_nodes);
    !code.any(|node| node.is_statement() && inside.contains(node.span()))
}

#[test]
fn does_not_advise_removing_a_branch_that_holds_cases_back() {
    RULE.test()
        .says("<% case a %><% when 1 %><% else %>b<% end %>", "say why")
        .says("<% begin %>a<% rescue %><% end %>", "say why")
        .says("<% case a %><% when 1 %>b<% when 2 %><% end %>", "remove it")
        .accepts("<% case a %><% when 1 %><%# sold out %><% else %>b<% end %>");
}

#[test]
fn reports_each_empty_branch() {
    RULE.test()
        .reports(
            "
            <% if a %> <% elsif b %>b<% else %><% end %>
            ^^^^^^^^^^^
                                     ^^^^^^^^^^
            <% unless a %><% else %><% end %>
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
            ",
        )
        .accepts("<% case a %><% when 1 then b %><% else; c %><% end %><%= form_tag do %><% end %>")
        .fixes(Unsafe, "<% if a %>\n  b\n<% else %>\n\n<% end %>\n", "<% if a %>\n  b\n<% end %>\n");
}
