use herb_semantic::stimulus::Feature;

use super::mentions::{self, GALLERY};
use crate::rules::actionview::unresolved::{LIKELY_SPELLING, TRUSTED};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "stimulus-no-undefined-action",
    category: Category::Correctness,
    summary: "Send events only to methods that the Stimulus controller has.",
    why: "An action whose method is missing throws in the browser each time that its event fires. Methods and class \
          fields count, also inherited ones. The rule is silent about a controller that \
          [cannot be read to its end](../stimulus-and-assets.md#what-a-controller-has).",
    bad: &["<button data-action=\"click->gallery#show_next\">Next</button>"],
    good: &["<button data-action=\"click->gallery#showNext\">Next</button>"],
    example_files: GALLERY,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| mentions::report_undefined(&[Feature::Method], cx))],
    ..Rule::DEFAULTS
};

#[cfg(test)]
mod tests {
    use super::*;

    const LENS: &str = "app/javascript/controllers/lens_controller.ts";

    #[test]
    fn finds_methods_and_fields_through_inheritance() {
        let lens = "import Gallery from 'controllers/gallery_controller'\n\
                    class Lens extends Gallery { zoom = (by: number) => {}; #hide() {}; static make() {}\n\
                    #size; connect() { this.#size = 1; this.pan = debounce(this.zoom.bind(this)) } }\nexport { Lens as default }";
        RULE.test()
            .file(LENS, lens)
            .accepts("<p data-action='lens#zoom lens#pan:stop lens#showNext lens#disconnect'></p>")
            .says("<p data-action='lens#hide'></p>", "`lens` has no method `hide`")
            .says("<p data-action='lens#make'></p>", "`make`")
            .fixes(
                Dangerous,
                "<%= f.button data: { action: 'lens#zom' } %>",
                "<%= f.button data: { action: 'lens#zoom' } %>",
            );
    }

    #[test]
    fn a_controller_that_cannot_be_read_may_have_anything() {
        for lens in [
            "import Zoom from 'stimulus-zoom'\nexport default class extends Zoom {}",
            "import Lens from './lens_controller'\nexport default class extends Lens {}",
            "export default class extends mix(Controller) {}",
            "export default class {",
        ] {
            RULE.test().file(LENS, lens).accepts("<p data-action='lens#zoom'></p>");
        }
    }

    #[test]
    fn a_mixin_excuses_all_but_a_slip() {
        let lens = "import { Controller } from 'stimulus'\n\
                    export default class extends Controller { connect() { useFade(this) }; magnify() {} }";
        RULE.test()
            .file(LENS, lens)
            .accepts("<p data-action='lens#fadeOut'></p>")
            .says("<p data-action='lens#magnfy'></p>", "Did you mean `magnify`?");
    }

    #[test]
    fn sees_other_ways_to_gain_a_method() {
        let with = |code| {
            let lens = format!(
                "import {{ BridgeComponent }} from '@hotwired/strada'\nexport default class extends BridgeComponent {{ connect() {{ {code} }} }}"
            );
            RULE.test().file(LENS, lens.leak())
        };
        for code in
            ["fade.call(this)", "useFade({ controller: this })", "const self = this", "[this.fadeOut] = useFade()"]
        {
            with(code).accepts("<p data-action='lens#fadeOut'></p>");
        }
        with("this.fadeIn.call(this)").says("<p data-action='lens#fadeOut'></p>", "no method `fadeOut`");
    }
}
