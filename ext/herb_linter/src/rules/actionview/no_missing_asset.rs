use herb_index::NoAsset;
use herb_semantic::action_view::assets::{AssetKind, Wrapper, literal_names};

use super::unresolved::{LIKELY_SPELLING, TRUSTED, Unresolved};
use crate::Options;
use crate::rules::prelude::*;

const NAME: RuleOption<str> = RuleOption::text("name", "", "The helper, such as `icon_tag`.");
const PATH: RuleOption<str> = RuleOption::text(
    "path",
    "",
    "Its file from the application's root, with `%s` for the first argument: `app/assets/images/%s.svg`.",
);
const HELPERS: RuleOption<[Options]> = RuleOption::records(
    "helpers",
    &[NAME.key, PATH.key],
    "The application's own helpers that name a file, where their bodies do not show which.",
);

pub(super) static RULE: Rule = Rule {
    name: "actionview-no-missing-asset",
    category: Category::Correctness,
    summary: "Name only images, scripts and style sheets that exist.",
    why: "For a name that Propshaft, Sprockets or Vite [does not have](../stimulus-and-assets.md#assets), the page \
          raises, and a file that `public` lacks is a broken link. The rule follows a name through a thin helper of the \
          application's own, and is silent about what a build or a gem that is not installed may provide.",
    bad: &["<%= image_tag \"baner.png\", alt: \"\" %>", "<%= stylesheet_link_tag \"invoce\" %>"],
    good: &["<%= image_tag \"banner.png\", alt: \"\" %>", "<%= stylesheet_link_tag \"invoice\" %>"],
    example_files: &[
        ("config/application.rb", "require \"rails/all\"\n"),
        ("app/assets/images/banner.png", ""),
        ("app/assets/stylesheets/invoice.scss", "nav { display: none }\n"),
    ],
    fix: LIKELY_SPELLING,
    since: "0.12.0",
    for_action_view: true,
    options: &[HELPERS.key, TRUSTED.key],
    checks: &[Check::Calls(ANY, check)],
    ..Rule::DEFAULTS
};

