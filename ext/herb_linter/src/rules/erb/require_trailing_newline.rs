use herb_semantic::page::Page;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-require-trailing-newline",
    category: Category::Style,
    summary: "End a file with exactly one newline.",
    why: "Without it, adding a line changes the one before it too, and tools that read lines may miss the last. A partial \
          that must not end in whitespace can close its last output tag with `-%>`.",
    bad: &["<p>No newline follows.</p>", "<p>A blank line follows.</p>\n\n"],
    good: &["<p>One newline follows.</p>\n"],
    fix: Some(Fixability {
        level: Safe,
        note: "The whitespace at the end of the file becomes one newline. That is unsafe after an indented tag, in a \
               template that joins lines with `<%= … -%>`.",
    }),
    since: "0.8.0",
    editor_severity: Some(Severity::Info),
    options: &[PRESENT.key],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

const PRESENT: RuleOption<bool> = RuleOption::switch("present", true, "With `false`, a file must end in no newline.");

fn check(cx: &mut Context) {
    if *cx.option(&PRESENT) { check_present(cx) } else { check_absent(cx) }
}

fn check_absent(cx: &mut Context) {
    let newlines = Span::new(cx.source().trim_end_matches('\n').len(), cx.source().len());
    if !newlines.is_empty() {
        // The newline may be all that parts a partial from the word after it.
        cx.report(newlines, "The file ends in a newline. Remove it.")
            .fix(|| Fix::new(Unsafe, "Remove the final newline").delete(newlines));
    }
}

fn check_present(cx: &mut Context) {
    let may_need_its_end = || !cx.tree.errors().is_empty() || Page::of(cx.tree).must_keep_its_end();
    if cx.destination().surroundings.touches_after && may_need_its_end() {
        return;
    }
    let source = cx.source();
    let (span, message) = match source.chars().next_back() {
        Some('\n') if source.ends_with("\n\n") => {
            (Span::empty(source.len()), "The file ends in a blank line. Remove it.")
        }
        None | Some('\n') => return,
        Some(last) => {
            (Span::new(source.len() - last.len_utf8(), source.len()), "The last line has no newline. Add one.")
        }
    };
    let ending = Span::new(source.trim_ascii_end().len(), source.len());
    // The newline has Erubi trim the indentation of a last `<% end %>`, which may be all that parts a loop's rounds.
    let last_line = cx.tree.lines().span(cx.tree.lines().count());
    let trims_space = source[last_line].starts_with([' ', '\t']) && source[last_line].trim_start().starts_with("<%");
    let may_show = trims_space && cx.joins_lines();
    cx.report(span, message)
        .fix(|| Fix::safe("End the file with one newline").unsafe_if(may_show).replace(ending, "\n"));
}

#[test]
fn leaves_one_newline() {
    RULE.test()
        .reports("Café\n   ^")
        .accepts("")
        .fixes(Safe, "<hr>", "<hr>\n")
        .fixes(Safe, "<hr> \n\n\n", "<hr>\n")
        .fixes(Safe, "Total:\u{A0}", "Total:\u{A0}\n");
}

#[test]
fn is_unsafe_where_the_newline_takes_the_only_space() {
    RULE.test().fixes(Unsafe, "<% a.each do %><%= b -%>\n <% end %>", "<% a.each do %><%= b -%>\n <% end %>\n");
}

#[test]
fn can_ask_for_no_newline() {
    RULE.test().option(&PRESENT, false).accepts("<hr>").fixes(Unsafe, "<hr>\n\n", "<hr>");
}

#[test]
fn spares_a_broken_partial_that_touches_what_follows() {
    RULE.test()
        .finds_past_an_error("</li>Tea", 1)
        .path("app/views/posts/_name.html.erb")
        .file("app/views/posts/show.html.erb", "<p>(<%= render 'name' %>)</p>")
        .finds_past_an_error("</li>Tea", 0);
}
