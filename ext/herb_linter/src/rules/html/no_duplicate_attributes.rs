use herb_semantic::html::Repeats;
use smallvec::SmallVec;

use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-no-duplicate-attributes",
    category: Category::Correctness,
    summary: "Give an element each attribute once.",
    why: "A browser keeps the first and drops the rest, so a second `class` adds nothing. Branches that exclude each \
          other may have the same attribute.",
    bad: &["<p class=\"note\" class=\"wide\">Hi</p>", "<input required required>"],
    good: &[
        "<p class=\"note wide\">Hi</p>",
        "<p <% if wide %>class=\"wide\"<% else %>class=\"narrow\"<% end %>>Hi</p>",
    ],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A repeat in HTML with the same value and no ERB is removed. Browsers drop it anyway, but it may \
               have been meant to say something else.",
    }),
    differences: &[
        Difference::Accepts(
            &["<% for row in rows %><tr class=\"row\"></tr><% end %>"],
            "A loop around an element repeats the element, not its attributes.",
        ),
        Difference::Accepts(
            &["<hr <% case size %><% in 1 %>class=\"a\"<% in 2 %>class=\"b\"<% end %>>"],
            "`in` branches exclude each other, as `when` branches do.",
        ),
        Difference::Reports(
            &["<% box do %><hr class=\"a\" <% if b %>class=\"b\"<% end %>><% end %>"],
            "Repeats are found inside control flow as they are outside it.",
        ),
    ],
    since: "0.4.0",
    checks: &[Check::RenderedElements(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(element: RenderedElement, cx: &mut Context) {
    if !may_repeat(element) {
        return;
    }
    let mut repeats = Repeats::default();
    for attribute in element.attributes() {
        let Some(name) = attribute.name() else { continue };
        if let Some(first) = repeats.original_of(name, attribute, RenderedAttribute::excludes) {
            cx.report(attribute.name_span(), format!("`{name}` is given twice. Merge the values, or remove one."))
                .fix(|| adds_nothing(attribute, first).then(|| attribute_removal::remove(attribute, Unsafe))?);
        } else if attribute.is_conditional()
            && attribute.repeating_loop().is_some_and(|it| element.opening_span().contains(it.span()))
        {
            cx.report(attribute.name_span(), format!("The loop repeats `{name}`. Move it out of the loop."));
        }
    }
}

/// Clears the usual tag, with its few different attributes, without building a table.
fn may_repeat(element: RenderedElement) -> bool {
    // Most tags have room for one attribute at most: a space, the attribute, and its name and value with their text.
    const ONE_ATTRIBUTE: usize = 6;
    let parts = element.as_html().map(|it| it.open_tag().descendants());
    if parts.is_some_and(|mut parts| parts.len() <= ONE_ATTRIBUTE && parts.all(|part| !part.kind().is_erb())) {
        return false;
    }
    let mut names = SmallVec::<[_; 16]>::new();
    element.attributes().any(|attribute| {
        let is_suspect =
            attribute.is_conditional() || names.len() == names.inline_size() || names.contains(&attribute.name());
        names.push(attribute.name());
        is_suspect
    })
}

fn adds_nothing(repeat: RenderedAttribute, first: RenderedAttribute) -> bool {
    let are_html = repeat.as_html().and(first.as_html()).is_some();
    are_html && !first.is_conditional() && repeat.value() == first.value() && first.value() != Value::Dynamic
}

#[test]
fn removes_an_equal_repeat() {
    RULE.test()
        .reports(
            "
            <hr id=\"a\" ID=\"b\">
                       ^^
            <%= tag.hr \"data-a\": 1, data: { a: 2 } %>
                                            ^
            ",
        )
        .fixes(Unsafe, "<hr id=\"a\" hidden id=a hidden>", "<hr id=\"a\" hidden>")
        .cannot_fix("<hr id=\"a\" id=\"b\">")
        .cannot_fix("<hr id=\"<%= a %>\" id=\"<%= a %>\">")
        .cannot_fix("<hr <% if a %>hidden<% end %> hidden>");
}

#[test]
fn follows_control_flow() {
    RULE.test()
        .reports(
            "
            <hr <% for a in b %>id=\"c\"<% end %>>
                                ^^
            <hr id=\"a\" <%= tag.attributes(id: b) %>>
                                          ^^
            ",
        )
        .accepts("<hr <% if a %>id=\"b\"<% end %> <% unless a %>id=\"c\"<% end %>><%= link_to 'A', {}, href: b %>")
        .accepts("<hr <% case a %><% in 1 %>id=\"b\"<% in 2 %>id=\"c\"<% end %>>")
        .accepts("<hr <%= a ? tag.attributes(id: b) : tag.attributes(id: c) %>>")
        .accepts("<% for a in b %><hr id=\"<%= a %>\" <% if c %>hidden<% end %>><% end %>");
}
