use herb_semantic::action_view::LiteralKind;
use herb_semantic::action_view::render::Render;

use super::signatures::{self, Target};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-mistyped-locals",
    category: Category::Correctness,
    summary: "Pass a local the kind of value that its default is.",
    why: "A partial that compares `size == :large` takes `\"large\"` for something else, and `\"false\"` is true. Only \
          booleans, integers, strings and symbols are compared, where both the default and the value are literals.",
    bad: &["<%= render \"posts/badge\", size: \"large\" %>"],
    good: &["<%= render \"posts/badge\", size: :large %>", "<%= render \"posts/badge\", size: nil %>"],
    example_files: &[("app/views/posts/_badge.html.erb", "<%# locals: (size: :small) %>\n")],
    since: "0.11.0",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Renders(check)],
    ..Rule::DEFAULTS
};

fn check(_: Call, render: &Render, cx: &mut Context) {
    if render.locals.iter().all(|local| local.kind.is_none()) {
        return;
    }
    for Target { path, signature } in signatures::targets(render, cx) {
        for local in &render.locals {
            let declared = signature.local(&local.name).and_then(|it| it.default_kind);
            let Some((given, declared)) = local.kind.zip(declared).filter(|(given, declared)| given != declared) else {
                continue;
            };
            let (name, given, declared) = (&local.name, noun(given), noun(declared));
            cx.report(
                local.value,
                format!("`{name}` is {given} here, but {declared} by default in {}. Pass {declared}.", path.0),
            );
        }
    }
}

fn noun(kind: LiteralKind) -> &'static str {
    match kind {
        LiteralKind::Boolean => "a boolean",
        LiteralKind::Integer => "an integer",
        LiteralKind::String => "a string",
        LiteralKind::Symbol => "a symbol",
    }
}

#[test]
fn compares_literals() {
    RULE.test()
        .file("app/views/posts/_list.html.erb", "<%# locals: (open: false, rows: 5, title: nil) %>")
        .reports(
            "
            <%= render partial: 'list', locals: { open: 'true', rows: \"#{n}\", title: 1 } %>
                                                        ^^^^^^
                                                                      ^^^^^^
            ",
        )
        .accepts("<%= render 'list', open: true, rows: count %>");
}
