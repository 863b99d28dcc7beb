use herb_semantic::html::{Form, Label};

use crate::rules::prelude::*;
use crate::suggestion::{Suggestion, nearest};

pub(super) static RULE: Rule = Rule {
    name: "html-no-dangling-label",
    category: Category::Correctness,
    summary: "Point a label's `for` at a field of its form.",
    why: "Otherwise a click on the label does nothing, and the field has no name for a screen reader. The rule reads \
          `<label>` and `label_tag`, and knows the ids that Rails' helpers give. It is silent where a partial, a helper of \
          the application or a computed id could supply the field.",
    bad: &[
        "<%= form_with model: @user do |form| %>\n  <label for=\"email\">Email</label>\n  <%= form.email_field :email %>\n<% end %>",
    ],
    good: &[
        "<%= form_with model: @user do |form| %>\n  <%= form.label :email %>\n  <%= form.email_field :email %>\n<% end %>",
    ],
    since: "0.12.0",
    severity: Severity::Warning,
    needs_nesting: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if !cx.source().contains("label") {
        return;
    }
    for form in Form::all_in(cx.tree) {
        for Label { target, span, written } in form.dangling_labels() {
            let meant = nearest(target, form.known_ids());
            let suggestion = meant.map(|id| Suggestion::name(cx.tree, *written, id));
            let advice = match meant {
                Some(id) => format!("Did you mean `{id}`?"),
                None => "Write the id of its field.".to_owned(),
            };
            cx.report(*span, format!("Nothing in this form has the id `{target}`. {advice}")).suggest(suggestion);
        }
    }
}

#[test]
fn reports_a_label_that_no_field_answers() {
    RULE.test()
        .reports(
            "
            <%= form_tag a do %><label for='ask'>Ask</label><%= text_field_tag 'command' %><% end %>
                                       ^^^^^^^^^
            ",
        )
        .says("<form><label for='emial'><%= t('.a') %></label><input id='email'></form>", "Did you mean `email`?")
        .says("<form><%= label_tag :q %><%= search_field_tag :q, nil, id: 'search' %></form>", "the id `q`")
        .says("<form><label for='q'></label><input name='q'></form>", "the id `q`")
        .says("<form><label for='size'></label><%= radio_button_tag :size, 'big' %></form>", "the id `size`");
}

#[test]
fn knows_the_ids_of_helpers() {
    let form = |id, field| format!("<%= form_with url: a do |f| %><label for='{id}'></label><%= {field} %><% end %>");
    RULE.test()
        .accepts(&form("q", "f.search_field :q"))
        .accepts(&form("tea_name", "text_field_tag 'tea[name]'"))
        .accepts(&form("tea_name", "text_field :tea, :name"))
        .accepts(&form("tea_hot", "f.check_box :hot?"))
        .accepts(&form("size_big", "radio_button_tag :size, :big"))
        .accepts(&form("tea_size_big", "f.radio_button :size, :big"))
        .accepts(&form("tea_picked_on_1i", "f.date_select :picked_on"))
        .accepts(&form("own", "f.text_field :name, id: 'own'"))
        .accepts(&form("tea_name", "select_tag 'tea[name]', options_for_select(a)"));
}

#[test]
fn is_silent_where_the_field_may_come_from_elsewhere() {
    let form = |rest| format!("<form><label for='a_1'></label><input id='b'>{rest}</form>");
    RULE.test()
        .accepts(&form("<%= render 'fields' %>"))
        .accepts(&form("<%= yield %>"))
        .accepts(&form("<%= colour_picker :c %>"))
        .accepts(&form("<input id='a_<%= c %>'>"))
        .accepts(&form("<input <%= attributes %>>"))
        .accepts(&form("<%= text_field_tag name %>"))
        .accepts(&form("<%= text_field_tag :c, nil, options %>"))
        .accepts(&format!("{}<input id='a_1'>", form("")))
        .accepts("<label for='a'></label><input id='b'>");
}
