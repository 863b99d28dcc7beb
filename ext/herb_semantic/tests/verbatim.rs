use herb_semantic::page::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::{Span, Tree};

#[test]
fn knows_where_whitespace_is_content() {
    use Verbatim::*;

    // The tab is the whitespace in question.
    for (source, expected) in [
        ("<p>\t</p>", None),
        ("<pre\t></pre>", None),
        ("<pre><b>\t</b></pre>", Some(Preformatted)),
        ("<p class=\"md:whitespace-pre-wrap\">\t</p>", Some(Preformatted)),
        ("<p style=\"white-space: pre\">\t</p>", Some(Preformatted)),
        ("<%= content_tag :pre do %>\t<% end %>", Some(Preformatted)),
        ("<%= content_tag :PRE do %>\t<% end %>", Some(Preformatted)),
        ("<% if a %><pre a><% else %><pre><% end %>\t</pre>", Some(Preformatted)),
        ("<script>\ta()</script>", Some(Code)),
        ("<script>a(`\t`)</script>", Some(Preformatted)),
        ("<script type=\"text/template\">\t</script>", Some(Preformatted)),
        ("<hr title=\"a\tb\">", Some(AttributeValue)),
        ("<hr class=\"a\tb\">", None),
        ("<%= a(\t'b') %>", None),
        ("<hr class=\"<%= \"#{a}\t\" %>\">", Some(RubyLiteral)),
        ("<%= a(<<~B,\t1)\nB\n%>", None),
        ("<%= <<~B\n\t#{a}\nB\n%>", Some(RubyLiteral)),
        ("<%\n=begin\n\t\n=end %>", Some(RubyLiteral)),
    ] {
        let tree = Tree::parse(source).unwrap();
        let tab = Span::at(source.find('\t').unwrap(), 1);
        assert_eq!(tree.verbatim().reason(tab), expected, "{source:?}");
    }
}
