use herb_index::IncompletePlural;

use super::unresolved::key_at;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-plural-form",
    category: Category::Correctness,
    summary: "Give a plural each form that its language needs.",
    why: "For a count whose form is missing, I18n raises or shows the wrong form. Which forms \
          [are needed](../ruby-files.md#plurals) depends on whether the application has each language's rules.",
    bad: &["en:\n  replies:\n    other: \"%{count} replies\"\n"],
    good: &["en:\n  replies:\n    one: One reply\n    other: \"%{count} replies\"\n"],
    example_path: "config/locales/posts.yml",
    example_files: &[("config/application.rb", "require \"rails/all\"\n")],
    since: "0.12.0",
    severity: Severity::Warning,
    for_action_view: true,
    checks: &[Check::Companions(Companion::Locale, check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(index) = cx.file.index else { return };
    for IncompletePlural { locale, key, position, lacking, raises } in index.incomplete_plurals(cx.file.path) {
        let effect = if raises { "raises" } else { "shows `other`" };
        let (forms, them) = (lacking.join("` or `"), if lacking.len() == 1 { "it" } else { "them" });
        let message = format!(
            "In `{locale}`, the plural `{key}` has no `{forms}`, so I18n {effect} for such a count. Add {them}."
        );
        cx.report(key_at(position, cx), message);
    }
}

#[test]
fn needs_the_forms_of_english_without_other_rules() {
    RULE.test()
        .reports(
            "
            ja:
              cups:
              ^^^^
                other: '%{count} 杯'
              pots: { one: '%{count}' }
              ^^^^
            ",
        )
        .accepts("en:\n  reasons:\n    other: Other\n  steps:\n    one: Boil\n    two: Pour\n")
        .file("config/locales/more.yml", "en:\n  cups:\n    one: A cup\n")
        .accepts("en:\n  cups:\n    other: '%{count} cups'\n");
}

#[test]
fn needs_each_languages_own_forms_with_rails_i18n() {
    RULE.test()
        .file("Gemfile.lock", "GEM\n  specs:\n    rails-i18n (8.0.0)\n")
        .says("pl:\n  cups:\n    one: kubek\n    other: kubki\n", "no `few` or `many`, so I18n shows `other`")
        .says("cs:\n  cups:\n    one: šálek\n    few: '%{count} šálky'\n", "no `other`, so I18n raises")
        .accepts("ar:\n  cups: { one: a, two: b, few: c, many: d, other: '%{count}' }\n")
        .says("hu:\n  cups:\n    other: '%{count} csésze'\n", "no `one`")
        .accepts("ja:\n  cups:\n    other: '%{count} 杯'\n");
}

#[test]
fn a_region_has_the_rule_of_its_language_only_by_a_fallback() {
    let plural = "pl-PL:\n  cups:\n    one: kubek\n    other: kubki\n";
    RULE.test()
        .file("Gemfile.lock", "GEM\n  specs:\n    rails-i18n (8.0.0)\n")
        .accepts(plural)
        .file("config/initializers/locales.rb", "Rails.application.config.i18n.fallbacks = true")
        .says(plural, "no `few` or `many`");
}

#[test]
fn spares_the_names_of_models_and_locales_that_nobody_can_have() {
    let plural = "pl:\n  cups:\n    one: kubek\n    other: kubki\n";
    RULE.test()
        .file("Gemfile.lock", "GEM\n  specs:\n    rails-i18n (8.0.0)\n")
        .accepts("pl:\n  activerecord:\n    models:\n      cup:\n        one: Kubek\n        other: Kubki\n")
        .file("config/initializers/locales.rb", "I18n.available_locales = %i[en pl]")
        .says(plural, "no `few` or `many`")
        .file("config/initializers/locales.rb", "I18n.available_locales = %i[en de]")
        .accepts(plural);
}
