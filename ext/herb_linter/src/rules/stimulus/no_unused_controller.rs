use crate::rules::actionview::unresolved::{USED, is_listed};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "stimulus-no-unused-controller",
    category: Category::Unused,
    summary: "Delete Stimulus controllers that nothing names.",
    why: "A controller that is on no element is still sent to each visitor. The rule is silent about one that any \
          template, Ruby file or other script [may name or import](../unused.md#stimulus-controllers).",
    bad: &["import { Controller } from \"@hotwired/stimulus\"\n\nexport default class extends Controller {}\n"],
    good: &["import { Controller } from \"@hotwired/stimulus\"\n\n\
             // herb:disable-next-line stimulus-no-unused-controller\nexport default class extends Controller {}\n"],
    example_path: "app/javascript/controllers/confetti_controller.js",
    example_files: &[(
        "app/javascript/controllers/index.js",
        "eagerLoadControllersFrom(\"controllers\", application)\n",
    )],
    since: "0.12.0",
    enabled: false,
    severity: Severity::Warning,
    options: &[USED.key],
    checks: &[Check::Companions(Companion::Script, check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(index) = cx.file.index else { return };
    for unused in index.unused().controllers_in(cx.file.path) {
        if !is_listed(&unused.identifier, &USED, cx) {
            let line = cx.tree.lines().span(cx.tree.lines().line_at(unused.span.start()));
            cx.report(line, format!("Nothing names the Stimulus controller `{}`. Delete it.", unused.identifier));
        }
    }
}

#[test]
fn a_name_in_any_template_is_a_use() {
    RULE.test()
        .says(RULE.bad[0], "`confetti`")
        .file("app/views/posts/show.html.slim", "p data-controller='confetti'")
        .accepts(RULE.bad[0]);
}
