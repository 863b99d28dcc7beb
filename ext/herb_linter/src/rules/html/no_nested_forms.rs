use herb_index::HelperForm;
use herb_semantic::action_view::returns_markup;
use herb_semantic::html::renders_form;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-nested-forms",
    category: Category::Correctness,
    summary: "Do not put a form inside a form.",
    why: "A browser drops the inner form's start tag, and ends the outer form at the inner one's end. `button_to` \
          renders a form too. To place a button of another form, give it a `form` attribute with that form's id. \
          From `version: 0.12.0` on, the application's own helpers count too, if they always render a form.",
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
    for call in calls.filter_map(RubyNode::as_call).filter(|call| tag.ends_in(call.node())) {
        if renders_form(call) || form_of_own_helper(call, cx).is_some() {
            check(tag.node(), call.name_span(), &format!("The form of `{}`", call.name()), cx);
        }
    }
}

fn check(node: Node, span: Span, subject: &str, cx: &mut Context) {
    let here = node.is_inside(Enclosure::Form).then(|| "another".to_owned());
    let of_a_helper = || helper_around(node, cx).map(|helper| format!("that of `{helper}`"));
    let in_a_caller = || cx.callers(node).inside(&["form"]).map(|caller| format!("the one around {caller}"));
    if let Some(outer) = here.or_else(of_a_helper).or_else(in_a_caller) {
        cx.report(
            span,
            format!("{subject} is inside {outer}. Move it out, and tie its button to it with `form=\"id\"`."),
        );
    }
}

fn form_of_own_helper(call: Call, cx: &Context) -> Option<HelperForm> {
    let may_be_own = call.is_on_view() && !returns_markup(call.name()) && cx.has_reached(HerbVersion::V0_12);
    cx.file.index.filter(|_| may_be_own)?.form_of_helper(call.name())
}

/// The application's helper that puts a form around the block in which `node` stands.
fn helper_around<'t>(node: Node<'t>, cx: &Context) -> Option<&'t str> {
    let on_the_page = node.ancestors().take_while(|&outer| Enclosure::made_by(outer) != Some(Enclosure::Elsewhere));
    let blocks = on_the_page.filter(|outer| outer.kind() == Kind::Block);
    let mut calls = blocks.filter_map(|block| block.ruby()?.parent()?.as_call());
    calls.find(|&call| form_of_own_helper(call, cx) == Some(HelperForm::AroundBlock)).map(Call::name)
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

#[test]
fn knows_the_applications_helpers() {
    let helpers = "module KitesHelper
      def filters(&) = form_with(url: '/', &)
      def scrap(kite) = button_to('Scrap', kite)
    end";
    RULE.test()
        .file("app/helpers/kites_helper.rb", helpers)
        .says("<form><%= scrap kite %></form>", "The form of `scrap` is inside another")
        .says("<%= filters do %><p><%= button_to 'A', a %></p><% end %>", "inside that of `filters`")
        .accepts("<%= scrap kite %><%= filters do %><% content_for :foot do %><%= scrap kite %><% end %><% end %>");
}

#[test]
fn accepts_a_form_that_depends_on_the_page() {
    let button = |condition| format!("<% {condition} %><%= button_to 'Use a badge', badge_path %><% end %>");
    RULE.test()
        .path("app/views/gate/_extras.html.erb")
        .file("app/views/entrances/new.html.erb", "<%= form_with url: a do %><%= render 'gate/extras' %><% end %>")
        .accepts(&button("unless %w[entrances turnstiles].include?(controller_name)"))
        .accepts(&button("if controller.action_name.in?(%w[show index])"))
        .accepts(&button("if params[:controller] != 'entrances'"))
        .accepts(&button("unless current_page?(new_entrance_path)"))
        .cannot_fix(&button("if Badge.any?"));
}
