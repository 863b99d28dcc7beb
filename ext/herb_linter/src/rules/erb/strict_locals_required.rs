mod inference;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-strict-locals-required",
    category: Category::Style,
    summary: "Declare the locals of every partial.",
    why: "The declaration tells a reader what to pass, and lets Rails raise when a local is missing or misspelled.",
    bad: &["<hr class=\"divider\">\n"],
    good: &["<%# locals: () %>\n\n<hr class=\"divider\">\n"],
    example_path: "app/views/posts/_post.html.erb",
    fix: Some(Fixability {
        level: Unsafe,
        note: "The declaration is [written from the partial's callers](../partials.md#adopting-strict-locals): a local \
               is required if all of them pass it, and else `nil` by default. There is no fix unless every call is known \
               and renders the same afterwards. It is unsafe because tests and other repositories are not read.",
    }),
    since: "0.8.8",
    enabled: false,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if !cx.is_partial() || cx.tree.strict_locals().next().is_some() {
        return;
    }
    let (tree, file, root) = (cx.tree, cx.file, cx.tree.root());
    let around = cx.destination().surroundings;
    let start = root.children().next().map_or(Span::empty(0), Node::span);
    cx.report(start, "This partial does not declare its locals. Start it with `<%# locals: (…) %>`.").about(root).fix(
        || {
            // Rails reads only the first declaration, and an encoding only on the first line.
            let has_room = tree.locals_comment().is_none() && tree.encoding_comment().is_none();
            let signature = has_room.then(|| inference::signature(tree, file.path, file.index)).flatten()?;
            // The blank line is output.
            let gap = if around.is_preformatted || around.touches_before { "\n" } else { "\n\n" };
            Some(Fix::new(Unsafe, "Declare its locals").insert(0, format!("<%# locals: ({signature}) %>{gap}")))
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tester::Tester;

    fn called_by(caller: &'static str) -> Tester {
        RULE.test().path("app/views/teas/_card.html.erb").file("app/views/teas/index.html.erb", caller)
    }

    #[track_caller]
    fn declares(caller: &'static str, body: &str, signature: &str) {
        called_by(caller).fixes(Unsafe, body, &format!("<%# locals: ({signature}) %>\n\n{body}"));
    }

    #[test]
    fn declares_what_is_passed() {
        const TWICE: &str = "<%= render 'card', tea: a %> <%= render 'teas/card', tea: b, wide: true %>";

        declares("<%= render 'card' %>", "<%= current_user %>", "");
        declares(TWICE, "<%= tea if local_assigns[:wide] %>", "tea:, wide: nil");
        declares(TWICE, "<% size ||= 2 %><%= tea if defined?(wide) && wide %>", "tea:, size: nil, wide: nil");
        declares("<%= render partial: 'card', collection: a, as: :tea %>", "<%= tea_counter %>", "tea:, tea_counter:");
        declares("<%= render partial: 'card', object: a, locals: { class: 'b' } %>", "<hr>", "card:, class:");
    }

    #[test]
    fn offers_no_fix_where_a_call_is_not_understood() {
        called_by("<%= render 'card', **options %>").cannot_fix("<hr>");
        called_by("<%= render 'card' %><%= render partial: name, locals: { a: 1 } %>").cannot_fix("<hr>");
        called_by("<%= render 'card', 'data-a': 1 %>").cannot_fix("<hr>");
        called_by("<%= render 'card' %>").file("app/models/tab.rb", "PARTIAL = 'teas/card'").cannot_fix("<hr>");
        called_by("").cannot_fix("<%= tea %>");
    }

    #[test]
    fn offers_no_fix_where_nil_is_not_the_same_as_absent() {
        called_by("<%= render 'card' %><%= render 'card', title: 'a' %>")
            .cannot_fix("<%= 'wide' if defined?(title) %>")
            .cannot_fix("<%= title %>")
            .cannot_fix("<% a.each do |b| %><% title ||= b %><%= title %><% end %>")
            .file("app/helpers/page_helper.rb", "module PageHelper; def title = 'b'; end")
            .cannot_fix("<%= title if a %>");
    }

    #[test]
    fn adds_no_blank_line_where_it_would_show() {
        called_by("<p>(<%= render 'card' %>)</p>").fixes(Unsafe, "Tea", "<%# locals: () %>\nTea");
    }

    #[test]
    fn is_for_partials() {
        RULE.test()
            .fixes(Unsafe, "<hr>\n", "<%# locals: () %>\n\n<hr>\n")
            .path("app/views/posts/show.html.erb")
            .accepts("<hr>");
    }
}
