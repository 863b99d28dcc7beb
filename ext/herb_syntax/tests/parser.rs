use herb_syntax::{Kind, Node, Tree};

/// The tree in brackets: elements by name, other nodes by kind, and text as it is. Tags are left out.
fn outline(source: &str) -> String {
    fn describe(node: Node) -> Option<String> {
        let children = node.children().filter_map(describe).collect::<Vec<_>>().join(" ");
        let in_element = node.parent().is_some_and(|parent| parent.kind() == Kind::Element);
        match node.kind() {
            Kind::Whitespace => None,
            Kind::Text | Kind::Literal => Some(node.text().to_owned()),
            Kind::OpenTag | Kind::CloseTag if in_element => Some(children).filter(|it| !it.is_empty()),
            Kind::OpenTag | Kind::CloseTag => Some(node.text().to_owned()),
            Kind::Document | Kind::AttributeName => Some(children),
            Kind::Element => Some(format!("{}[{children}]", node.name())),
            Kind::Attribute => Some(format!("@[{children}]")),
            Kind::AttributeValue => Some(format!("=[{children}]")),
            kind if children.is_empty() => Some(format!("{kind:?}")),
            kind => Some(format!("{kind:?}[{children}]")),
        }
    }
    let tree = Tree::parse(source).unwrap();
    assert_eq!(tree.errors(), [], "{source}");
    assert_eq!(tree.print(), source);
    describe(tree.root()).unwrap()
}

#[track_caller]
fn assert_outlines(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(outline(source), *expected, "{source}");
    }
}

#[test]
fn reports_a_literal_that_leaves_its_tag() {
    let unended = [
        ("<% a = % b%>", 7),
        ("<% a = % b%>é", 7),
        ("<% a = %s b%>é", 7),
        ("<% a = %;b %>\n", 7),
        ("<% if a %><% b = %%> <%= c %><% end %>", 17),
        ("<% a = % b%> if c", 7),
        ("<% a = % #{b}%>", 7),
        ("<%= a 'b %>\n<p>c</p>\n<%= d' %>", 6),
        ("<%= a \"b #{c} %>é<%= d\" %>", 6),
        ("<%= a :\"b %>c<%= d\" %>", 6),
        ("<%= a(/b %>c<%= d/) %>", 6),
        ("<% a = %w[b %>c<% d] %>", 7),
        ("<% a = <<~B %>\nc\n<%\nB\n%>", 7),
    ];
    for (source, offset) in unended {
        let tree = Tree::parse(source).unwrap();
        let errors: Vec<_> = tree.errors().iter().map(|error| (&error.kind, error.span.start())).collect();
        assert_eq!(errors, [(&herb_syntax::ErrorKind::UnendedLiteral, offset)], "{source}");
    }
}

#[test]
fn accepts_a_literal_that_ends_in_its_tag() {
    let ended = [
        "<% a = % b  %>",
        "<% %w[a b].each do |c| %>d<% end %>",
        "<% a = %w[b] + %>\nc\n",
        "<%= a(<<~B)\n  c #{d}\n  e\nB\n%>",
        "<%= <<~B\n  c\nB\n%>",
        "<%= 'a' \\\n 'b' %>",
        "<% a = \"b #{capture do %>c<% end} d\" %>",
        "<% a = [capture do %>b<% end] %>",
    ];
    for source in ended {
        assert_eq!(Tree::parse(source).unwrap().errors(), [], "{source}");
    }
}

#[test]
fn reads_elements() {
    assert_outlines(&[
        ("<P>a<br>b<i/></p >", "p[a br[] b i[]]"),
        ("1 < 2 <3 <?php x ?>", "1 < 2 <3 <?php x ?>"),
        ("<svg><path/><title><a>t</a></title></svg>", "svg[path[] title[a[t]]]"),
        ("<h<%= n %>>t</h<%= n %>>", "h[Erb t Erb]"),
        ("<<%= n %> a=b>t</<%= n %>>", "[Erb @[a =[b]] t Erb]"),
        ("<x-<%= n %>-y>t</x-<%= n %>-y>", "x-[Erb -y t Erb -y]"),
        ("<<% if a %>b<% else %>i<% end %>>t</b>", "<<% if a %>b<% else %>i<% end %>> t </b>"),
        ("Ann <<%= mail %>>, 1 <<%= n %> <b></b>", "Ann  <<%= mail %>> , 1 < Erb   b[]"),
        ("<table><tr></tr></tbody></table></body>", "table[tr[]] </body>"),
        ("<?xml v?><link>u</link><br>", "XmlDeclaration[ v] link[u] br[]"),
    ]);
}

