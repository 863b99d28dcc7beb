use herb_index::{Answer, Lack, Resolver, Translation, Translations};
use herb_semantic::action_view::Translate;
use herb_semantic::ruby::names;

use super::unresolved::asks_about;
use crate::rules::prelude::*;
use crate::suggestion::{Suggestion, nearest};

/// I18n raises for a text that interpolates one of its own options. From `I18n::RESERVED_KEYS`.
#[rustfmt::skip]
const RESERVED: [&str; 14] = [
    "cascade", "deep_interpolation", "default", "exception_handler", "fallback", "fallback_in_progress",
    "fallback_original_locale", "format", "object", "raise", "resolve", "scope", "separator", "throw",
];

const LOCALES: RuleOption<[String]> =
    RuleOption::list("locales", &[], "Locales that must have every key, besides the default locale.");

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-translation",
    category: Category::Correctness,
    summary: "Translate only keys that exist, and pass what their text interpolates.",
    why: "For a key that it does not have, Rails shows the key itself, and for a missing argument it raises. The rule \
          [reads the locale](../translations.md) in which the template is rendered. It is silent about a \
          computed scope, and about a call that has a `default:` or asks `I18n.exists?` first. It checks the \
          `format:` of `l`, and [Ruby files](../ruby-files.md) too.",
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
    checks: &[Check::Template(check), Check::Companions(Companion::Ruby, check)],
    ..Rule::DEFAULTS
};

type Lookups<'t> = [(Call<'t>, Translate)];
type Missing<'t> = (Call<'t>, &'t Translate, Lack);

fn check(cx: &mut Context) {
    check_keys(cx);
    check_formats(cx);
}

fn check_keys(cx: &mut Context) {
    let Some(resolver) = cx.resolver() else { return };
    let is_thorough = cx.has_reached(HerbVersion::V0_12);
    let calls = resolver.nodes(cx.tree).filter_map(RubyNode::as_call);
    let calls = calls.filter(|call| is_thorough || matches!(call.name(), "t" | "t!" | "translate" | "translate!"));
    let mut lookups: Vec<_> =
        calls.flat_map(|call| resolver.lookups(call).into_iter().map(move |it| (call, it))).collect();
    lookups.retain(|(call, lookup)| (is_thorough || !lookup.is_prefix) && !is_guarded(*call));
    if lookups.is_empty() {
        return;
    }
    let (named, open): (Vec<_>, Vec<_>) = lookups.into_iter().partition(|(_, lookup)| lookup.locale.is_some());
    for lookup in named.chunks(1) {
        resolver.translations(lookup[0].1.locale.as_deref()).inspect(|it| check_locale(lookup, it, cx));
    }
    locales_to_check(&resolver, cx).iter().for_each(|translations| check_locale(&open, translations, cx));
}

fn check_formats(cx: &mut Context) {
    let may_have_any = cx.has_reached(HerbVersion::V0_12) && cx.source().contains("format");
    let Some(resolver) = cx.resolver().filter(|_| may_have_any) else { return };
    for call in resolver.nodes(cx.tree).filter_map(RubyNode::as_call) {
        let Some(lookups) = resolver.format_lookups(call).filter(|_| !is_guarded(call)) else { continue };
        let [date, time] = &lookups;
        let locales = match date.locale.as_deref() {
            None => locales_to_check(&resolver, cx),
            named => Vec::from_iter(resolver.translations(named)),
        };
        for Translations { locale, .. } in locales.iter().filter(|it| it.lacks_format(&lookups)) {
            let problem =
                format!("The locale `{locale}` has neither `{}` nor `{}`, so this raises.", date.key, time.key);
            cx.report(date.span, format!("{problem} Add the format, or correct its name."));
        }
    }
}

