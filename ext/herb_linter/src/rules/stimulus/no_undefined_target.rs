use herb_semantic::stimulus::Feature;

use super::mentions::{self, GALLERY};
use crate::rules::actionview::unresolved::{LIKELY_SPELLING, TRUSTED};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "stimulus-no-undefined-target",
    category: Category::Correctness,
    summary: "Mark only targets that the Stimulus controller declares.",
    why: "A controller has no property for a target that its `static targets` does not list. Either the name is wrong \
          and the controller misses its element, or the attribute is left over. The rule is silent where a script or a \
          style sheet selects the attribute itself, and about a [harmless leftover](../stimulus-and-assets.md#what-a-controller-has).",
    bad: &["<img data-gallery-target=\"pictrue\" src=\"/a.png\" alt=\"\">"],
    good: &["<img data-gallery-target=\"picture\" src=\"/a.png\" alt=\"\">"],
    example_files: GALLERY,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    severity: Severity::Warning,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| mentions::report_undefined(&[Feature::Target], cx))],
    ..Rule::DEFAULTS
};

#[test]
fn accepts_each_way_to_reach_a_target() {
    let lens = "import Gallery from './gallery_controller.js'\n\
                export default class extends Gallery { static get targets() { return ['glass'] }; rimTargetConnected() {} }";
    RULE.test()
        .file("app/javascript/controllers/lens_controller.js", lens)
        .file("app/assets/stylesheets/lens.css", "[data-lens-target=cap] { color: red }")
        .accepts("<p data-lens-target='picture glass rim cap'></p>")
        .says("<%= tag.p data: { lens_target: 'glass strap' } %>", "`lens` has no target `strap`");
}

#[test]
fn a_controller_may_select_a_target_by_its_own_identifier() {
    let lens = "import { Controller } from 'stimulus'\n\
                export default class extends Controller { rim() { find(`[data-${this.identifier}-target=rim]`) } }";
    RULE.test().file("app/javascript/controllers/lens_controller.js", lens).accepts("<p data-lens-target='rim'></p>");
}

#[test]
fn accepts_what_many_templates_have_left_over() {
    const FRAME: &str = "<p data-gallery-target='frame'></p>";
    let widely_marked = || {
        RULE.test()
            .file("app/views/posts/show.html.erb", FRAME)
            .file("app/views/posts/new.html.erb", FRAME)
            .file("app/views/posts/edit.html.erb", "<%= tag.p data: { gallery_target: 'frame' } %>")
    };
    let complete = || widely_marked().file("app/views/posts/index.html.erb", "<p data-gallery-target='picture'></p>");
    let asks_for_it = "import { Controller } from '@hotwired/stimulus'\n\
                       export default class extends Controller { connect() { this.frameTarget.focus() } }";

    complete().accepts(FRAME).says("<p data-gallery-target='glass'></p>", "no target `glass`");
    complete().file("app/javascript/controllers/gallery_controller.js", asks_for_it).says(FRAME, "no target `frame`");
    // It may be the old name of `picture`, which nothing marks.
    widely_marked().says(FRAME, "no target `frame`");
}
