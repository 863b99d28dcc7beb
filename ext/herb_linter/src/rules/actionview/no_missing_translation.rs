use herb_index::{Translation, Translations};
use herb_semantic::action_view::Translate;
use herb_semantic::action_view::render::{Render, Renderer};

use crate::RuleOption;
use crate::rules::prelude::*;
use crate::suggestion::nearest;

const LOCALES: RuleOption<[String]> =
    RuleOption::list("locales", &[], "Locales that must have every key, besides the default locale.");

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-translation",
    category: Category::Correctness,
    summary: "Translate only keys that exist, and pass what their text interpolates.",
    why: "For a key that it does not have, Rails shows the key itself, and for a missing argument it raises. The rule \
          [reads the default locale](../application.md#translations). It is silent about a computed key or scope, a \
          call with a `default:`, and a project that has no locale files or defines its own `t`.",
    bad: &["<h1><%= t(\".titel\") %></h1>", "<p><%= t(\"posts.show.byline\", name: @post.author) %></p>"],
    good: &["<h1><%= t(\".title\") %></h1>", "<p><%= t(\"posts.show.byline\", author: @post.author) %></p>"],
    example_files: &[(
        "config/locales/en.yml",
        "en:\n  posts:\n    show:\n      title: Post\n      byline: By %{author}\n",
    )],
    since: "0.11.0",
    severity: Severity::Warning,
    for_action_view: true,
    options: &[LOCALES.key],
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    let Some(index) = cx.file.index else { return };
    let calls = cx.tree.ruby_nodes().filter_map(RubyNode::as_call);
    let lookups: Vec<_> = calls.flat_map(|call| Translate::of(call).into_iter().map(move |it| (call, it))).collect();
    if lookups.is_empty() {
        return;
    }
    let named = cx.option(&LOCALES).iter().map(|locale| Some(locale.as_str()));
    let mut locales: Vec<_> =
        [None].into_iter().chain(named).filter_map(|it| index.translations(cx.file.path, it)).collect();
    locales.dedup_by(|a, b| a.locale == b.locale);
    for translations in &locales {
        check_locale(&lookups, translations, cx);
    }
}

fn check_locale(lookups: &[(Call, Translate)], translations: &Translations, cx: &mut Context) {
    let is_rails = |lookup: &Translate| !lookup.is_helper || !translations.has_own_helper();
    let mut missing = Vec::new();
    for (call, lookup) in lookups {
        if let Some(found) = translations.get(&lookup.key) {
            if let Some(message) = missing_argument(*call, lookup, &found, cx).filter(|_| is_rails(lookup)) {
                cx.report(lookup.span, message);
            }
        } else if !lookup.may_fall_back && translations.lacks(&lookup.key) && is_rails(lookup) {
            missing.extend((!is_found_by_a_partial(*call, lookup, cx)).then_some(lookup));
        }
    }
    report_a_move(&mut missing, translations, cx);
    for lookup in missing {
        cx.report(lookup.span, missing_key(lookup, translations));
    }
}

/// A template that was moved without its lazy keys has made one mistake. Takes those keys out of `missing`.
fn report_a_move(missing: &mut Vec<&Translate>, translations: &Translations, cx: &mut Context) {
    let lazy: Vec<_> = missing.iter().map(|it| it.key.as_str()).filter(|key| key.starts_with('.')).collect();
    let Some(old) = translations.former_scope(&lazy) else { return };
    let stayed =
        |it: &mut &Translate| it.key.starts_with('.') && translations.get(&format!("{old}{}", it.key)).is_some();
    let stayed: Vec<_> = missing.extract_if(.., stayed).collect();

    let (locale, new) = (&translations.locale, translations.full_key("."));
    cx.report(
        stayed[0].span,
        format!(
            "The locale `{locale}` has nothing under `{}`, so {} lookups in this template fail. Move their keys there from `{old}`.",
            new.trim_end_matches('.'),
            stayed.len(),
        ),
    );
}

fn missing_key(lookup: &Translate, translations: &Translations) -> String {
    let advice = match corrected(&lookup.key, translations) {
        Some(meant) => format!("Did you mean `{meant}`?"),
        None => "Add it, or correct the key.".to_owned(),
    };
    format!("The locale `{}` has no `{}`. {advice}", translations.locale, translations.full_key(&lookup.key))
}

/// The key with each part that does not exist replaced by one that is near, or that differs by `_html`.
fn corrected(key: &str, translations: &Translations) -> Option<String> {
    let start = if key.starts_with('.') { "." } else { "" };
    let (mut group, mut parts) = (translations.get(start)?, Vec::new());
    for part in key.split('.').filter(|part| !part.is_empty()) {
        let names = || group.entries.keys().map(String::as_str);
        let has_other_suffix = |name: &&str| name.trim_end_matches("_html") == part.trim_end_matches("_html");
        let same = names().find(|&name| name == part).or_else(|| names().find(has_other_suffix));
        let meant = same.or_else(|| nearest(part, names()).filter(|_| part.len() > 2))?.to_owned();
        group = group.entries[&meant].clone();
        parts.push(meant);
    }
    Some(format!("{start}{}", parts.join("."))).filter(|meant| translations.get(meant).is_some())
}

