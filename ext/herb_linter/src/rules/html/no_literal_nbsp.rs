use herb_semantic::action_view::OutputFormat;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-literal-nbsp",
    category: Category::Style,
    summary: "Write a no-break space as `&nbsp;`.",
    why: "The character looks like any other space, and most often slipped in from a keyboard or a pasted text. The \
          rule looks at text and at attribute values, but not at scripts and style sheets.",
    bad: &["<p>200\u{A0}g</p>"],
    good: &["<p>200&nbsp;g</p>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The character becomes `&nbsp;`, or `&#160;` in XML. That is unsafe in a file that is not UTF-8, where its byte \
               may be another character, or half of one.",
    }),
    changes: Some("A no-break space is written as a character reference."),
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    yields_to: &["erb-no-trailing-whitespace"],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

const NO_BREAK_SPACE: &str = "\u{A0}";

fn check(cx: &mut Context) {
    if !matches!(cx.destination().format, OutputFormat::Html | OutputFormat::Xml) {
        return;
    }
    for at in memchr::memmem::find_iter(cx.source().as_bytes(), NO_BREAK_SPACE) {
        let span = Span::at(at, NO_BREAK_SPACE.len());
        if reads_references(cx.tree.node_covering(span)) {
            let reference = if cx.is_xml() { "&#160;" } else { "&nbsp;" };
            let safety = Safety::safe_if(cx.text.is_utf8());
            cx.report(span, format!("This is a no-break space. Write `{reference}`, or an ordinary space."))
                .fix(|| Fix::new(safety, "Write the reference").on_purpose().replace(span, reference));
        }
    }
}

fn reads_references(node: Node) -> bool {
    let holder = node.holder();
    match node.kind() {
        Kind::Text => holder.is_none_or(|it| !matches!(it.name(), "iframe" | "noembed" | "noframes" | "plaintext")),
        Kind::Literal => holder.is_some_and(|it| it.kind() == Kind::AttributeValue),
        _ => false,
    }
}

#[test]
fn writes_the_reference() {
    RULE.test()
        .fixes(Safe, "<p title='a\u{A0}b'>c\u{A0}\u{A0}d</p>", "<p title='a&nbsp;b'>c&nbsp;&nbsp;d</p>")
        .accepts("<script>a('\u{A0}')</script><!-- \u{A0} --><%= '\u{A0}' %>")
        .path("app/views/posts/feed.xml.erb")
        .fixes(Safe, "<a>b\u{A0}c</a>", "<a>b&#160;c</a>");
}
