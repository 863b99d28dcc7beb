use herb_index::Index;
use herb_semantic::action_view::render::{Pattern, Render};

use crate::RuleOption;
use crate::rules::prelude::*;
use crate::suggestion::{Misspelt, nearest};

const TRUSTED: RuleOption<[String]> = RuleOption::list(
    "trusted",
    &[],
    "Names that are found at run time although no file of the project has them. A `*` stands for any text.",
);

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-partial",
    category: Category::Correctness,
    summary: "Render only partials that exist.",
    why: "Rails looks for a partial when a visitor asks for the page, and answers with an error if there is none. The \
          rule [looks as Rails does](../application.md#partials), also for `template:`, `layout:` and `turbo_stream`. \
          It is silent about a computed name, a folder that the project does not have, and what a gem may bring.",
    bad: &["<%= render \"posts/sumary\" %>", "<%= render partial: \"byline\" %>"],
    good: &["<%= render \"posts/summary\" %>", "<%= render \"posts/#{layout}\" %>"],
    example_files: &[("app/views/posts/_summary.html.erb", "<p>In short</p>\n")],
    since: "0.11.0",
    severity: Severity::Warning,
    error_since: Some(HerbVersion::V0_12),
    for_action_view: true,
    options: &[TRUSTED.key],
    checks: &[Check::Renders(check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, render: &Render, cx: &mut Context) {
    let Some((index, name)) = cx.file.index.zip(render.name.literal()) else { return };
    let is_trusted = cx.option(&TRUSTED).iter().any(|it| Pattern(it.clone()).matches(name));
    if !is_trusted && index.is_missing(cx.file.path, render) && !is_asked_for_first(call) {
        let kind = if render.is_partial { "partial" } else { "template" };
        cx.report(
            render.name_span,
            format!("Rails will not find the {kind} `{name}`. {}", advice(index, cx.file.path, render, name)),
        );
    }
}

/// As in `render "extras" if lookup_context.exists?(…)`, or under a `rescue`.
fn is_asked_for_first(call: Call) -> bool {
    call.node().ancestors().any(|outer| {
        let is_conditional = outer.prism().as_if_node().is_some() || outer.prism().as_and_node().is_some();
        let condition = outer.children().next().filter(|_| is_conditional);
        let asks = |call: Call| call.name().ends_with("_exists?") || call.node().text().starts_with("lookup_context");
        condition.is_some_and(|it| it.subtree().filter_map(|node| node.as_call()).any(asks))
            || outer.prism().as_rescue_modifier_node().is_some()
            || outer.prism().as_begin_node().is_some_and(|it| it.rescue_clause().is_some())
    })
}

fn advice(index: &Index, path: &str, render: &Render, name: &str) -> String {
    if let Some(other) = index.namesakes(path, render).first() {
        return format!("`{other}` is in another format; ask for that with `formats:`.");
    }
    let base_name = name.rsplit('/').next().unwrap_or_default();
    let moved = || {
        let mut moved = index.partial_names(path, true, |it| it == base_name);
        moved.pop().filter(|_| moved.is_empty())
    };
    // How many slips are likely goes by the partial's own name, not by its whole path.
    let misspelt = Misspelt::new(base_name);
    let alike =
        index.partial_names(path, name.contains('/'), |it| render.is_partial && misspelt.slips_from(it).is_some());
    match nearest(name, alike.iter().map(String::as_str)).map(str::to_owned).or_else(moved) {
        Some(meant) => format!("Did you mean `{meant}`?"),
        None => "Add it, or correct the name.".to_owned(),
    }
}

#[test]
fn reports_the_name_in_each_form() {
    RULE.test()
        .reports(
            "
            <%= render(wide ? 'posts/summary' : 'posts/brief') %>
                                                 ^^^^^^^^^^^
            <%= turbo_stream.replace 'post', partial: 'gone' %>
                                                       ^^^^
            <%= render template: 'posts/summary' %>
                                  ^^^^^^^^^^^^^
            ",
        )
        .accepts("<%= render 'shop/cart' %><%= tabs partial: 'gone' %><%= markdown.render 'text' %>")
        .accepts("<%= render 'posts/extra' if lookup_context.exists?('extra', 'posts', true) %>")
        .option(&TRUSTED, ["posts/ad_*"])
        .accepts("<%= render 'posts/ad_wide' %>");
}

#[test]
fn says_what_may_have_been_meant() {
    RULE.test()
        .file("app/views/shared/_menu.html.erb", "")
        .file("app/views/posts/_logo.svg.erb", "")
        .says("<%= render 'sumary' %>", "Did you mean `summary`?")
        .says("<%= render 'posts/_summary' %>", "Did you mean `posts/summary`?")
        .says("<%= render 'posts/menu' %>", "Did you mean `shared/menu`?")
        .says("<%= render 'logo' %>", "`app/views/posts/_logo.svg.erb` is in another format")
        .accepts("<%= render partial: 'logo', formats: :svg %>");
}
