use herb_semantic::action_view::Signature;
use herb_semantic::ruby::variables::{self, Reads};
use herb_syntax::Tree;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-strict-locals-partial-only",
    category: Category::Style,
    summary: "Declare strict locals in partials only.",
    why: "A view gets its data from instance variables, so a declaration there usually means that the file was once a \
          partial, or should be one. A view that reads a local with a default needs its declaration, and is accepted.",
    bad: &["<%# locals: (post:) %>\n<h1>Post</h1>\n"],
    good: &["<h1>Post</h1>\n"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "The declaration is removed, so that any local may be passed. It stays if the view reads its `**rest`, or \
               may read a default through `binding`.",
    }),
    since: "0.9.3",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    if cx.is_partial() || relies_on_a_default(cx) {
        return;
    }
    for tag in cx.tree.strict_locals() {
        cx.report(tag.span(), "This file is no partial, but declares strict locals. Remove the declaration.")
            .fix(|| (!is_needed(tag.tree())).then(|| Fix::new(Unsafe, "Remove the declaration").remove_tag(tag)));
    }
}

/// Whether the template may use a value that only the declaration gives it.
fn is_needed(tree: &Tree) -> bool {
    let Some(signature) = Signature::of_template(tree) else { return false };
    let defaults = signature.locals.iter().filter(|local| local.default.is_some()).map(|local| &local.name);
    let is_used = |name: &String| Reads::of(tree).include_outermost(name) || variables::are_exposed(tree);
    defaults.chain(&signature.rest).any(is_used)
}

fn relies_on_a_default(cx: &Context) -> bool {
    let mut locals = Signature::of_template(cx.tree).into_iter().flat_map(|signature| &signature.locals);
    locals.any(|local| local.default.is_some() && Reads::of(cx.tree).include_outermost(&local.name))
}

#[test]
fn accepts_a_view_that_would_raise_without_it() {
    RULE.test().accepts("<%# locals: (preview: false) %>\n<h1><%= preview ? 'Preview' : 'Kite' %></h1>");
}

#[test]
fn removes_the_declaration() {
    RULE.test()
        .fixes(Unsafe, "<%# locals: (a: 1) %>\n<hr>", "<hr>")
        .path("app/views/posts/_post.html.erb")
        .accepts("<%# locals: (a: 1) %>");
}

#[test]
fn keeps_a_declaration_without_which_the_page_would_raise() {
    RULE.test()
        .fixes(Unsafe, "<%# locals: (a:, b: 1) %>\n<%= a %>", "<%= a %>")
        .cannot_fix("<%# locals: (**rest) %>\n<%= tag.hr(**rest) %>")
        .cannot_fix("<%# locals: (class: 'a') %>\n<%= binding.local_variable_get(:class) %>");
}
