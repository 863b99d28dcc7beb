use herb_semantic::html::vocabulary;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "a11y-nested-interactive-elements",
    category: Category::Accessibility,
    summary: "Do not put one control inside another.",
    why: "It is unclear which of the two a click or a key is meant for, and screen readers often announce only the \
          outer one. Hidden inputs, and links in a `<summary>`, are accepted.",
    bad: &["<a href=\"/cart\"><button>Pay</button></a>", "<button><%= link_to \"Pay\", cart_path %></button>"],
    good: &["<a href=\"/cart\" class=\"button\">Pay</a>"],
    since: "0.10.2",
    enabled: false,
    needs_nesting: true,
    yields_to: &["html-no-nested-links"],
    checks: &[Check::RenderedElements(vocabulary::FOCUSABLE, check)],
    ..Rule::DEFAULTS
};

fn check(control: RenderedElement, cx: &mut Context) {
    let name = control.name();
    let forbids_it = |outer: &&str| vocabulary::FOCUSABLE.contains(outer) && (*outer, name) != ("summary", "a");
    if name == "input" && control.static_value("type") == Some("hidden") {
        return;
    }
    let is_nested = [Enclosure::Control, Enclosure::Link].into_iter().any(|outer| control.node().is_inside(outer));
    let here = is_nested
        .then(|| control.ancestors())
        .into_iter()
        .flatten()
        .map(RenderedElement::name)
        .find(forbids_it)
        .map(|outer| format!("`<{outer}>`"));
    let in_a_caller = || {
        let topic = format!("no place for {:?}", control.name());
        let caller =
            cx.callers(control.node()).find(&topic, |outer| forbids_it(&outer.name.as_str()).then_some(true))?;
        Some(format!("the `<{}>` around {caller}", caller.element.name))
    };
    if let Some(outer) = here.or_else(in_a_caller) {
        cx.report(control.node().span(), format!("This `<{name}>` is inside {outer}. Put the two side by side."));
    }
}

#[test]
fn reports_the_inner_control() {
    RULE.test()
        .reports(
            "
            <%= link_to a do %><b><input></b><% end %>
                                  ^^^^^^^
            ",
        )
        .accepts("<button><input type=\"hidden\"></button><summary><a href=\"/\">Help</a></summary>");
}

#[test]
fn looks_around_the_callers() {
    RULE.test()
        .path("app/views/posts/_help.html.erb")
        .file("app/views/posts/show.html.erb", "<summary><%= render 'help' %></summary>")
        .says("<button>Ask</button>", "inside the `<summary>` around app/views/posts/show.html.erb:1")
        .accepts("<a href=\"/\">Ask</a>");
}