#[test]
fn reads_comments_and_declarations() {
    assert_outlines(&[
        ("<!doctype html>", "Doctype[ html]"),
        ("<!--<b><%= a %>--><!-->x<!--y--!>", "Comment[<b> Erb] Comment x Comment[y]"),
        ("<![CDATA[<b>]]>", "Cdata[<b>]"),
    ]);
}

#[test]
fn reads_raw_text() {
    assert_outlines(&[
        ("<script>a<b;'</p>'</SCRIPT>", "script[a<b;'</p>']"),
        ("<script><!--<script></script>--></script>", "script[<!--<script></script>-->]"),
        ("<textarea><b><% if a %>c<% end %></textarea>", "textarea[<b> If[c End]]"),
        ("<title>a<b</title>", "title[a<b]"),
        ("<%= javascript_tag do %>if(a<b){}<% end %><i></i>", "Block[if(a<b){} End] i[]"),
    ]);
}

#[test]
fn ends_elements_whose_end_tag_is_omitted() {
    assert_outlines(&[
        ("<ul><li>a<ul><li>b</ul><li>c</li></ul>", "ul[li[a ul[li[b]]] li[c]]"),
        ("<table><tr><td><p>a<td>b<tr><th>c</table>", "table[tr[td[p[a]] td[b]] tr[th[c]]]"),
        ("<p>a<b>c</b><div></div>", "p[a b[c]] div[]"),
        ("<% a.each do %><li>x<% end %>y", "Block[li[x] End] y"),
    ]);
}

#[test]
fn reads_attributes() {
    assert_outlines(&[
        ("<a b c=d e = 'f>' g=\"\"></a>", "a[@[b] @[c =[d]] @[e =[f>]] @[g =[]]]"),
        ("<a @click.prevent=x :class=y [z]=1></a>", "a[@[@click.prevent =[x]] @[:class =[y]] @[[z] =[1]]]"),
        ("<a href=/a/?b=1/></a>", "a[@[href =[/a/?b=1/]]]"),
        ("<a b=\"<%= c \"d\" %>\" e=f-<%= g %>></a>", "a[@[b =[Erb]] @[e =[f- Erb]]]"),
        ("<a <%= b %> <%= c %>-d=1 e-<%= f %>></a>", "a[Erb @[Erb -d =[1]] @[e- Erb]]"),
    ]);
}

#[test]
fn reads_control_flow_in_tags() {
    assert_outlines(&[
        ("<hr <% if a %>b<% end %>>", "hr[If[@[b] End]]"),
        ("<hr a<% if b %> c<% end %>>", "hr[@[a] If[@[c] End]]"),
        ("<hr a-<% if b %>c<% else %>d<% end %>=1>", "hr[@[a- If[c Else[d] End] =[1]]]"),
        ("<hr a=<% if b %>\"c d\"<% end %>>", "hr[@[a =[If[\"c d\" End]]]]"),
    ]);
}

#[test]
fn reads_every_kind_of_control_flow() {
    assert_outlines(&[
        ("<% if a %>1<% elsif b %>2<% else %>3<% end %>", "If[1 Elsif[2] Else[3] End]"),
        ("<% unless a %>1<% else %>2<% end %>", "Unless[1 Else[2] End]"),
        ("<% case a %>_<% when 1 %>x<% else %>y<% end %>", "Case[_ When[x] Else[y] End]"),
        ("<% case a %><% in [b] if b %>x<% end %>", "CaseMatch[In[x] End]"),
        ("<% while a %>x<% end %><% until a do %><% end %>", "While[x End] Until[End]"),
        ("<% for a in b %><% next %><% end %>", "For[Erb End]"),
        (
            "<% begin %>1<% rescue A %>2<% rescue %>3<% else %>4<% ensure %>5<% end %>",
            "Begin[1 Rescue[2] Rescue[3] Else[4] Ensure[5] End]",
        ),
        ("<% a do |b| %>1<% rescue %>2<% end if c %>", "Block[1 Rescue[2] End]"),
        ("<%= a(b { %>1<% }) %><% c = -> do %>2<% end %>", "Block[1 End] Block[2 End]"),
        ("<%= yield :a %><% if a then b end %><%# if %><%% if %>", "Yield Erb Erb Erb"),
    ]);
}

