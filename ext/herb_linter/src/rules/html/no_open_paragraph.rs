use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-open-paragraph",
    category: Category::Correctness,
    summary: "End a `<p>` in the branch or partial that starts it.",
    why: "HTML lets a paragraph end by itself at the next block. But `<% end %>` and the end of a partial mean nothing to \
          a browser, so the paragraph takes in whatever text and fields come next on the page.",
    bad: &["<% if post.draft? %>\n  <p>Not published\n<% end %>\n<%= link_to \"Back\", posts_path %>"],
    good: &["<% if post.draft? %>\n  <p>Not published</p>\n<% end %>\n<%= link_to \"Back\", posts_path %>"],
    since: "0.12.0",
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::Elements(&["p"], check)],
    ..Rule::DEFAULTS
};

fn check(paragraph: Element, cx: &mut Context) {
    let node = paragraph.node();
    if !paragraph.omits_close_tag() || node.next_sibling().is_some_and(|next| !next.kind().is_erb()) {
        return;
    }
    let limit = match node.parent().map(Node::kind) {
        // A helper may well put its block in an element.
        Some(Kind::Element | Kind::Block) => return,
        Some(Kind::Document) if !cx.is_partial() => return,
        Some(Kind::Document) => "partial",
        _ => "branch",
    };
    let content_end = node.span().start() + node.text().trim_ascii_end().len();
    let line = cx.tree.position(node.span().start()).line;
    cx.report(
        Span::empty(content_end),
        format!("The `<p>` of line {line} goes on past the end of this {limit}. Add `</p>`."),
    );
}

#[test]
fn reports_a_paragraph_that_outlasts_its_branch_or_partial() {
    RULE.test()
        .says("<% if a %><p>B<% else %>C<% end %>", "end of this branch")
        .accepts("<div><p>A<p>B</div><% if a %><p>C<hr><% end %><%= tag.div do %><p>D<% end %><p>E")
        .path("app/views/posts/_note.html.erb")
        .says("<p>A\n", "end of this partial");
}