fn missing_argument(call: Call, lookup: &Translate, found: &Translation, cx: &Context) -> Option<String> {
    let given = lookup.arguments.as_ref()?;
    let is_counted = given.iter().any(|it| it == "count");
    // Without arguments I18n returns the text as it is, and code may fill it in later.
    let interpolates = given.iter().any(|it| !matches!(it.as_str(), "default" | "locale" | "raise" | "scope"));
    let is_shown = || {
        let tag =
            cx.tree.erb_tag_at(call.node().span().start()).filter(|tag| tag.is_output() && tag.ends_in(call.node()));
        let is_text = |node: Node| !matches!(node.name(), "script" | "template") && node.kind() != Kind::AttributeValue;
        tag.is_some_and(|tag| tag.node().ancestors().all(is_text)) && call.block().is_none()
    };
    let missing = match found.is_plural() && !is_counted {
        true => is_shown().then_some("count")?,
        false if interpolates || is_shown() => {
            found.placeholders().into_iter().find(|name| !given.iter().any(|it| it == name))?
        }
        false => return None,
    };
    let advice = match nearest(missing, given.iter().map(String::as_str)) {
        Some(given) => format!("Did you mean that by `{given}:`?"),
        None => "Pass it here.".to_owned(),
    };
    Some(format!("The text in {}:{} needs `{missing}:`. {advice}", found.path, found.position.line))
}

/// In the block of a `render`, a lazy key is the rendered partial's.
fn is_found_by_a_partial(call: Call, lookup: &Translate, cx: &Context) -> bool {
    let Some(index) = cx.file.index.filter(|_| lookup.key.starts_with('.')) else { return false };
    let blocks = call.node().ancestors().filter(|it| it.prism().as_block_node().is_some());
    let renders =
        blocks.filter_map(RubyNode::parent).filter_map(RubyNode::as_call).flat_map(|it| Render::of(it, Renderer::View));
    let mut partials = renders.flat_map(|render| index.resolve(cx.file.path, &render));
    partials.any(|partial| index.translations(partial, None).is_some_and(|it| it.get(&lookup.key).is_some()))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MORE: &str = "en:\n  cups:\n    one: A cup\n    other: '%{count} cups of %{tea}'\n  intro_html: <b>Hi</b>\n";

    #[test]
    fn reports_keys() {
        RULE.test()
            .file("config/locales/more.yml", MORE)
            .reports(
                "
                <%= t('.title') + t('.gone') + I18n.t(:title, scope: 'posts.edit') %>
                                     ^^^^^
                                                       ^^^^^
                ",
            )
            .says("<%= t '.titel' %>", "has no `posts.show.titel`. Did you mean `.title`?")
            .says("<%= t 'post.show.title' %>", "Did you mean `posts.show.title`?")
            .says("<%= t :intro %>", "Did you mean `intro_html`?")
            .accepts("<%= t :title, scope: %i[posts show] %><%= t '.gone', default: '' %><%= t \".#{a}\" %>")
            .accepts("<%= t 'date.formats.long' %><%= t 'devise.failure.locked' %><%= t '.gone', **options %>");
    }

    #[test]
    fn reports_a_moved_template_once() {
        RULE.test()
            .path("app/views/posts/tabs/show.html.erb")
            .says("<%= t '.title' %><%= t '.byline' %>", "under `posts.tabs.show`, so 2 lookups in this template fail")
            .says("<%= t '.title' %><%= t '.byline' %>", "from `posts.show`")
            .says("<%= t '.title' %>", "has no `posts.tabs.show.title`");
    }

    #[test]
    fn reports_arguments() {
        RULE.test()
            .file("config/locales/more.yml", MORE)
            .says("<%= t '.byline' %>", "config/locales/en.yml:5 needs `author:`")
            .says("<%= t '.byline', autor: a %>", "Did you mean that by `autor:`?")
            .says("<%= t :cups %>", "needs `count:`")
            .says("<%= link_to t(:cups, count: 2), path %>", "needs `tea:`")
            .accepts(
                "<%= t :cups, count: 2, tea: %><p data-text=\"<%= t '.byline' %>\"><%= t('.byline') % names %></p>",
            );
    }

    #[test]
    fn reads_other_locales_only_if_they_are_named() {
        RULE.test()
            .file("config/locales/de.yml", "de:\n  hello: Hallo\n")
            .accepts("<%= t '.title' %>")
            .option(&LOCALES, ["de"])
            .says("<%= t '.title' %>", "The locale `de` has no");
    }

    #[test]
    fn leaves_an_applications_own_helper_alone() {
        RULE.test()
            .file("app/helpers/text_helper.rb", "module TextHelper\n  def t(key) = Text.find(key)\nend\n")
            .accepts("<%= t '.gone' %>")
            .says("<%= I18n.t 'gone' %>", "has no `gone`");
    }
}
