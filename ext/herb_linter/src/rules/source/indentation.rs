use herb_formatter::IndentStyle;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "source-indentation",
    summary: "Indent with spaces.",
    why: "A tab is as wide as each editor makes it, so a file that mixes tabs and spaces lines up for nobody else. The \
          rule is silent when `formatter.indentStyle` is `tab`.",
    bad: &["<ul>\n\t<li>Tea</li>\n</ul>"],
    good: &["<ul>\n  <li>Tea</li>\n</ul>"],
    fix: Some(Fixability {
        level: Safe,
        note: "Each tab becomes `formatter.indentWidth` spaces. Where whitespace is content, the fix needs a higher level.",
    }),
    since: "0.9.3",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let (tree, source, layout) = (cx.tree, cx.source(), cx.layout());
    if layout.indent_style == IndentStyle::Tab || memchr::memchr(b'\t', source.as_bytes()).is_none() {
        return;
    }
    for line in (1..=tree.lines().count()).map(|number| tree.lines().span(number)) {
        let indentation = Span::new(line.start(), line.end() - source[line].trim_start_matches([' ', '\t']).len());
        if source[indentation].contains('\t') {
            cx.report(indentation, "This line is indented with a tab. Use spaces.").fix(|| {
                let spaces = source[indentation].replace('\t', &" ".repeat(layout.indent_width));
                Fix::new(Safety::of_line_edge(tree, indentation), "Indent with spaces").replace(indentation, spaces)
            });
        }
    }
}

#[test]
fn replaces_tabs_that_indent() {
    RULE.test()
        .reports("<p>\n \tTea\twith milk\n^^\n</p>")
        .fixes(Safe, "<p>\n\t\tTea\n</p>", "<p>\n    Tea\n</p>")
        .fixes(Safe, "<script>\n\tboot()\n</script>", "<script>\n  boot()\n</script>")
        .layout(herb_formatter::Options { indent_style: IndentStyle::Tab, ..Default::default() })
        .accepts("<p>\n\tTea\n</p>");
}

#[test]
fn keeps_tabs_that_are_content() {
    RULE.test()
        .fixes(Unsafe, "<hr title=\"a\n\tb\">", "<hr title=\"a\n  b\">")
        .fixes(Safety::Dangerous, "<pre>\n\tmake</pre>", "<pre>\n  make</pre>")
        .fixes(Safety::Dangerous, "<%= <<TSV\n\t1\nTSV\n%>", "<%= <<TSV\n  1\nTSV\n%>");
}
