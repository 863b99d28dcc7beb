use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-trailing-whitespace",
    category: Category::Style,
    summary: "End no line with whitespace.",
    why: "It cannot be seen, and turns up in a diff whenever someone's editor strips it. The rule does not look inside \
          ERB tags, `<pre>`, `<textarea>`, `<script>` or `<style>`.",
    bad: &["<h1>Posts</h1>  \n"],
    good: &["<h1>Posts</h1>\n"],
    fix: Some(Fixability {
        level: Safe,
        note: "The whitespace is removed. A no-break space is shown on the page, so removing one needs a higher level, \
               as does any place where whitespace is content.",
    }),
    differences: &[Difference::Other("Takes the CR of a CRLF for part of the line end.")],
    since: "0.9.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

/// A browser collapses a form feed too, but Erubi trims no line that has one.
const COLLAPSIBLE: [char; 2] = [' ', '\t'];

fn check(cx: &mut Context) {
    let (tree, source) = (cx.tree, cx.source());
    for end in memchr::memchr_iter(b'\n', source.as_bytes()).chain([source.len()]) {
        let content = source[..end]
            .trim_end_matches(|it| COLLAPSIBLE.contains(&it) || matches!(it, '\u{B}' | '\u{C}' | '\u{A0}'));
        let trailing = Span::new(content.len(), end);
        if trailing.is_empty()
            || tree.erb_tag_at(trailing.start()).is_some()
            || is_in_raw_element(tree.node_covering(trailing))
        {
            continue;
        }
        cx.report(trailing, "This line ends in whitespace. Remove it.").fix(|| {
            let collapsible = Span::new(source[..end].trim_end_matches(COLLAPSIBLE).len(), end);
            let (removed, safety) = if collapsible.is_empty() { (trailing, Unsafe) } else { (collapsible, Safe) };
            Fix::new(safety.max(Safety::of_line_edge(tree, removed)), "Remove the whitespace").delete(removed)
        });
    }
}

fn is_in_raw_element(node: Node) -> bool {
    let may_be = node.is_inside(Enclosure::Sample) || node.is_inside(Enclosure::RawText);
    may_be
        && node
            .holders()
            .any(|it| it.kind() == Kind::Element && matches!(it.name(), "pre" | "script" | "style" | "textarea"))
}

#[test]
fn removes_it() {
    RULE.test()
        .reports("<p>Tea</p>  \n          ^^\n")
        .fixes(Safe, "<div \n  id=\"a\">\t\n  \n<%= a -%> \n</div> ", "<div\n  id=\"a\">\n\n<%= a -%>\n</div>")
        .accepts("<pre>a \n</pre><%= a( \n) %>");
}

#[test]
fn keeps_what_is_shown() {
    RULE.test()
        .fixes(Safe, "Total:\u{A0} \n", "Total:\u{A0}\n")
        .fixes(Unsafe, "Total:\u{A0}\n", "Total:\n")
        .fixes(Unsafe, "<hr title=\"a \nb\">", "<hr title=\"a\nb\">")
        .fixes(Safety::Dangerous, "<%= tag.pre do %>a \n<% end %>", "<%= tag.pre do %>a\n<% end %>");
}

#[test]
fn a_form_feed_may_be_all_that_keeps_a_newline() {
    RULE.test().fixes(Unsafe, "<%= a -%>\u{C}\nb", "<%= a -%>\nb");
}
