use herb_index::FilePath;
use herb_semantic::ruby::variables::{self, Reads};
use rustc_hash::FxHashSet;

use super::local_assigns;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-unused-strict-locals",
    category: Category::Style,
    summary: "Declare no local that the partial never reads.",
    why: "Callers go on working out a value that nothing shows. Accepted are names that start with `_`, and the local \
          that Rails passes by itself when it renders a record, and one that a \
          render with a computed name passes. In a partial that hands `local_assigns` on, the rule \
          is silent.",
    bad: &["<%# locals: (post:, compact: false) %>\n<%= post.title %>"],
    good: &["<%# locals: (post:) %>\n<%= post.title %>"],
    example_path: "app/views/posts/_post.html.erb",
    since: "0.11.0",
    editor_severity: Some(Severity::Info),
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(signature) = local_assigns::signature(cx).filter(|_| !variables::are_exposed(cx.tree)) else { return };
    let looked_up: Option<FxHashSet<_>> = local_assigns::uses(cx.tree).map(|it| it.map(|(_, name)| name)).collect();
    let Some(looked_up) = looked_up else { return };
    let (reads, own_name) = (Reads::of(cx.tree), FilePath(cx.file.path).base_name());

    for local in signature.locals.iter().filter(|local| !local.is_read_by_a_default) {
        let name = local.name.as_str();
        if !name.starts_with('_')
            && name != own_name
            && !reads.include_outermost(name)
            && !looked_up.contains(name)
            && !is_for_a_family(name, cx)
        {
            cx.report(local.span, format!("The partial never reads `{name}`. Remove it here and from each `render`."));
        }
    }
}

/// A render with a computed name passes the same locals to each partial, so each has to declare them.
fn is_for_a_family(local: &str, cx: &Context) -> bool {
    cx.file.index.is_some_and(|index| index.passings(cx.file.path, local).iter().any(|passing| passing.is_shared))
}

#[test]
fn accepts_a_local_that_one_render_passes_to_several_partials() {
    RULE.test()
        .path("app/views/kites/shapes/_box.html.erb")
        .file(
            "app/views/kites/show.html.erb",
            "<%= render \"kites/shapes/#{@kite.shape}\", kite: @kite, tail: @tail %>",
        )
        .accepts("<%# locals: (kite:, tail:) %><%= kite.name %>")
        .cannot_fix("<%# locals: (kite:, tail:, string: nil) %><%= kite.name %>");
}

#[test]
fn reports_what_is_never_read() {
    RULE.test()
        .reports(
            "
            <%# locals: (a:, b:, c: a, d:, _e:, post:) %>
                             ^
            <%= c.map { |b| b } + local_assigns[:d] %>
            ",
        )
        .accepts("<%# locals: (a:) %><%= render 'b', local_assigns %>")
        .accepts("<%# locals: (class:) %><%= binding.local_variable_get(:class) %>");
}