/// For a call that names none.
fn locales_to_check<'r, 'i>(resolver: &'r Resolver<'i>, cx: &Context) -> Vec<Translations<'r, 'i>> {
    let may_presume = cx.has_reached(HerbVersion::V0_12) && cx.option(&LOCALES).is_empty();
    let load = |locale: Option<&str>| {
        let presumed = (may_presume && locale.is_none()).then(|| resolver.presumed_translations());
        presumed.flatten().or_else(|| resolver.translations(locale))
    };
    // A locale that it is only perhaps rendered in counts if it is the only one.
    let reaching = resolver.locales();
    let certain = reaching.iter().filter(|(_, is_sure)| *is_sure || reaching.len() == 1).map(|(locale, _)| *locale);
    let is_for_all = reaching.iter().any(|(locale, _)| locale.is_none());
    let configured = cx.option(&LOCALES).iter().filter(|_| is_for_all).map(|locale| Some(locale.as_str()));
    let mut locales: Vec<_> = certain.chain(configured).filter_map(load).collect();
    locales.sort_by(|a, b| a.locale.cmp(&b.locale));
    locales.dedup_by(|a, b| a.locale == b.locale);
    locales
}

/// As in `t(:a) if I18n.exists?(:a)`, under a condition on the locale, or under a `rescue`.
fn is_guarded(call: Call) -> bool {
    let asks = |call: Call| {
        call.name().ends_with("exists?") && call.node().text().to_lowercase().contains("i18n")
            || asks_about(call, &["i18n", "translated", "translation"])
            || call.name() == "locale"
            || Translate::of(call).iter().any(|lookup| lookup.may_fall_back)
    };
    let mut conditions = names::conditions_around(call.node()).flat_map(RubyNode::subtree);
    conditions.any(|node| node.as_call().is_some_and(asks)) || names::is_rescued(call.node())
}

fn check_locale(lookups: &Lookups, translations: &Translations, cx: &mut Context) {
    let mut missing = Vec::new();
    for (call, lookup) in lookups {
        match translations.resolve(*call, lookup) {
            Answer::Found(found) if !lookup.is_prefix => check_text(*call, lookup, &found, translations, cx),
            Answer::Missing(lack) => missing.push((*call, lookup, lack)),
            _ => {}
        }
    }
    report_a_move(&mut missing, translations, cx);
    for (call, lookup, lack) in missing {
        let suggestion = lack.meant.as_ref().and_then(|meant| corrected_literal(call, lookup, meant, cx));
        cx.report(lookup.span, missing_key(lookup, lack, &translations.locale)).suggest(suggestion);
    }
}

/// The slip may be in the key or in its `scope:`.
fn corrected_literal(call: Call, lookup: &Translate, meant: &str, cx: &Context) -> Option<Suggestion> {
    let scopes = call.keyword("scope").into_iter().flat_map(RubyNode::subtree).filter_map(RubyNode::literal_span);
    [lookup.span].into_iter().chain(scopes).find_map(|span| {
        let written = &cx.source()[span];
        let (before, after) = lookup.key.rsplit_once(written)?;
        Some(Suggestion::name(cx.tree, span, meant.strip_prefix(before)?.strip_suffix(after)?))
    })
}

