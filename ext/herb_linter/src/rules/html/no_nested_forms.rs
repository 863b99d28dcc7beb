use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-nested-forms",
    category: Category::Correctness,
    summary: "Do not put a form inside a form.",
    why: "A browser drops the inner form's start tag, and ends the outer form at the inner one's end. `button_to` \
          renders a form too. To place a button of another form, give it a `form` attribute with that form's id.",
    bad: &["<%= form_with model: post do %>\n  <%= button_to \"Delete\", post, method: :delete %>\n<% end %>"],
    good: &["<%= form_with model: post do %>\n  <button form=\"delete-post\">Delete</button>\n<% end %>"],
    since: "0.11.0",
    needs_nesting: true,
    checks: &[Check::RenderedElements(&["form"], check_element), Check::ErbTags(check_helpers)],
    ..Rule::DEFAULTS
};

fn check_element(form: RenderedElement, cx: &mut Context) {
    check(form.node(), form.name_span(), "This form", cx);
}

fn check_helpers(tag: ErbTag, cx: &mut Context) {
    let calls = tag.ruby_nodes().take_while(|_| tag.is_output()).filter(|node| node.is_statement());
    for call in calls
        .filter_map(RubyNode::as_call)
        .filter(|&it| herb_semantic::html::renders_form(it) && tag.ends_in(it.node()))
    {
        check(tag.node(), call.name_span(), &format!("The form of `{}`", call.name()), cx);
    }
}

fn check(node: Node, span: Span, subject: &str, cx: &mut Context) {
    let here = node.is_inside(Enclosure::Form).then(|| "another".to_owned());
    let in_a_caller = || cx.callers(node).inside(&["form"]).map(|caller| format!("the one around {caller}"));
    if let Some(outer) = here.or_else(in_a_caller) {
        cx.report(
            span,
            format!("{subject} is inside {outer}. Move it out, and tie its button to it with `form=\"id\"`."),
        );
    }
}

#[test]
fn reports_elements_and_helpers() {
    RULE.test()
        .reports(
            "
            <form><p><%= simple_form_for a do %><form></form><% end %></p></form>
                         ^^^^^^^^^^^^^^^
                                                 ^^^^
            ",
        )
        .accepts("<form><%= f.fields_for :a do %><% content_for :b do %><%= button_to c %><% end %><% end %></form>")
        .accepts("<%= modal do |m| %><form><% m.with_footer do %><form></form><% end %></form><% end %>")
        .path("app/views/posts/_delete.html.erb")
        .file("app/views/posts/edit.html.erb", "<%= form_tag do %><%= render 'delete' %><% end %>")
        .says("<%= button_to 'A', a %>", "inside the one around app/views/posts/edit.html.erb:1");
}
