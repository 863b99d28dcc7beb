//! The formatter and the layout rules agree.

use herb_formatter::{IndentStyle, Options, format_bytes};
use herb_linter::{File, Linter, RuleId, RuleSet, Safety, Settings};
use herb_semantic::page::Destination;

const LAYOUT_RULES: [&str; 9] = [
    "erb-line-length",
    "erb-no-extra-newline",
    "erb-no-extra-whitespace-inside-tags",
    "erb-no-trailing-whitespace",
    "erb-require-trailing-newline",
    "erb-require-whitespace-inside-tags",
    "html-attribute-equals-spacing",
    "html-no-space-in-tag",
    "source-indentation",
];

const UNTIDY: [&str; 6] = [
    "<div >\n\t<p id = 'a'  >Tea </p > \n\n\n\n\n<svg><path d='M0'/></svg></div>",
    "<%#   note  %><%#=total%><%=total   -%><%  %><hr title='<%=a%>'>",
    "<p>(<button a b c d>Go</button>)<input a b c d/></p>",
    "<script>\nlet a = <%=a%>\n\n\n\n\nboot()</script><!--  a \n\n\n\n\n b -->",
    "<%\n  a = 1\n\n\n\n\n  b = 2\n%>",
    "<p><%= link_to tea.name, tea_path(tea), class: 'headline', data: { turbo: false, id: 1 } %></p>",
];

#[test]
fn formatted_templates_raise_no_layout_offense() {
    let rules: RuleSet = LAYOUT_RULES.into_iter().map(|name| RuleId::named(name).unwrap()).collect();
    for indent_style in [IndentStyle::Space, IndentStyle::Tab] {
        let layout = Options { indent_style, wrap_ruby: true, ..Options::default() };
        let linter = Linter::new(Settings { layout: layout.clone(), ..Settings::default() });

        for source in UNTIDY {
            let bytes = format_bytes(source.as_bytes(), &Destination::default(), &layout).unwrap();
            let lint = linter.lint(&File { path: "show.html.erb", bytes: &bytes, rules: &rules, index: None }).unwrap();

            assert!(lint.offenses.is_empty(), "{:?} in:\n{}", lint.offenses, String::from_utf8_lossy(&bytes));
        }
    }
}

#[test]
fn fixing_and_formatting_in_either_order_reach_one_result() {
    let (linter, rules) = (Linter::new(Settings::default()), RuleSet::defaults());
    let format = |bytes: &[u8]| format_bytes(bytes, &Destination::default(), &Options::default()).unwrap();
    let fix = |bytes: &[u8]| {
        linter.fix(&File { path: "show.html.erb", bytes, rules: &rules, index: None }, Safety::Safe).unwrap().bytes
    };
    let comments = [
        "<% # one %>",
        "<% # one\n%>",
        "<% # one\n   # two %>",
        "<% # one\n\n\t# two\n%>",
        "<%\n  # one\n  # two\n%>",
        "<%# one\n    two %>",
        "<!-- one\n\ttwo -->",
        "<%=f(1,\n\t2)%>",
    ];
    for source in comments.map(|comment| format!("<div>\n{comment}\n<p>Tea</p>\n</div>")) {
        let result = fix(&format(source.as_bytes()));
        let shown = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();

        assert_eq!(shown(format(&fix(source.as_bytes()))), shown(result.clone()));
        assert_eq!(shown(format(&result)), shown(result));
    }
}
