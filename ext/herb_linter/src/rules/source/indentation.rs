use herb_formatter::IndentStyle;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "source-indentation",
    category: Category::Style,
    summary: "Indent with spaces, or with tabs where `formatter.indentStyle` says so.",
    why: "A tab is as wide as each editor makes it, so a file that mixes tabs and spaces lines up for nobody else. With \
          tabs, spaces may follow them that add up to less than a level. Under a `version` before 0.11.0 the rule does \
          not ask for tabs.",
    bad: &["<ul>\n\t<li>Tea</li>\n</ul>"],
    good: &["<ul>\n  <li>Tea</li>\n</ul>"],
    fix: Some(Fixability {
        level: Safe,
        note: "A tab stands for `formatter.indentWidth` spaces. Where whitespace is content, the fix needs a higher level.",
    }),
    since: "0.9.3",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let (tree, source, layout) = (cx.tree, cx.source(), cx.layout());
    let wants_tabs = layout.indent_style == IndentStyle::Tab;
    let has_work = if wants_tabs {
        cx.has_reached(HerbVersion::V0_11)
    } else {
        memchr::memchr(b'\t', source.as_bytes()).is_some()
    };
    if !has_work {
        return;
    }
    let level = " ".repeat(layout.indent_width);
    for line in (1..=tree.lines().count()).map(|number| tree.lines().span(number)) {
        let indentation = Span::new(line.start(), line.end() - source[line].trim_start_matches([' ', '\t']).len());
        let written = &source[indentation];
        let safety = || Safety::of_line_edge(tree, indentation);
        if !wants_tabs && written.contains('\t') {
            cx.report(indentation, "This line is indented with a tab. Use spaces.")
                .fix(|| Fix::new(safety(), "Indent with spaces").replace(indentation, written.replace('\t', &level)));
        } else if wants_tabs && (written.contains(&level) || written.contains(" \t")) && safety() == Safe {
            let tabs = written.replace('\t', &level).replace(&level, "\t");
            cx.report(indentation, "This line is indented with spaces. Use tabs.")
                .fix(|| Fix::safe("Indent with tabs").replace(indentation, tabs));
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
        .fixes(Safe, "<p>\n     Tea\n \tMilk\n</p>", "<p>\n\t\t Tea\n\t Milk\n</p>")
        .accepts("<p>\n\tTea\n</p><pre>\n    Milk</pre>");
}

#[test]
fn keeps_tabs_that_are_content() {
    RULE.test()
        .fixes(Unsafe, "<hr title=\"a\n\tb\">", "<hr title=\"a\n  b\">")
        .fixes(Safety::Dangerous, "<pre>\n\tmake</pre>", "<pre>\n  make</pre>")
        .fixes(Safety::Dangerous, "<%= <<TSV\n\t1\nTSV\n%>", "<%= <<TSV\n  1\nTSV\n%>");
}
