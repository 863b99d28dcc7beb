//! What the rules about Stimulus have in common.

use herb_index::Resolver;
use herb_semantic::stimulus::{Feature, Mention};

use crate::rules::actionview::unresolved::Unresolved;
use crate::rules::prelude::*;

/// The application around the rules' examples.
#[rustfmt::skip]
pub(super) const GALLERY: &[(&str, &str)] = &[
    ("config/application.rb", "require \"rails/all\"\n"),
    ("app/javascript/controllers/index.js", "import { application } from \"controllers/application\"\nimport { eagerLoadControllersFrom } from \"@hotwired/stimulus-loading\"\n\neagerLoadControllersFrom(\"controllers\", application)\n"),
    ("app/javascript/controllers/gallery_controller.js", "import { Controller } from \"@hotwired/stimulus\"\n\nexport default class extends Controller {\n  static targets = [\"picture\"]\n  static values = { startAt: Number }\n\n  showNext() {}\n}\n"),
];

pub(super) fn each<'a>(cx: &mut Context<'a>, check: impl Fn(&Mention, &Resolver<'a>, &mut Context<'a>)) {
    let may_have_any = cx.source().contains("data");
    let Some(resolver) = cx.resolver().filter(|_| may_have_any) else { return };
    Mention::all_in(cx.tree).iter().for_each(|mention| check(mention, &resolver, cx));
}

/// Reports those of these features that their controllers lack.
pub(super) fn report_undefined(features: &[Feature], cx: &mut Context) {
    each(cx, |mention, resolver, cx| {
        let Some((feature, written)) = mention.feature.as_ref().filter(|it| features.contains(&it.0)) else { return };
        let Some(meant) = resolver.stimulus_feature(mention).missing() else { return };
        let name = &cx.source()[written.span];
        let problem =
            format!("The Stimulus controller `{}` has no {} `{name}`.", mention.controller.name, feature.noun());
        let advice = match feature.list() {
            Some(list) => format!("Add it to `static {list}`, or remove it here."),
            None => "Define it, or remove the action.".to_owned(),
        };
        let meant = meant.map(|meant| {
            if *feature == Feature::Method || *feature == Feature::Target {
                meant
            } else {
                spelt_as_key(meant, written.span, cx)
            }
        });
        Unresolved { name, span: written.span, problem, meant, advice: &advice, raises: true }.report(cx);
    });
}

/// A name for a part of an attribute's name, which a key such as `gallery_target:` writes with `_`.
pub(super) fn spelt_as_key(name: String, part: Span, cx: &Context) -> String {
    if cx.source()[part.end()..].starts_with('_') { name.replace('-', "_") } else { name }
}
