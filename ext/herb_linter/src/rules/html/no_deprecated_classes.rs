use crate::rules::prelude::*;
use crate::{OptionValue, Options, Pattern};

pub(super) static RULE: Rule = Rule {
    name: "html-no-deprecated-classes",
    category: Category::Style,
    summary: "Use no class that the project has retired.",
    why: "A stylesheet can drop a class only when no template uses it. The rule knows none until `ruleSet` lists them. \
          It looks at `class` attributes and at the `class:` of helpers, and passes over a name that ERB completes.",
    bad: &[
        "<a href=\"/cart\" class=\"wide btn-old\">Cart</a>",
        "<%= link_to \"Cart\", cart_path, class: \"btn-old\" %>",
    ],
    good: &["<a href=\"/cart\" class=\"wide button\">Cart</a>"],
    example_options: Some(("ruleSet: [{ deprecated: [\"btn-.*\"] }]", example_options)),
    since: "0.11.0",
    enabled: false,
    options: &[RULE_SET.key, ADDENDUM.key],
    checks: &[Check::RenderedAttributes(&["class"], check)],
    ..Rule::DEFAULTS
};

const DEPRECATED: RuleOption<[Pattern]> = RuleOption::patterns("deprecated", "The classes, such as `btn-.*`.");
const SUGGESTION: RuleOption<str> = RuleOption::text("suggestion", "", "What to use in their place.");
const RULE_SET: RuleOption<[Options]> =
    RuleOption::records("ruleSet", &[DEPRECATED.key, SUGGESTION.key], "Groups of retired classes.");
const ADDENDUM: RuleOption<str> =
    RuleOption::text("addendum", "", "Added to every message, such as a link to a guide.");

fn check(class: RenderedAttribute, cx: &mut Context) {
    let (source, groups) = (cx.source(), cx.option(&RULE_SET));
    for name in lists_in(class).into_iter().flat_map(|list| whole_names(list, source)) {
        let is_listed = |group: &&Options| group.get(&DEPRECATED).iter().any(|pattern| pattern.matches(&source[name]));
        if let Some(group) = groups.iter().find(is_listed) {
            let statement = format!("The class `{}` is deprecated.", &source[name]);
            let sentences = [statement.as_str(), group.get(&SUGGESTION), cx.option(&ADDENDUM)];
            cx.report(name, sentences.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" "));
        }
    }
}

/// The fixed text of the value.
fn lists_in(class: RenderedAttribute) -> Vec<Span> {
    let in_html = class.as_html().and_then(Attribute::value_node).into_iter().flat_map(Node::descendants);
    let in_ruby = class.ruby().into_iter().flat_map(|value| value.subtree());
    // In `("wide" if size == "large")`, only the first string is a class.
    let is_operand = |node: RubyNode| node.parent().and_then(RubyNode::as_call).is_some_and(|call| !joins(call.name()));
    let literals = in_ruby.filter(|&node| class.ruby().map(RubyNode::span) == Some(node.span()) || !is_operand(node));
    in_html
        .filter(|node| node.kind() == Kind::Literal)
        .map(Node::span)
        .chain(literals.filter_map(RubyNode::literal_span))
        .collect()
}

fn joins(method: &str) -> bool {
    matches!(method, "class_names" | "token_list")
}

fn whole_names(list: Span, source: &str) -> impl Iterator<Item = Span> {
    let mut start = list.start();
    let names = source[list].split(|it: char| it.is_ascii_whitespace()).map(move |name| {
        start += name.len() + 1;
        Span::at(start - name.len() - 1, name.len())
    });
    names.filter(|name| !name.is_empty() && !is_completed(*name, source))
}

/// Whether output or an interpolation adjoins it.
fn is_completed(name: Span, source: &str) -> bool {
    let (before, after) = (&source[..name.start()], &source[name.end()..]);
    let follows_output =
        before.ends_with("%>") && before.rfind("<%").is_some_and(|tag| before[tag..].starts_with("<%="));
    follows_output || before.ends_with('}') || after.starts_with("<%=") || after.starts_with("#{")
}

fn example_options() -> Options {
    let (mut group, mut options) = (Options::defaults(&[SUGGESTION.key]), Options::defaults(RULE.options));
    group.set(&DEPRECATED.key, OptionValue::Patterns(Pattern::new("btn-.*").into_iter().collect()));
    options.set(&RULE_SET.key, OptionValue::Records(vec![group]));
    options
}

#[test]
fn finds_whole_names_in_markup_and_in_ruby() {
    RULE.test()
        .reports(
            "
            <p class=\"a btn-b <% if c %>btn-d<% end %>\"></p>
                        ^^^^^
                                        ^^^^^
            <%= tag.p class: [\"a btn-b\", { 'btn-c': d == \"btn-e\" }] %>
                                 ^^^^^
                                            ^^^^^
            ",
        )
        .accepts("<p class=\"my-btn-a btn-<%= b %> <%= c %>btn-d\" id=\"btn-e\"></p><%= tag.p class: \"btn-#{a}\" %>");
}
