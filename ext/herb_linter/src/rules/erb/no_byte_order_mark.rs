use herb_semantic::action_view::OutputFormat;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-byte-order-mark",
    category: Category::Correctness,
    summary: "Save a template without a byte-order mark.",
    why: "Rails renders the mark like any other character. In a partial it lands in the middle of the page, where it \
          opens an empty line or ends `<head>` early.",
    bad: &["\u{FEFF}<h1>Posts</h1>\n"],
    good: &["<h1>Posts</h1>\n"],
    fix: Some(Fixability { level: Safe, note: "The mark is removed." }),
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if cx.text.byte_offset(0) > 0 {
        // Behind the mark, Rails does not read an encoding comment, and CSV needs the mark for spreadsheets.
        let may_differ = cx.tree.encoding_comment().is_some() || cx.destination().format != OutputFormat::Html;
        cx.report(Span::empty(0), "The file starts with a byte-order mark. Save it as plain UTF-8.")
            .fix(|| Fix { drops_byte_order_mark: true, ..Fix::safe("Remove the mark").unsafe_if(may_differ) });
    }
}

#[test]
fn removes_the_mark_alone() {
    RULE.test()
        .fixes(Safe, "\u{FEFF}é\r\n\u{FEFF}", "é\r\n\u{FEFF}")
        .fixes(Unsafe, "\u{FEFF}<%# coding: binary %>", "<%# coding: binary %>")
        .beside("html-tag-name-lowercase")
        .fixes(Safe, "\u{FEFF}<HR>", "<hr>");
}
