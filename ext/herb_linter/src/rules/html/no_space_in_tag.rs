use super::no_self_closing;
use crate::rules::indentation;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-space-in-tag",
    category: Category::Style,
    summary: "Part attributes by one space or one line break, and put no other space in a tag.",
    why: "Stray space in a tag means nothing and makes like tags look unlike. `/>` has one space before it, and a `>` on \
          a line of its own stands under the `<`.",
    bad: &["<a  href=\"/posts\" >Posts</a >", "<svg><path d=\"M0 0\"/></svg>"],
    good: &["<a href=\"/posts\">Posts</a>", "<a\n  href=\"/posts\"\n  class=\"nav\"\n>Posts</a>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The space is corrected. Removing a blank line after `-%>` is unsafe, since that takes the other newline.",
    }),
    since: "0.10.3",
    checks: &[Check::Nodes(&[Kind::Whitespace], check_whitespace), Check::Elements(ANY, check_slash)],
    ..Rule::DEFAULTS
};

fn check_whitespace(space: Node, cx: &mut Context) {
    let Some(tag) = space.parent().filter(|parent| matches!(parent.kind(), Kind::OpenTag | Kind::CloseTag)) else {
        return;
    };
    let (source, span) = (cx.source(), space.span());
    let ends_line = source[span.end()..].starts_with('\n');
    if ends_line && space.text() != "\n" && cx.has_run("erb-no-trailing-whitespace") {
        return;
    }
    let starts_line = source[..span.start()].ends_with('\n');
    let is_last = span.end() == tag.closing().start();
    let is_self_closing = tag.closing().len() == 2;
    let joins_lines = cx.joins_lines();
    let mut correct = |safety, message, wanted: &str| {
        cx.report(span, message).fix(|| Fix::new(safety, "Correct the space").replace(span, wanted.to_owned()));
    };

    if tag.kind() == Kind::CloseTag {
        correct(Safe, "An end tag needs no space. Remove it.", "");
    } else if space.text() == "\n" {
        if starts_line {
            let before = source[..span.start() - 1].trim_end_matches([' ', '\t']);
            let follows_trim = joins_lines && before.ends_with("%>");
            correct(Safety::safe_if(!follows_trim), "There is a blank line in this tag. Remove it.", "");
        }
    } else if starts_line {
        let column = if is_last { tag.tree().position(tag.span().start()).column as usize } else { return };
        if span.len() != column {
            correct(
                Safe,
                "This end of a tag is out of line. Put it under the `<`.",
                &indentation::up_to(tag.tree(), tag.span().start()),
            );
        }
    } else if is_last && !is_self_closing {
        correct(Safe, "There is space before `>`. Remove it.", "");
    } else if span.len() > 1 || is_last && space.text() != " " {
        correct(Safe, "There is more space here than one. Remove the rest.", if ends_line { "" } else { " " });
    }
}

fn check_slash(element: Element, cx: &mut Context) {
    let tag = element.open_tag();
    if !element.is_self_closing() || tag.text().contains('\n') {
        return;
    }
    let last = tag.children().last();
    if last.is_none_or(|last| last.kind() != Kind::Whitespace) && !no_self_closing::objects_to(element, cx) {
        cx.report(tag.closing(), "There is no space before `/>`. Add one.")
            .fix(|| Fix::safe("Add a space").insert(tag.closing().start(), " "));
    }
}

#[test]
fn corrects_tags_on_one_line() {
    RULE.test()
        .reports(
            "
            <b  id=a ></ b><g a='1'/>
              ^^
                    ^
                        ^
                                   ^^
            ",
        )
        .fixes(Safe, "<b  id=a ></b\n><g/><g   />", "<b id=a></b><g /><g />");
}

#[test]
fn corrects_tags_on_several_lines() {
    RULE.test()
        .fixes(Safe, "<div  \n\n  id=\"a\"  \n>b</div>", "<div\n  id=\"a\"\n>b</div>")
        .fixes(Safe, "\t<hr\n\t\tid=\"a\"\n\t\t>", "\t<hr\n\t\tid=\"a\"\n\t>")
        .fixes(Unsafe, "<hr <%= a -%>\n\nid=\"b\">", "<hr <%= a -%>\nid=\"b\">");
}