#[test]
fn reads_several_keywords_in_one_tag() {
    assert_outlines(&[
        ("<% case a when 1 %>x<% end %>", "Case[When[x] End]"),
        ("<% a { if b %>x<% end } %>", "Block[If[x End] End]"),
        ("<% if a %>x<% end; if b %>y<% else; c; end %>", "If[x End] If[y Else End]"),
    ]);
}

#[test]
fn is_not_misled_by_ruby_text() {
    assert_outlines(&[
        ("<% a do # end %>x<% end # do %>", "Block[x End]"),
        ("<%= a(<<~B)\n  if\nB\n%>x", "Erb x"),
        ("<%\n=begin %><% if a %><%\n=end\n%>", "Erb Erb Erb"),
        ("<%= '<%' %><%- a -%><%== b =%>", "Erb Erb Erb"),
    ]);
}

#[test]
fn accepts_elements_split_by_control_flow() {
    assert_outlines(&[
        ("<% if a %><b><% end %>x<% if a %></b><% end %>", "If[<b> End] x If[</b> End]"),
        ("<b><% if a %><b x><% else %><b y><% end %>z</b></b>", "b[If[<b x> Else[<b y>] End] z]"),
        ("<tr><% if a %></tr><tr><% end %></tr>", "tr[If[</tr> <tr> End]]"),
        ("<i><% case a %><% when 1 %></i><% else %></i><% end %>", "<i> Case[When[</i>] Else[</i>] End]"),
    ]);
}

