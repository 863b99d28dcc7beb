//! `spec/syntax/compilation_spec.rb` holds the same against Action View itself.

use herb_syntax::{ErrorKind, Tree};

#[test]
fn names_what_action_view_cannot_compile() {
    use ErrorKind::*;
    for (source, kind, text) in [
        ("<%= a # b %>", RunawayComment, "# b "),
        ("<p><% a # b %></p>\n<hr>", RunawayComment, "# b "),
        ("<%= if a %>b<% end %>", IncompleteOutput, "<%="),
        ("<%= a do |b| b.c %><% end %>", IncompleteOutput, "<%="),
        ("<% case a %> <% when 1 %><% end %>", OutputBeforeBranch, " "),
        ("<% b = case a %>\n\n c\n<% when 1 %><% end %>", OutputBeforeBranch, "c"),
        ("<%# TODO transcoding: soon %>", UnknownEncoding("soon".into()), "soon"),
        ("<%# locals: (a) %>", InvalidSignature, "# locals: (a)"),
        ("<%# locals: (a:) %>(b)", SignatureOverrun, ")"),
        ("é\n<% A = 1 %>", InvalidInMethod("dynamic constant assignment".into()), "A = 1"),
        ("<% next if a %>", InvalidInMethod("Invalid next".into()), "next"),
    ] {
        let tree = Tree::parse(source).unwrap();
        let found: Vec<_> = tree.compile_errors().iter().map(|error| (&error.kind, &source[error.span])).collect();
        assert_eq!((tree.errors(), found), (&[][..], vec![(&kind, text)]), "{source}");
    }
}

#[test]
fn accepts_what_it_can() {
    for source in [
        "<% a # b %>\n<%= c # d\n%>",
        "<% case a %>\n<%# b %>\n<% in ^c %>\n<% end %>",
        "<%# encoding: ISO-8859-1 %>\n<% a.each do %><% next %><% end %>",
        "<%# locals: (a:, **) %>\n<%= a /2 %><%= render 'b', ** %>",
        "<% a( %>\n<% b %>\n<% ) %>",
    ] {
        let tree = Tree::parse(source).unwrap();
        assert_eq!((tree.errors(), tree.compile_errors()), (&[][..], &[][..]), "{source}");
    }
}

#[test]
fn a_tag_alone_on_its_line_may_run_on() {
    let tree =
        Tree::parse("<% case a %>\n<% when 1.. %>b\n<% when 2.. %>\nc<% end %>\n<% f key: %>\n<%= d %>").unwrap();
    let running_on: Vec<_> = tree.erb_tags().filter(|tag| tag.runs_on()).map(|tag| tag.code().trim()).collect();

    assert_eq!(running_on, ["when 2..", "f key:"]);
    assert!(tree.ruby_nodes().all(|node| node.prism().as_instance_variable_read_node().is_none()));
}

#[test]
fn declared_locals_are_variables() {
    let tree = Tree::parse("<%# locals: (tag:) %><%= tag %><%= other %>").unwrap();

    assert!(tree.ruby_nodes().map(|node| node.as_call().is_some()).eq([false, true]));
}
