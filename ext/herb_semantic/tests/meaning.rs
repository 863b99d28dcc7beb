//! The check that formatted output must pass.

use herb_semantic::meaning::{Difference, compare};
use herb_syntax::Tree;

fn difference(before: &str, after: &str) -> Option<Difference> {
    compare(&Tree::parse(before).unwrap(), &Tree::parse(after).unwrap()).err()
}

#[test]
fn looks_past_layout() {
    for (before, after) in [
        ("<P ID='a' class='b  c'>d  e<BR></P>", "<p id=\"a\"\nclass=\" b c\">\n d e <br />\n</p>"),
        ("a <b>b</b>", "a<b> b</b>"),
        ("<%=f(a, [1])%>", "<%= f(\n  a,\n  [1,]\n) %>"),
        ("<% if a %>b<% end %>", "<% if a %>\n  b\n<% end %>\n"),
    ] {
        assert_eq!(difference(before, after), None, "{after}");
    }
}

#[test]
fn finds_a_space_that_comes_or_goes() {
    for (before, after) in [
        ("<%= a %><%= b %>", "<%= a %> <%= b %>"),
        ("a <!-- b -->c", "a<!-- b -->c"),
        ("<%= a -%> b", "<%= a -%>\nb"),
        ("a<% if b %> c <% end %> d", "a<% if b %> c <% end %>d"),
        ("<% a.each do %>b<% end %>", "<% a.each do %>b <% end %>"),
        ("<hr class=\"a<%= b %>\">", "<hr class=\"a <%= b %>\">"),
        ("<% case a %><% when 1 %><% end %>", "<% case a %> <% when 1 %><% end %>"),
    ] {
        assert!(matches!(difference(before, after), Some(Difference::Space(_))), "{after}");
    }
}

#[test]
fn finds_other_content() {
    for (before, after) in [
        ("<p>a</p>", "<p>b</p>"),
        ("<p>a</p><hr>", "<p>a</p>"),
        ("<pre>a b</pre>", "<pre>a  b</pre>"),
        ("<hr title=\"a b\">", "<hr title=\"a  b\">"),
        ("<script>a\nb</script>", "<script>a b</script>"),
    ] {
        assert!(matches!(difference(before, after), Some(Difference::Content(_))), "{after}");
    }
}

#[test]
fn finds_other_ruby() {
    for (before, after) in [
        ("<%= a %>", "<%== a %>"),
        ("<%= 'a b' %>", "<%= 'a  b' %>"),
        ("<%= a b %>", "<%= a\nb %>"),
        ("<%= a -1 %>", "<%= a - 1 %>"),
        ("<%= a # b\n%>", "<%= a # b %>"),
    ] {
        assert!(matches!(difference(before, after), Some(Difference::Ruby(_))), "{after}");
    }
    assert_eq!(difference("<%= <<A\nA\n%>", "<%= <<A\nA %>"), Some(Difference::Syntax));
}
