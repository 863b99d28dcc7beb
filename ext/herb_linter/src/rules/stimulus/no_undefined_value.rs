use herb_semantic::stimulus::Feature;

use super::mentions::{self, GALLERY};
use crate::rules::actionview::unresolved::{LIKELY_SPELLING, TRUSTED};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "stimulus-no-undefined-value",
    category: Category::Correctness,
    summary: "Set only values, classes and outlets that the Stimulus controller declares.",
    why: "Stimulus reads only those in `static values`, `static classes` and `static outlets`. With a wrong name, the \
          controller quietly goes on with its default. The rule looks at the element that has the `data-controller`.",
    bad: &["<div data-controller=\"gallery\" data-gallery-startAt-value=\"2\"></div>"],
    good: &["<div data-controller=\"gallery\" data-gallery-start-at-value=\"2\"></div>"],
    example_files: GALLERY,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    severity: Severity::Warning,
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| mentions::report_undefined(&Feature::SETTINGS, cx))],
    ..Rule::DEFAULTS
};

#[test]
fn tells_where_the_identifier_ends() {
    let start = "import { Controller } from '@hotwired/stimulus'\n\
                 export default class extends Controller { static classes = ['isBusy']; static outlets = ['gallery'] }";
    RULE.test()
        .file("app/javascript/controllers/gallery_start_controller.js", start)
        .accepts("<p data-controller='gallery gallery-start' data-gallery-start-at-value='1'></p>")
        .accepts("<p data-controller='gallery-start' data-gallery-start-is-busy-class='a' data-gallery-start-gallery-outlet='p'></p>")
        .says("<p data-controller='gallery' data-gallery-busy-class='a'></p>", "no class `busy`")
        .fixes(
            Dangerous,
            "<%= tag.p data: { controller: 'gallery', gallery_strt_at_value: 1 } %>",
            "<%= tag.p data: { controller: 'gallery', gallery_start_at_value: 1 } %>",
        );
}