fn check(call: Call, cx: &mut Context) {
    let literals = literal_names(call);
    let Some(resolver) = cx.resolver().filter(|_| !literals.is_empty() && call.is_on_view()) else { return };
    let configured = cx.option(&HELPERS).iter().find(|it| it.get(&NAME) == call.name());
    let configured = configured.map(|it| Wrapper::File(it.get(&PATH).to_owned()));
    let Some(helper) = configured.or_else(|| resolver.asset_helper(call)) else { return };

    for literal in literals {
        let Some(NoAsset { sought, meant }) = resolver.asset(call, &helper, literal).missing() else { continue };
        let Some((name, span)) = literal.literal().zip(literal.literal_span()) else { continue };
        let (problem, raises) = match sought {
            Wrapper::Asset(AssetKind::Vite, name) => (format!("Vite has no `{name}`."), true),
            Wrapper::Asset(_, path) if path.starts_with('/') => (format!("There is no file `public{path}`."), false),
            Wrapper::Asset(_, name) => (format!("There is no asset `{name}`."), true),
            Wrapper::File(path) => (format!("There is no file `{path}`."), false),
            Wrapper::Class(class) => (format!("No style sheet has the icon `{class}`."), false),
        };
        Unresolved { name, span, problem, meant, advice: "Add it, or correct the name.", raises }.report(cx);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::OptionValue;

    const HELPER: &str = "app/helpers/icons_helper.rb";
    const PROPSHAFT: &str = "GEM\n  specs:\n    propshaft (1.1)\n";

    #[test]
    fn says_what_was_meant() {
        RULE.test()
            .file("app/assets/images/teas/green.svg", "")
            .fixes(Dangerous, "<%= image_tag 'green.png' %>", "<%= image_tag 'teas/green.svg' %>")
            .fixes(
                Dangerous,
                "<%= stylesheet_link_tag 'invoice', 'invoce' %>",
                "<%= stylesheet_link_tag 'invoice', 'invoice' %>",
            )
            .says("<%= asset_url(dark ? 'night.png' : 'banner.png') %>", "no asset `night.png`")
            .accepts("<%= image_tag 'banner' %><%= image_url 'teas/green.svg#leaf' %><%= stylesheet_link_tag :app %>")
            .accepts("<%= image_tag 'https://example.com/a.png' %><%= image_tag 'a.png' if has_asset?('a.png') %>")
            .file("app/assets/images/garden.jpeg", "")
            .accepts("<%= image_tag 'garden.jpg' %>")
            .file("Gemfile.lock", PROPSHAFT)
            .says("<%= image_tag 'banner' %>", "Did you mean `banner.png`?");
    }

    #[test]
    fn looks_in_added_folders_engines_and_gems() {
        RULE.test()
            .file("config/initializers/assets.rb", "Rails.application.config.assets.paths << Rails.root.join('art')")
            .file("art/sketch.png", "")
            .file("engines/shop/lib/shop/engine.rb", "")
            .file("engines/shop/app/assets/javascripts/shop/index.js.coffee", "")
            .file("Gemfile.lock", "GEM\n  specs:\n    flags (1.0)\n")
            .file("/gems/flags/lib/flags.rb", "")
            .file("/gems/flags/vendor/assets/images/flags/se.png", "")
            .accepts("<%= image_tag 'sketch.png' %><%= javascript_include_tag 'shop' %><%= image_tag 'flags/se.png' %>")
            .says("<%= image_tag 'flags/xx.png' %>", "`flags/xx.png`")
            .says("<%= javascript_include_tag 'bundle' %>", "`bundle`")
            .file("app/assets/builds/.keep", "")
            .file("app/javascript/images/hero.png", "")
            .accepts("<%= javascript_include_tag 'bundle' %><%= image_tag 'hero.png' %><%= font_url 'a.eot' %>");
    }

    #[test]
    fn a_path_is_a_file_in_public_unless_something_else_may_serve_it() {
        RULE.test()
            .file("public/images/seal.png", "")
            .file("config/routes.rb", "get 'badge.svg', to: 'badges#show'")
            .accepts(
                "<%= image_tag '/images/seal.png' %><%= image_tag '/badge.svg' %><%= image_tag '/uploads/a.png' %>",
            )
            .accepts(
                "<%= asset_url '/sitemap.xml.gz' %><%= image_path '/images/' %><%= image_tag '/images/se%61l.png' %>",
            )
            .fixes(Dangerous, "<%= image_tag '/images/sael.png' %>", "<%= image_tag '/images/seal.png' %>");
    }

    #[test]
    fn finds_the_sources_of_vite() {
        RULE.test()
            .file("config/vite.json", r#"{ "all": { "sourceCodeDir": "client" } }"#)
            .file("client/entrypoints/shop.ts", "")
            .file("client/images/cup.png", "")
            .accepts("<%= vite_typescript_tag 'shop' %><%= vite_image_tag 'images/cup.png' %>")
            .accepts("<%= vite_stylesheet_tag 'shop.css' %>")
            .says("<%= vite_javascript_tag 'shop', 'admin' %>", "Vite has no `admin`");
    }

    #[test]
    fn follows_a_name_through_a_helper() {
        let sheet = ".i-a{mask:url(a)}.i-b{mask:url(b)}.i-c{mask:url(c)}.i-d{mask:url(d)}.i-e{mask:url(e)}\
                     .i-f{mask:url(f)}.i-g{mask:url(g)}.i-h{mask:url(h)}.i-j{mask:url(j)}.i-star{mask:url(k)}";
        RULE.test()
            .file(HELPER, "module IconsHelper\n def art(name) = image_tag(\"#{name}.png\")\n def icon(name) = tag.i(class: \"i-#{name}\")\nend")
            .fixes(Dangerous, "<%= art :baner %>", "<%= art :banner %>")
            .accepts("<%= art :banner %><%= icon 'moon' %>")
            .file("app/assets/stylesheets/icons.css", sheet)
            .accepts("<%= icon 'star large' %>")
            .fixes(Dangerous, "<%= icon 'star.svg' %>", "<%= icon 'star' %>");
    }

    #[test]
    fn an_option_names_the_file_of_a_helper() {
        let mut helper = Options::default();
        helper.set(&NAME.key, OptionValue::Text("art".into()));
        helper.set(&PATH.key, OptionValue::Text("app/assets/images/%s.png".into()));
        RULE.test()
            .option(&HELPERS, OptionValue::Records(vec![helper]))
            .accepts("<%= art 'banner' %>")
            .says("<%= art 'poster' %>", "no file `app/assets/images/poster.png`");
    }

    #[test]
    fn packages_that_are_not_installed_have_no_image_outside_their_folders() {
        RULE.test()
            .file("Gemfile.lock", "GEM\n  specs:\n    sprockets (4.2)\n")
            .file("config/initializers/assets.rb", "config.assets.paths << Rails.root.join('node_modules')")
            .accepts("<%= image_tag 'flags/se.svg' %><%= javascript_include_tag 'chart' %>")
            .says("<%= image_tag 'poster.png' %>", "no asset `poster.png`");
    }

    #[test]
    fn an_application_may_change_where_helpers_look() {
        RULE.test()
            .file("config/initializers/svg.rb", "InlineSvg.configure { |config| config.asset_finder = Drawings }")
            .accepts("<%= inline_svg_tag 'moon.svg' %>")
            .says("<%= image_tag 'moon.svg' %>", "`moon.svg`")
            .file(HELPER, "module IconsHelper\n def compute_asset_path(name, *) = super(themed(name))\nend")
            .accepts("<%= image_tag 'moon.svg' %>");
    }
}
