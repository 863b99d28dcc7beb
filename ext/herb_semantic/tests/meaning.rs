//! The check that formatted output and safe fixes must pass.

use herb_semantic::page::meaning::{Difference, compare, compare_outside};
use herb_syntax::{Span, Tree};

fn difference(before: &str, after: &str) -> Option<Difference> {
    compare(&Tree::parse(before).unwrap(), &Tree::parse(after).unwrap()).err()
}

#[test]
fn looks_past_layout() {
    for (before, after) in [
        ("<P ID='a' class='b  c'>d  e<BR></P>", "<p id=\"a\"\nclass=\" b c\">\n d e <br />\n</p>"),
        ("a <b>b</b>", "a <b> b</b>"),
        ("a<%# b %>c <% %> d", "ac d"),
        ("<pre><B ID='a'>b</B></pre>", "<pre><b id=\"a\">b</b></pre>"),
        ("<hr class='b <%= c %> a b<% if d %> f e<% end %>'>", "<hr class='a b <%= c %><% if d %> e f<% end %>'>"),
        ("<% if a then %><% end %>", "<% if a %><% end %>"),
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
        ("a <b>b</b>", "a<b> b</b>"),
        ("<a>b</a> c", "<a>b </a> c"),
        ("<%= link_to a do %>b<% end %> c", "<%= link_to a do %>b <% end %> c"),
        ("<p><q>a</q></p>", "<p><q> a</q></p>"),
        ("a<dialog>b</dialog>c", "a <dialog>b</dialog>c"),
        ("a<div hidden></div>c", "a<div hidden></div> c"),
        ("a<div style='float: left'></div>c", "a<div style='float: left'></div> c"),
        ("<li class='md:inline-block'></li>a", "<li class='md:inline-block'></li> a"),
        ("<p class='d-lg-inline'>a</p>b", "<p class='d-lg-inline'>a </p>b"),
        ("a<picture><source><img></picture>", "a<picture><source> <img></picture>"),
        ("<%= tag.b do %><% a %><% end %>", "<%= tag.b do %><% a %> <% end %>"),
        ("<%= form_tag do -%>\n<%= a %><% end %>", "<%= form_tag do -%>\n  <%= a %><% end %>"),
        ("<% concat a %>b", "<% concat a %> b"),
        ("<% a = capture do %>b <% end %>", "<% a = capture do %> b <% end %>"),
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
        ("<hr class=\"a<%= b %>\">", "<hr class=\"a <%= b %>\">"),
        ("<hr class='a <% if b %>c<% end %>'>", "<hr class='c <% if b %>a<% end %>'>"),
        ("<hr id='<%= f.select :a %>'>", "<hr id=\"<%= f.select :a %>\">"),
        ("<hr id=<%= a %>>", "<hr id=\"<%= a %>\">"),
        ("a&#8203;\nb", "a&#8203; b"),
        ("<b>a</b> \u{200B}", "<b>a</b>\n\u{200B}"),
        ("a&#8203;<%= b %>\nc", "a&#8203;<%= b %> c"),
        ("a&#x0200B;\nb", "a&#x0200B; b"),
        ("<% a = capture do %>b<% end %><pre><%= a %></pre>", "<% a = capture do %>b <% end %><pre><%= a %></pre>"),
        ("<%= simple_format(capture do %>a\nb<% end) %>", "<%= simple_format(capture do %>a b<% end) %>"),
        ("<%= content_tag(a ? :pre : :p) do %>a\nb<% end %>", "<%= content_tag(a ? :pre : :p) do %>a b<% end %>"),
        (
            "<% [raw(a)].each do |b| %><hr id='<%= b %>'><% end %>",
            "<% [raw(a)].each do |b| %><hr id=\"<%= b %>\"><% end %>",
        ),
        ("<!--esi a-->", "<!-- esi a -->"),
        ("<!--noindex--><!--/noindex-->", "<!-- noindex --><!--/noindex-->"),
        ("<% content_for :a do %>f(1)\ng(2)<% end %>", "<% content_for :a do %>f(1) g(2)<% end %>"),
        ("<%= notes do %>a\n\nb<% end %>", "<%= notes do %>a b<% end %>"),
        ("<p style='WHITE-SPACE : Pre-Line'>a\nb</p>", "<p style='WHITE-SPACE : Pre-Line'>a b</p>"),
    ] {
        assert!(matches!(difference(before, after), Some(Difference::Content(_))), "{after}");
    }
}

#[test]
fn finds_other_ruby() {
    for (before, after) in [
        ("<%= % a\n %>", "<%= % a %>"),
        ("<%= a %>", "<%== a %>"),
        ("<%= 'a b' %>", "<%= 'a  b' %>"),
        ("<%= a b %>", "<%= a\nb %>"),
        ("<%= a -1 %>", "<%= a - 1 %>"),
        ("<% a # b\n%>c", "<% a # b %>c"),
        ("<% f a: %>b", "<% f a: %>\nb"),
        ("<%#locals: (a:) %>", "<%# locals: (a:) %>"),
    ] {
        assert!(matches!(difference(before, after), Some(Difference::Ruby(_))), "{after}");
    }
}

#[test]
fn finds_what_action_view_cannot_compile() {
    for (before, after) in [
        ("<%= <<A\nA\n%>", "<%= <<A\nA %>"),
        ("<%= a # b\n%>", "<%= a # b %>"),
        ("<% case a %><% when 1 %><% end %>", "<% case a %> <% when 1 %><% end %>"),
        ("<%#\ncoding: later %>", "<%# coding: later %>"),
    ] {
        assert_eq!(difference(before, after), Some(Difference::Syntax), "{after}");
    }
}

#[test]
fn vouches_for_no_template_with_a_parse_error() {
    for broken in ["f(<% ", "f(<%= a\n\n", "<script><%# ", "<!-- <% ", "<pre><b <% ", "<% if a %> ", "</b>"] {
        for (before, after) in [(broken, broken), (broken, "a"), ("a", broken)] {
            assert_eq!(difference(before, after), Some(Difference::Syntax), "{before} and {after}");
        }
    }
}

#[test]
fn holds_for_all_but_what_is_changed_on_purpose() {
    let difference = |start: &str, old: &str, new: &str, end: &str| {
        let edit = (Span::at(start.len(), old.len()), Span::at(start.len(), new.len()));
        let (before, after) = ([start, old, end].concat(), [start, new, end].concat());
        compare_outside(&Tree::parse(&before).unwrap(), &Tree::parse(&after).unwrap(), &[edit]).err()
    };

    assert_eq!(difference("a <i", " />", "></i>", " b"), None);
    assert_eq!(difference("a b", "<%= 'c' %>", "c", "d e"), None);
    assert_eq!(difference("<hr class='b a-", "<%= 'c' %>", "c", " d'>"), None);
    // Alone on its line, the statement takes the space between `a` and `b` with it.
    assert!(matches!(difference("<%= a -%>\n", "<%= 'c' %>", "", "<% f %>\nb"), Some(Difference::Space(_))));
    assert!(matches!(difference("<", "b></b", "!--", "> a -->"), Some(Difference::Content(_))));
}
