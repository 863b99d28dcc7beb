use herb_semantic::action_view;
use herb_syntax::prism::Node::{InterpolatedStringNode, StringNode};

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-prefer-direct-output",
    category: Category::Style,
    summary: "Write text as text, not as a Ruby string in an output tag.",
    why: "A template is already a string with interpolation. Wrapping another in it only adds quotes to read past.",
    bad: &["<h1><%= \"Archive\" %></h1>", "<p><%= \"#{count} posts\" %></p>"],
    good: &["<h1>Archive</h1>", "<p><%= count %> posts</p>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The text is written out, escaped as Rails would have. With interpolation the fix is unsafe, since a \
               value that is marked as safe stops being escaped, and dangerous where that is plain to see. `.text.erb` files, in \
               which Rails escapes nothing, are left alone.",
    }),
    changes: Some("A string in Ruby becomes text."),
    since: "0.9.4",
    checks: &[Check::Nodes(&[Kind::Erb], check)],
    ..Rule::DEFAULTS
};

fn check(node: Node, cx: &mut Context) {
    let Some(tag) = node.erb().filter(|tag| tag.is_output()) else { return };
    let Some(string) =
        tag.expression().filter(|it| matches!(it.prism(), StringNode { .. } | InterpolatedStringNode { .. }))
    else {
        return;
    };
    let is_plain_text = cx.is_plain_text();
    let mut texts = [string].into_iter().chain(string.children()).filter_map(|part| part.prism().as_string_node());
    let needs_escaping =
        tag.kind() == ErbKind::Output && texts.any(|text| text.unescaped().iter().any(|byte| b"<>&".contains(byte)));
    let how = if needs_escaping && !is_plain_text { "directly, escaped for HTML" } else { "directly" };
    let values = if string.children().next().is_some() { ", with `<%= %>` for each value" } else { "" };
    cx.report(string.span(), format!("This tag outputs a string literal. Write the text {how}{values}."))
        .fix(|| unwrap(tag, string).filter(|_| !is_plain_text));
}

fn unwrap(tag: ErbTag, string: RubyNode) -> Option<Fix> {
    let holder = tag.node().holder()?;
    let is_unquoted = matches!(holder.kind(), Kind::OpenTag | Kind::CloseTag | Kind::AttributeName)
        || holder.kind() == Kind::AttributeValue && holder.opening().is_empty();
    if is_unquoted || tag.closing() != "%>" || tag.code().trim() != string.text() || string.text().starts_with("<<") {
        return None;
    }

    let mut markup = String::new();
    let safety = match write_part(tag, string, &mut markup)? {
        Unsafe if action_view::may_output_markup(tag) => Dangerous,
        safety => safety,
    };
    // Bare whitespace may be trimmed with its line, or may separate nothing any more.
    let is_blank = markup.trim().is_empty();
    // Rails drops what a block outputs if that is only whitespace, as it is when the values are empty.
    let texts = || string.children().filter(|part| part.prism().as_string_node().is_some());
    let may_be_blank = texts().next().is_some() && texts().all(|text| text.text().trim().is_empty());
    let fix = Fix::new(safety, "Write the text directly").on_purpose().unsafe_if(is_blank || may_be_blank);
    Some(fix.replace(tag.span(), markup))
}

fn write_part(tag: ErbTag, part: RubyNode, markup: &mut String) -> Option<Safety> {
    let escapes = tag.kind() == ErbKind::Output;
    match part.prism() {
        InterpolatedStringNode { .. } => {
            part.children().try_fold(Safe, |safety, it| Some(safety.max(write_part(tag, it, markup)?)))
        }
        StringNode { .. } => {
            let string = part.prism().as_string_node()?;
            let text = str::from_utf8(string.unescaped()).ok()?;
            let has_escapes = string.unescaped() != string.content_loc().as_slice();
            if text.contains(|it: char| {
                it.is_control() || has_escapes && !it.is_ascii() || !escapes && "<>\"'".contains(it)
            }) {
                return None;
            }
            markup.push_str(&if escapes { escape(text) } else { text.to_owned() });
            Some(Safe)
        }
        _ => {
            let mut values = part.children();
            let value = values.next().filter(|_| values.next().is_none())?;
            if value.subtree().any(|it| it.text().starts_with("<<")) {
                return None;
            }
            markup.push_str(&format!("{} {} %>", tag.opening(), value.text()));
            // Interpolation makes a plain string. By itself, a value that is marked as safe is no longer escaped.
            Some(Safety::safe_if(!escapes))
        }
    }
}

/// As Rails does it, so that the output is the same to the byte.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

#[test]
fn writes_the_same_bytes() {
    RULE.test()
        .fixes(Safe, "é<%= 'Press <kbd> & wait' %>", "éPress &lt;kbd&gt; &amp; wait")
        .fixes(Safe, "<hr title='<%= \"it's\" %>'>", "<hr title='it&#39;s'>")
        .fixes(Safe, "<%== \"#{a} &times; #@b\" %>", "<%== a %> &times; <%== @b %>");
}

#[test]
fn holds_back_where_escaping_or_whitespace_could_change() {
    RULE.test()
        .fixes(Unsafe, "<%= \"Hi #@owner × #{name}\" %>", "Hi <%= @owner %> × <%= name %>")
        .fixes(Unsafe, "a<%= ' ' %>b", "a b")
        .fixes(Safety::Dangerous, "<%= \"#{raw markup}\" %>", "<%= raw markup %>")
        .cannot_fix("<%= \"a\\n\" %><%== '<b>' %><%= 'a' -%>\n<%= \"#{a; b}\" %><hr id=<%= 'a b' %>>")
        .cannot_fix("<%= <<~A\n  b\nA\n%>");
}

#[test]
fn escapes_nothing_in_a_text_template() {
    RULE.test().path("app/views/mailer/hello.text.erb").cannot_fix("<%= 'Q & A' %>");
}

#[test]
fn a_space_between_empty_values_may_be_dropped() {
    RULE.test().fixes(Unsafe, "<%== \"#{a} #{b}\" %>", "<%== a %> <%== b %>");
}

#[test]
fn says_when_the_text_needs_escaping() {
    RULE.test().says("<%= '<b>' %>", "escaped for HTML").says("<%== '&copy;' %>", "directly.");
}
