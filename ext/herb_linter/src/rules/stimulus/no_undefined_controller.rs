use herb_index::{NoController, Resolver};
use herb_semantic::stimulus::Mention;

use super::mentions::{self, GALLERY};
use crate::rules::actionview::unresolved::{LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "stimulus-no-undefined-controller",
    category: Category::Correctness,
    summary: "Name only Stimulus controllers that are registered.",
    why: "Stimulus passes over an identifier that [nothing registers](../stimulus-and-assets.md#controllers), without a \
          word in the console. The element then simply does nothing.",
    bad: &[
        "<div data-controller=\"galery\"></div>",
        "<%= tag.button \"Next\", data: { action: \"slides#showNext\" } %>",
    ],
    good: &["<div data-controller=\"gallery\"></div>"],
    example_files: GALLERY,
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    options: &[TRUSTED.key],
    checks: &[Check::Template(|cx| mentions::each(cx, check))],
    ..Rule::DEFAULTS
};

fn check(mention: &Mention, resolver: &Resolver, cx: &mut Context) {
    let span = mention.controller.span;
    let is_reported_further_out = mention.feature.is_some() && mention.scope.has(&mention.controller.name);
    let answer = (!is_reported_further_out).then(|| resolver.stimulus_controller(mention));
    let Some(NoController { meant, script }) = answer.and_then(|it| it.missing()) else { return };

    let name = &cx.source()[span];
    let problem = format!("No Stimulus controller is registered as `{}`.", mention.controller.name);
    let advice = script.map_or("Add the controller, or remove its name.".to_owned(), |it| format!("Register `{it}`."));
    let meant = meant.map(|meant| mentions::spelt_as_key(meant, span, cx));
    Unresolved { name, span, problem, meant, advice: &advice, raises: true }.report(cx);
}

#[cfg(test)]
mod tests {
    use super::*;

    const INDEX: &str = "app/javascript/controllers/index.js";
    const PLAIN: &str = "import { Controller } from '@hotwired/stimulus'\nexport default class extends Controller {}";

    #[test]
    fn says_what_was_meant() {
        RULE.test()
            .file("app/javascript/controllers/shop/price_tag_controller.ts", PLAIN)
            .fixes(Dangerous, "<p data-controller='shop-price_tag'></p>", "<p data-controller='shop--price-tag'></p>")
            .fixes(
                Dangerous,
                "<%= tag.p data: { shop_price_tag_target: 'a' } %>",
                "<%= tag.p data: { shop__price_tag_target: 'a' } %>",
            )
            .says("<p data-controller='lost' data-action='lost#a' data-lost-target='b'></p>", "`lost`");
    }

    #[test]
    fn quotes_a_symbol_that_cannot_hold_the_name() {
        RULE.test().file("app/javascript/controllers/price_tag_controller.js", PLAIN).fixes(
            Dangerous,
            "<%= tag.p data: { controller: :price_tag } %>",
            "<%= tag.p data: { controller: :\"price-tag\" } %>",
        );
    }

    #[test]
    fn follows_the_import_map() {
        let pins =
            "pin_all_from 'app/widgets', under: 'controllers/ui'\npin 'controllers/zoom_controller', to: 'zoom.js'";
        RULE.test()
            .file("config/importmap.rb", pins)
            .file("app/widgets/tabs_controller.js", PLAIN)
            .accepts("<p data-controller='ui--tabs zoom'></p>")
            .says("<p data-controller='tabs'></p>", "`tabs`");
    }

    #[test]
    fn a_file_that_the_manifest_leaves_out_is_not_registered() {
        RULE.test()
            .file(INDEX, "import Zoom from 'stimulus-zoom'\napplication.register('lens', Zoom)")
            .accepts("<p data-controller='lens'></p>")
            .says("<p data-controller='gallery'></p>", "Register `app/javascript/controllers/gallery_controller.js`.");
    }

    #[test]
    fn a_glob_may_make_any_name_from_a_path() {
        RULE.test()
            .file(
                INDEX,
                "import all from './**/*_controller.js'\nall.forEach(it => application.register(name(it), it.module))",
            )
            .file("app/components/menu/component.js", PLAIN)
            .accepts("<p data-controller='gallery menu'></p>")
            .says("<p data-controller='lens'></p>", "`lens`");
    }

    #[test]
    fn a_package_that_is_handed_the_application_may_register_anything() {
        RULE.test()
            .file(
                "app/javascript/kit.js",
                "import { application } from './application'\nimport kit from 'stimulus-kit'\nkit(application)",
            )
            .accepts("<p data-controller='lens'></p>")
            .says("<p data-controller='galery'></p>", "`gallery`");
    }

    #[test]
    fn leaves_alone_what_is_not_for_stimulus() {
        RULE.test()
            .file("app/javascript/plain.js", "find(link.dataset.scrollTarget)\n@controller class TabBarElement {}")
            .accepts("<a data-bs-target='menu' data-scroll-target='top' data-action='tab-bar#pick'></a>")
            .says("<%= vite_javascript_tag 'a' %><body data-controller='lost'></body>", "`lost`")
            .file(INDEX, "")
            .accepts("<body data-controller='posts'></body>");
    }

    #[test]
    fn a_target_without_a_controller_needs_a_sign_that_it_is_for_stimulus() {
        RULE.test()
            .accepts("<a data-hx-target='this'></a><%= link_to 'a', b, data: { analytics_target: 'signup' } %>")
            .says("<p data-galery-target='frame'></p>", "Did you mean `gallery`?")
            .says("<p data-album-target='picture'></p>", "`album`")
            .says("<p data-photo-wall-target='tile'></p>", "`photo-wall`")
            .accepts("<p data-kt-menu-target='tile'></p>")
            .file("app/javascript/controllers/shop/cart_controller.js", PLAIN)
            .says("<p data-shop-target='total'></p>", "`shop`");
    }

    #[test]
    fn a_computed_name_may_be_written_in_another_script() {
        RULE.test()
            .file(INDEX, "application.register('a', A)\nall.forEach(it => application.register(it.identifier, it))")
            .file("app/javascript/zoom.js", "export default class { static identifier = 'lens'; css = 'wide' }")
            .file("app/javascript/table.js", "export default { 'drag-list': Sortable }")
            .file("app/assets/javascripts/old.coffee", "application.register 'relic', Relic")
            .accepts("<p data-controller='lens drag-list relic'></p>")
            .says("<p data-controller='wide'></p>", "`wide`");
    }

    #[test]
    fn sees_each_way_to_hand_a_package_the_application() {
        let with = |script| RULE.test().file("app/javascript/kit.js", script);

        with("import { setUp } from 'kit'\nsetUp(window.Stimulus)").accepts("<p data-controller='lens'></p>");
        with(
            "import { application } from './controllers/application'\nimport Kit from 'kit'\nnew Kit({ application })",
        )
        .accepts("<p data-controller='lens'></p>");
        with("import Reflex from 'stimulus_reflex'\nReflex.initialize(window.Stimulus)")
            .says("<p data-controller='lens'></p>", "`lens`");
    }
}
