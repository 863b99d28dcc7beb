use herb_semantic::html::rendered::{RenderedElement, Value};
use herb_semantic::prelude::*;
use herb_syntax::{Kind, Node, Tree};

fn elements<'t>(tree: &'t Tree) -> impl Iterator<Item = RenderedElement<'t>> {
    tree.nodes().flat_map(Node::rendered_elements)
}

/// The open tags, with `?` for what is not known.
fn sketch(source: &str) -> String {
    let open_tag = |element: RenderedElement| {
        let attributes = element.attributes().map(|attribute| match (attribute.name().unwrap(), attribute.value()) {
            (name, Value::Bare) => format!(" {name}"),
            (name, Value::Static(value)) => format!(" {name}={value}"),
            (name, Value::Dynamic) => format!(" {name}=?"),
        });
        format!("<{}{}>", element.name(), attributes.collect::<String>())
    };
    elements(&Tree::parse(source).unwrap()).map(open_tag).collect()
}

#[test]
fn reads_helpers_as_rails_renders_them() {
    for (source, rendered) in [
        ("<%= tag.tab_bar id: :top, data: { user_id: 7, x: y } %>", "<tab-bar id=top data-user-id=7 data-x=?>"),
        ("<%= tag.input required: true, disabled: false, draggable: false %>", "<input required draggable=false>"),
        ("<%= content_tag 'EM', 'New', { 'class' => \"a#{b}\" } %>", "<em class=?>"),
        ("<%= link_to 'Out', '/out', method: :delete %>", "<a data-method=delete href=/out>"),
        ("<%= link_to 'Edit', action: :edit, id: 3 %><%= link_to :back do %><% end %>", "<a href=?><a href=?>"),
        ("<%= image_tag 'fern.png', alt: '' %>", "<img alt= src=?>"),
        ("<%= javascript_tag nonce: true do %><% end %>", "<script nonce=?>"),
        ("<%= turbo_frame_tag :cart %><%= turbo_frame_tag cart %>", "<turbo-frame id=cart><turbo-frame id=?>"),
        ("<hr id=a <%= tag.attributes(aria: { hidden: true }) %> hidden>", "<hr id=a aria-hidden=true hidden>"),
        ("<%= wide ? tag.hr : (tag.br if tall) %>", "<hr><br>"),
    ] {
        assert_eq!(sketch(source), rendered, "{source}");
    }
}

#[test]
fn passes_over_calls_that_output_no_element() {
    assert_eq!(sketch("<% tag.hr %><%= wrap(tag.hr) %><!-- <%= tag.hr %> --><%= post.tag.name %>"), "");
    assert_eq!(sketch("<% tags.each do |tag| %><%= tag.name %><% end %><hr title='<%= tag.name %>'>"), "<hr title=?>");
}

#[test]
fn knows_when_an_attribute_is_missing() {
    let lacks_alt = |source| elements(&Tree::parse(source).unwrap()).all(|element| element.lacks("alt"));

    assert!(lacks_alt("<img><img <% if a %>alt=b<% end %>><%= image_tag 'a', data: { **b } %>"));
    assert!(!lacks_alt("<img <% if a %>alt=b<% else %>alt=c<% end %>>"));
    assert!(!lacks_alt("<img <%= tag.attributes(more) %>>"));
    assert!(!lacks_alt("<%= image_tag 'a', **more %>"));
    assert!(!lacks_alt("<%= image_tag 'a', more %>"));
}

#[test]
fn nests_helpers_and_html_in_each_other() {
    let tree =
        Tree::parse("<nav><%= link_to root do %><% if a %><b><%= tag.i 'x' %></b><% end %><% end %></nav>").unwrap();
    let innermost = elements(&tree).last().unwrap();

    assert!(innermost.ancestors().map(RenderedElement::name).eq(["b", "a", "nav"]));
    assert_eq!(innermost.ruby_content().unwrap().literal(), Some("x"));
}

#[test]
fn tells_which_nodes_exclude_each_other() {
    let tree = Tree::parse("<% if x %>a<% elsif y %>b<% for i in z %>c<% end %><% else %>d<% end %>e").unwrap();
    let [a, b, c, d, e] = tree.nodes().filter(|node| node.kind() == Kind::Text).collect::<Vec<_>>()[..] else {
        panic!()
    };

    assert!(a.excludes(b) && a.excludes(c) && c.excludes(d));
    assert!(!b.excludes(c) && !a.excludes(e) && !d.excludes(e));
    assert!(c.repeating_loop().is_some() && b.repeating_loop().is_none());
}