/// A template that was moved without its lazy keys has made one mistake. Takes those keys out of `missing`.
fn report_a_move(missing: &mut Vec<Missing>, translations: &Translations, cx: &mut Context) {
    let is_its_own = |(_, lookup, lack): &Missing| lookup.is_lazy() && !lookup.is_prefix && lack.in_block_of.is_none();
    let lazy: Vec<_> = missing.iter().filter(|it| is_its_own(it)).map(|(_, lookup, _)| lookup.key.as_str()).collect();
    let Some(old) = translations.former_scope(&lazy) else { return };
    let stayed = |it: &mut Missing| is_its_own(it) && translations.get(&format!("{old}{}", it.1.key)).is_some();
    let stayed: Vec<_> = missing.extract_if(.., stayed).map(|(_, lookup, _)| lookup).collect();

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

fn missing_key(lookup: &Translate, Lack { full_key, meant, in_block_of }: Lack, locale: &str) -> String {
    if lookup.is_prefix {
        return format!(
            "The locale `{locale}` has no key that starts with `{full_key}`. Add them, or correct that part."
        );
    }
    let cause =
        in_block_of.map(|partial| format!("In this block, a lazy key belongs to {partial}. ")).unwrap_or_default();
    let advice = meant.map_or("Add it, or correct the key.".to_owned(), |meant| format!("Did you mean `{meant}`?"));
    format!("The locale `{locale}` has no `{full_key}`. {cause}{advice}")
}

/// Reports why I18n raises for a key that it has, or shows a placeholder.
fn check_text(call: Call, lookup: &Translate, found: &Translation, translations: &Translations, cx: &mut Context) {
    let place = |text: &Translation| format!("{}:{}", text.path, text.position.line);
    let count = lookup.count.filter(|_| found.has_plural_forms() && translations.counts_as_in_english());
    let text = match count.map(|count| found.form_for(count)) {
        Some(form) if !found.entries.contains_key(form) => {
            let message = format!("The plural in {} has no `{form}`, which this count needs. Add it.", place(found));
            cx.report(lookup.span, message);
            return;
        }
        Some(form) => &found.entries[form],
        None => found,
    };
    let Some(given) = &lookup.arguments else { return };
    let has_values = given.iter().any(|it| it != "locale" && !RESERVED.contains(&it.as_str()));
    match text.placeholders().into_iter().find(|name| RESERVED.contains(name)) {
        Some(name) if has_values || given.iter().any(|it| it == name) => {
            let problem = format!("I18n keeps the name `{name}` for itself, so it cannot fill in `%{{{name}}}`.");
            cx.report(lookup.span, format!("{problem} Rename it in {}.", place(text)));
        }
        _ => {
            let missing = missing_argument(call, given, text, cx);
            let Some(missing) = missing.filter(|_| !translations.may_add_arguments()) else { return };
            let misspelt = nearest(missing, given.iter().map(String::as_str));
            let advice = misspelt.map_or("Pass it here.".to_owned(), |it| format!("Did you mean that by `{it}:`?"));
            let key = misspelt.and_then(|name| call.keyword(name)?.parent()?.children().next()?.literal_span());
            let suggestion = key.map(|key| Suggestion::key(cx.tree, key, missing));
            let message = format!("The text in {} needs `{missing}:`. {advice}", place(text));
            cx.report(lookup.span, message).suggest(suggestion);
        }
    }
}

fn missing_argument<'f>(call: Call, given: &[String], found: &'f Translation, cx: &Context) -> Option<&'f str> {
    let is_counted = given.iter().any(|it| it == "count");
    // Without arguments I18n returns the text as it is, and code may fill it in later.
    let interpolates = given.iter().any(|it| !matches!(it.as_str(), "default" | "locale" | "raise" | "scope"));
    let is_shown = || {
        let tag =
            cx.tree.erb_tag_at(call.node().span().start()).filter(|tag| tag.is_output() && tag.ends_in(call.node()));
        let is_text = |node: Node| !matches!(node.name(), "script" | "template") && node.kind() != Kind::AttributeValue;
        tag.is_some_and(|tag| tag.node().ancestors().all(is_text)) && call.block().is_none()
    };
    match found.is_plural() && !is_counted {
        true => is_shown().then_some("count"),
        false if interpolates || is_shown() => {
            found.placeholders().into_iter().find(|name| !given.iter().any(|it| it == name))
        }
        false => None,
    }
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
    fn goes_by_the_locale_of_the_context() {
        RULE.test()
            .file("config/locales/de.yml", "de:\n  imprint: Impressum\n")
            .accepts("<%= t :imprint, locale: :de %><% I18n.with_locale(:de) do %><%= t :imprint %><% end %>")
            .accepts("<%= t :imprint if I18n.exists?(:imprint) %><%= t :imprint if I18n.locale == :de %>")
            .says("<%= t '.title', locale: :de %>", "The locale `de` has no")
            .path("app/views/posts/_footer.html.erb")
            .file("app/views/posts/index.de.html.erb", "<%= render 'footer' %>")
            .accepts("<%= t :imprint %>")
            .says("<%= t 'posts.show.title' %>", "The locale `de` has no");
    }

    #[test]
    fn expands_a_lazy_key_as_action_view_does() {
        RULE.test()
            .file("app/views/posts/_box.html.erb", "<%= yield %>")
            .file("config/locales/more.yml", "en:\n  posts:\n    box:\n      close: Close\n")
            .says("<%= I18n.t '.title' %>", "has no `title`")
            .says("<%= t '.title', scope: :shop %>", "has no `shop.posts.show.title`")
            .says("<%= render 'box' do %><%= t '.title' %><% end %>", "_box.html.erb. Did you mean `posts.show.title`?")
            .accepts("<%= render layout: 'box' do %><%= t '.close' %><% end %>");
    }

    #[test]
    fn checks_what_is_known_of_keys_counts_and_placeholders() {
        RULE.test()
            .file(
                "config/locales/more.yml",
                "en:\n  cups:\n    other: Cups\n  save: \"Save %{name}\n  as %{format}\"\n",
            )
            .says("<%= t \"posts.edit.#{a}\" %>", "no key that starts with `posts.edit.`")
            .says("<%= t :cups, count: 1 %>", "has no `one`")
            .says("<%= t :save, name: 1, format: 2 %>", "keeps the name `format`")
            .accepts("<%= t \"posts.show.by#{a}\" %><%= t :cups, count: 2 %><%= t a, scope: :posts %>");
    }

    #[test]
    fn reads_the_load_path_and_a_components_own_keys() {
        RULE.test()
            .file(
                "config/application.rb",
                "config.i18n.load_path += Dir[Rails.root.join('vendor/texts/**/*.{rb,yml}')]",
            )
            .file("vendor/texts/en.yml", "en:\n  slogan: Up\n")
            .file("lib/locales/en.yml", "en:\n  unloaded: No\n")
            .accepts("<%= t :slogan %>")
            .says("<%= t :unloaded %>", "has no `unloaded`")
            .path("app/components/flag_component.html.erb")
            .file("app/components/flag_component.rb", "class FlagComponent < ViewComponent::Base; end")
            .file("app/components/flag_component.yml", "en:\n  label: Flag\n")
            .accepts("<%= t '.label' %><%= t 'flag_component.label' %>")
            .says("<%= I18n.t 'flag_component.label' %>", "has no");
    }

    #[test]
    fn expands_a_lazy_key_as_a_controller_does() {
        let posts = |code| format!("class PostsController < ActionController::Base\n{code}\nend");
        RULE.test()
            .file("config/locales/more.yml", "en:\n  posts:\n    denied: No entry\n")
            .path("app/controllers/posts_controller.rb")
            .says(&posts("def show = t('.titel')"), "has no `posts.show.titel`. Did you mean `.title`?")
            .says(&posts("def edit = t('.title')"), "has no `posts.edit.title`")
            .says(&posts("def show = t('.byline', name: 1)"), "needs `author:`")
            .says(&posts("private\ndef deny = t('.gone')"), "has no `posts.gone`")
            .accepts(&posts("def show = [t('.title'), t('.denied'), edit]\ndef edit = t('.title')"))
            .path("app/helpers/posts_helper.rb")
            .says("module PostsHelper\n def a = t('.any') + t('posts.gone')\nend", "has no `posts.gone`");
    }

    #[test]
    fn follows_a_thin_wrapper() {
        RULE.test()
            .file(
                "app/helpers/text_helper.rb",
                "module TextHelper\n  def say(key) = t(key, scope: :posts)\n  alias tr t\nend\n",
            )
            .says("<%= say :gone %>", "has no `posts.gone`")
            .says("<%= tr :gone %>", "has no `gone`")
            .accepts("<%= say 'show.title' %>");
    }

    #[test]
    fn leaves_an_applications_own_helper_alone() {
        RULE.test()
            .file("app/helpers/text_helper.rb", "module TextHelper\n  def t(key) = Text.find(key)\nend\n")
            .accepts("<%= t '.gone' %>")
            .says("<%= I18n.t 'gone' %>", "has no `gone`");
    }

    #[test]
    fn english_is_not_the_language_of_an_application_that_has_little_of_it() {
        let german = "de:\n  imprint: Impressum\n  terms: AGB\n  help: Hilfe\n";
        RULE.test()
            .file("config/locales/de.yml", german)
            .accepts("<%= t :imprint %>")
            .says("<%= t :gone %>", "has no `gone`")
            .file("config/locales/more.yml", "en:\n  terms: Terms\n  help: Help\n")
            .says("<%= t :imprint %>", "has no `imprint`");
        RULE.test()
            .file("config/locales/de.yml", german)
            .file("config/application.rb", "config.i18n.default_locale = :en")
            .says("<%= t :imprint %>", "has no `imprint`");
    }

    #[test]
    fn under_a_computed_default_locale_reports_what_no_locale_has() {
        RULE.test()
            .file("config/application.rb", "config.i18n.default_locale = config_for(:shop)[:locale]")
            .file("config/locales/de.yml", "de:\n  imprint: Impressum\n")
            .accepts("<%= t :imprint %><%= t '.title' %>")
            .says("<%= t '.titel' %>", "Did you mean `.title`?");
    }

    #[test]
    fn reports_a_format_that_neither_dates_nor_times_have() {
        RULE.test()
            .file("config/locales/more.yml", "en:\n  date:\n    formats:\n      weekday: '%A'\n")
            .accepts("<%= l a, format: :weekday %><%= l a, format: :long %><%= l a, format: '%Y' %>")
            .says("<%= I18n.l a, format: :weekdy %>", "neither `date.formats.weekdy` nor `time.formats.weekdy`")
            .file("app/helpers/text_helper.rb", "module TextHelper\n  def l(day, format:) = day.to_fs(format)\nend\n")
            .accepts("<%= l a, format: :db %>");
    }

    #[test]
    fn what_a_generator_copies_may_get_keys_from_the_gems_that_it_adds() {
        RULE.test()
            .path("shop/templates/app/views/posts/show.html.erb")
            .accepts("<%= t 'wallet.balance' %>")
            .says("<%= t '.titel' %>", "Did you mean `.title`?");
    }

    #[test]
    fn leaves_absent_gems_their_keys() {
        RULE.test()
            .says("<%= t 'errors.template.body' %>", "has no")
            .file("Gemfile", "gem 'rails-i18n'\ngem 'i18n-timezones'\ngem 'posts_search'")
            .accepts("<%= t 'errors.template.body' %><%= t 'timezones.Berlin' %>")
            .says("<%= t 'posts.gone' %>", "has no");
    }

    #[test]
    fn accepts_what_the_application_provides_for() {
        let patch = "module Site\n  def translate(key, **) = super(key, author: 1, **)\nend\nI18n.extend(Site)";
        let controller = "class PostsController < ActionController::Base\nhelper_method :a\ndef a = t('.title')\nend";
        RULE.test()
            .accepts("<%= t '.hint' if translation_exists?('.hint') %><%= t 'posts.a.show', cascade: true %>")
            .file("config/initializers/site.rb", patch)
            .accepts("<%= t '.byline' %>")
            .path("app/controllers/posts_controller.rb")
            .accepts(controller);
    }

    #[test]
    fn a_backend_may_fall_back_without_a_setting() {
        RULE.test()
            .file("config/application.rb", "config.i18n.default_locale = 'en-GB'")
            .file("config/locales/en-GB.yml", "en-GB:\n  colour: Colour\n")
            .says("<%= t '.title' %>", "The locale `en-GB` has no")
            .file("config/initializers/locales.rb", "I18n::Backend::Simple.include(I18n::Backend::Fallbacks)")
            .accepts("<%= t '.title' %>");
    }
}