#[test]
fn reports_each_mistake_once_and_where_it_is() {
    for (source, expected) in [
        ("<div><b></div>", "MISSING_CLOSING_TAG_ERROR 1:5"),
        ("é\n é</b>", "MISSING_OPENING_TAG_ERROR 2:2"),
        ("<% if a %><b><% end %>", "MISSING_CLOSING_TAG_ERROR 1:10"),
        ("<br></br>", "VOID_ELEMENT_CLOSING_TAG_ERROR 1:4"),
        ("<b <i></i>", "UNCLOSED_OPEN_TAG_ERROR 1:1"),
        ("<b></b", "UNCLOSED_CLOSE_TAG_ERROR 1:3"),
        ("<b a='c>d</b>", "UNCLOSED_QUOTE_ERROR 1:5"),
        ("<hr a=>", "MISSING_ATTRIBUTE_VALUE_ERROR 1:6"),
        ("<hr a='b', c>", "UNEXPECTED_ERROR 1:8"),
        ("<hr / a>", "UNEXPECTED_ERROR 1:4"),
        ("<!-- a\nb", "UNEXPECTED_TOKEN_ERROR 1:0"),
        ("<% = a %>", "RUBY_PARSE_ERROR 1:3"),
        ("a <%= b", "UNCLOSED_ERB_TAG_ERROR 1:2"),
        ("<%= a %> %>", "STRAY_ERB_CLOSING_TAG_ERROR 1:9"),
        ("<%= a( <%= b %>", "NESTED_ERB_TAG_ERROR 1:7"),
        ("<p><% if a %><% b { %><% } %></p>", "MISSING_ERB_END_TAG_ERROR 1:3"),
        ("<% a { %><% } %><% end %>", "ERB_CONTROL_FLOW_SCOPE_ERROR 1:16"),
        ("<% a do %><% else %><% end %>", "ERB_CONTROL_FLOW_SCOPE_ERROR 1:10"),
        ("<hr a='<% if b %>'><% end %>", "ERB_CONTROL_FLOW_SCOPE_ERROR 1:19"),
        ("<% if a %><%= b ) %><% end %>", "RUBY_PARSE_ERROR 1:16"),
        ("<% a { %>\n<% end %>", "RUBY_PARSE_ERROR 2:3"),
        ("<i>\n  <i>\n    <i>\n  </i>\n</i>", "MISSING_CLOSING_TAG_ERROR 3:4"),
        ("<i>\n  <i>a\n  <i>b</i>\n</i>", "MISSING_CLOSING_TAG_ERROR 2:2"),
        ("<i>\n  <i>\n    </i>\n  </i>\n</i>", "MISSING_OPENING_TAG_ERROR 3:4"),
        ("<i>\n  <i>a</j>\n</i>", "TAG_NAMES_MISMATCH_ERROR 2:6"),
        ("<i>\n  <i>a<i>\n</i>", "TAG_NAMES_MISMATCH_ERROR 2:6"),
        ("<b><i></b></i>", "TAG_NAMES_MISMATCH_ERROR 1:10"),
        ("<a b=\"c>d</a>\n<p e=\"f g\">h</p>", "UNCLOSED_QUOTE_ERROR 1:5"),
        ("<a b=\"c>d</a>\n<a b=\"/\">h</a>", "UNCLOSED_QUOTE_ERROR 1:5"),
        ("<b><%= a %</b>\n<% if c %>d<% end %>", "UNCLOSED_ERB_TAG_ERROR 1:3"),
        ("<hr a='<%= b(\n) %'>", "UNCLOSED_ERB_TAG_ERROR 2:2"),
        ("<% a do %\n<b>\n<% c %></b><% end %>", "UNCLOSED_ERB_TAG_ERROR 1:0"),
        ("<hr a='<= b %>'>", "STRAY_ERB_CLOSING_TAG_ERROR 1:12"),
        ("<% if a %>\n<% else if b %>\n<% else %>\n<% end %>", "MISSING_ERB_END_TAG_ERROR 2:3"),
        ("<%= a(b do %>\n<% end %>", "RUBY_PARSE_ERROR 1:3"),
        ("<i>\n  <b>\n    </i>\n  </b>\n</i>", "MISSING_OPENING_TAG_ERROR 3:4"),
        ("<%# a >\n<% if c %>d<% end %>", "UNCLOSED_ERB_TAG_ERROR 1:0"),
        ("<% if a %><b></b><% end", "UNCLOSED_ERB_TAG_ERROR 1:17"),
        ("% if a %>\n<% else %>\n<% end %>", "STRAY_ERB_CLOSING_TAG_ERROR 1:7"),
        ("<% if a %>\n  <% if b %>\n  c\n<% end %>", "MISSING_ERB_END_TAG_ERROR 2:2"),
        ("<% if a %><% b do %><% else %><% end %>", "MISSING_ERB_END_TAG_ERROR 1:10"),
        ("<% if a %>\n  <% b %>\n  <% end %>\n<% end %>", "ERB_CONTROL_FLOW_SCOPE_ERROR 3:2"),
        ("a<% elsif b %><% else %><% end %>", "ERB_CONTROL_FLOW_SCOPE_ERROR 1:1"),
    ] {
        let tree = Tree::parse(source).unwrap();
        let errors = tree.errors().iter().map(|error| {
            let position = tree.position(error.span.start());
            format!("{} {}:{}", error.kind.code(), position.line, position.column)
        });
        assert_eq!(errors.collect::<Vec<_>>(), [expected], "{source}");
        assert_eq!(tree.print(), source);
    }
}

#[test]
fn gives_each_tag_its_ruby() {
    let tree = Tree::parse("<% if a then b %><% else; c 1, d: :e; f %><% end %>").unwrap();
    let statements: Vec<Vec<_>> = tree.erb_tags().map(|tag| tag.statements().collect()).collect();
    let call = statements[1][0].as_call().unwrap();

    assert_eq!(statements.iter().map(Vec::len).collect::<Vec<_>>(), [1, 2, 0]);
    assert_eq!(call.name(), "c");
    assert_eq!(call.keyword("d").and_then(|value| value.literal()), Some("e"));
}

#[test]
fn survives_a_heredoc_that_ends_inside_its_interpolation() {
    assert_eq!(Tree::parse("<%= <<A\n#{b\n%>").unwrap().errors().len(), 1);
}
