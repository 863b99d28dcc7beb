use std::ops::Range;

use herb_semantic::html::character_references;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-unescaped-entities",
    category: Category::Style,
    summary: "Escape `<`, `>` and `&` in text.",
    why: "A browser usually guesses right, but the next edit can turn the character into the start of a tag or a \
          reference. Scripts, style sheets, attribute values and what Ruby outputs are left alone. So is a `>` in `<pre>` or \
          `<code>`, what a browser takes for a comment, such as `<![if !mso]>`, and the code between `{{` and `}}`.",
    bad: &["<p>Salt & pepper</p>", "<p>Home > Shop</p>"],
    good: &["<p>Salt &amp; pepper</p>", "<p>Home &gt; Shop</p>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The character is escaped. That is wrong where the text is not read as HTML in the end. What may be \
               half of a reference, such as `&copy` without its semicolon, is left alone.",
    }),
    differences: &[
        Difference::Accepts(&["<%= link_to \"Q & A\", faq_path %>"], "Rails escapes the text that a helper is given."),
        Difference::Accepts(&["&#XA9;"], "HTML allows the capital `X`."),
    ],
    since: "0.9.3",
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::Nodes(&[Kind::Text], check)],
    ..Rule::DEFAULTS
};

fn check(text: Node, cx: &mut Context) {
    let mut is_in_declaration = false;
    let mut marks = memchr::memchr3_iter(b'<', b'>', b'&', text.text().as_bytes()).peekable();
    let mut mustaches = mustaches(if marks.peek().is_some() { text.text() } else { "" }).peekable();
    for at in marks {
        while mustaches.next_if(|code| code.end <= at).is_some() {}
        if mustaches.peek().is_some_and(|code| code.contains(&at)) {
            continue;
        }
        let rest = &text.text()[at..];
        if is_in_declaration || rest.starts_with("<!") || rest.starts_with("<?") {
            is_in_declaration = !rest.starts_with('>');
            continue;
        }
        // It ends an escaped tag that has a real one inside, as in a generator's template.
        let ends_erb = text.text()[..at].ends_with('%');
        let is_harmless = || ends_erb || text.is_inside(Enclosure::Sample) || text.is_inside(Enclosure::RawText);
        if is_completed_by_erb(text, rest) || rest.starts_with('>') && is_harmless() {
            continue;
        }
        let (reference, message) = match rest.as_bytes()[0] {
            b'<' => ("&lt;", "This `<` is not escaped. Write `&lt;`."),
            b'>' => ("&gt;", "This `>` is not escaped. Write `&gt;`."),
            _ if character_references::starts_with_reference(rest) => continue,
            _ => ("&amp;", "This `&` starts no whole character reference. Write `&amp;`, or complete the reference."),
        };
        let span = Span::at(text.span().start() + at, 1);
        let is_text = !character_references::starts_with_unfinished_reference(rest);
        cx.report(span, message).fix(|| is_text.then(|| Fix::new(Unsafe, "Escape it").replace(span, reference)));
    }
}

/// Where code stands for a library such as Vue or Handlebars to run.
fn mustaches(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let start = from + text[from..].find("{{")?;
        from = start + text[start..].find("}}")?;
        Some(start..from)
    })
}

/// Whether ERB may complete a tag or a reference that starts here, as in `&<%= name %>;` and `&#<%= code %>;`.
fn is_completed_by_erb(text: Node, rest: &str) -> bool {
    matches!(rest, "<" | "</" | "&" | "&#" | "&#x") && text.next_sibling().is_some_and(|node| node.kind().is_erb())
}

#[test]
fn escapes_text() {
    RULE.test()
        .reports(
            "
            1 < 2 &made_up; &copy; &#169; &#XA9;
              ^
                  ^
            ",
        )
        .fixes(Unsafe, "<b>Q&A -> 1 < 2</b>", "<b>Q&amp;A -&gt; 1 &lt; 2</b>")
        .accepts("<script>a && b > c</script><a href=\"?a&b\"></a><%= link_to 'Q & A', a %>");
}

#[test]
fn leaves_the_code_of_other_template_languages() {
    RULE.test().accepts("{{> menu}} {{ a && b }}").fixes(Unsafe, "{{ a }} & {{ b > c }}", "{{ a }} &amp; {{ b > c }}");
}

#[test]
fn leaves_what_may_be_markup() {
    RULE.test()
        .cannot_fix("&copy 2024")
        .accepts("&<%= name %>; <![if a & b]><?php c ?><code>> d</code><%%= e<%= f %> %>");
}
