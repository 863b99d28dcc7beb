//! What a gem may define although its source does not show it: because it is not installed, or makes it at run time.
//!
//! The tables are from each gem's own documentation. Names are separated by spaces, and a `*` stands for any text.

use herb_semantic::action_view::render::Pattern;

use super::Resolver;
use crate::files::{FileId, Word};
use crate::ruby::flattened;

/// A name that so many templates use, and that nothing in the project defines, is no slip.
const WIDELY_USED: usize = 3;

/// The helpers of popular gems that are not named after their gem.
#[rustfmt::skip]
const HELPERS: &[(&str, &str)] = &[
    ("action_policy", "allowed_to? allowance_to authorized_scope authorized policy_for"),
    ("active_link_to", "active_link_to* is_active_link?"),
    ("activeadmin", "*admin_*_path *admin_*_url"),
    ("acts-as-taggable-on", "tag_cloud"),
    ("acts_as_tenant", "current_tenant"),
    ("administrate", "render_field display_resource_name accessible_action? existing_action? authorized_action? namespace \
        resource_name resource_class sort_order requireness clear_search_params sanitized_order_params application_title"),
    ("ahoy_matey", "ahoy current_visit amp_event"),
    ("blacklight", "*blacklight* document_* render_* search_* current_* *facet* *_catalog_* *solr_document* application_name"),
    ("bootstrap_form", "bootstrap_form_* bootstrap_fields*"),
    ("breadcrumbs_on_rails", "*_breadcrumb* breadcrumbs"),
    ("cancancan", "can? cannot? current_ability"),
    ("chartkick", "*_chart timeline"),
    ("clearance", "current_user signed_in? signed_out? sign_*_path sign_*_url *password*_path *password*_url session_path users_path"),
    ("cloudinary", "cl_*"),
    ("cocoon", "link_to_*_association"),
    ("devise", "resource resource_name resource_class resource_params scope_name signed_in? warden signed_in_resource devise_* \
        omniauth_*_path omniauth_*_url"),
    ("doorkeeper", "current_resource_owner"),
    ("fast_gettext", "_ n_ s_ N_ Nn_ p_ np_ ns_ d_ dn_ D_"),
    ("font-awesome-rails", "fa_*"),
    ("font-awesome-sass", "icon"),
    ("formtastic", "semantic_*"),
    ("gettext", "_ n_ s_ N_ Nn_ p_ np_ ns_"),
    ("gon", "include_gon*"),
    ("google_visualr", "render_chart"),
    ("govuk_design_system_formbuilder", "govuk_*"),
    ("gretel", "breadcrumb* parent_breadcrumb with_breadcrumb"),
    ("haml", "*haml* find_and_preserve preserve surround precede succeed list_of"),
    ("has_scope", "current_scopes"),
    ("high_voltage", "page_path page_url"),
    ("hotwire_combobox", "*combobox*"),
    ("importmap-rails", "javascript_import* javascript_inline_importmap_tag javascript_module_preload_tag"),
    ("inherited_resources", "*resource* collection collection_* parent parent? parent_* association_chain"),
    ("kaminari", "paginate page_entries_info link_to_*_page next_page_* prev_page_* previous_page_* path_to_*_page rel_next_prev_link_tags"),
    ("local_time", "local_time* local_date local_relative_time"),
    ("mapkick-rb", "js_map area_map"),
    ("meta-tags", "*meta_tags title description keywords noindex nofollow refresh display_title"),
    ("money-rails", "*money* currency_symbol"),
    ("nice_partials", "partial"),
    ("pretender", "true_*"),
    ("primer_view_components", "primer_*"),
    ("public_activity", "render_activit* single_content_for"),
    ("pundit", "policy policy_scope"),
    ("rails-timeago", "timeago_*"),
    ("rails_autolink", "auto_link"),
    ("rails_icons", "icon encoded_icon sprite_icon"),
    ("ransack", "search_form_* sort_link sort_url turbo_search_form_for"),
    ("react-rails", "react_component"),
    ("react_on_rails", "react_component* redux_store*"),
    ("record_tag_helper", "content_tag_for div_for"),
    ("rinku", "auto_link"),
    ("rodauth-rails", "current_account"),
    ("route_translator", "*_path *_url"),
    ("secure_headers", "nonced_* hashed_* content_security_policy_*"),
    ("serviceworker-rails", "serviceworker*"),
    ("shakapacker", "*_pack_* current_shakapacker_instance"),
    ("simple-navigation", "render_navigation active_navigation_*"),
    ("simple_calendar", "calendar month_calendar week_calendar"),
    ("simple_form", "simple_fields_for"),
    ("sorcery", "current_user logged_in?"),
    ("spree", "*"),
    ("solidus_core", "*"),
    ("sprockets-rails", "asset_digest* assets_* debug_assets"),
    ("turbo-rails", "turbo_* hotwire_native_app?"),
    ("view_component", "component"),
    ("webpacker", "*_pack_*"),
    ("wicked", "*wizard_* step *_step *_step? steps"),
    ("will_paginate", "page_entries_info paginated_section"),
];

/// What Devise calls each helper of a scope's routes without that scope.
const DEVISE_ROUTES: [&str; 6] = ["session", "password", "registration", "confirmation", "unlock", "invitation"];

/// The methods that the macros of popular gems give a record, besides those that are named after their arguments.
#[rustfmt::skip]
const MACROS: &[(&str, &str)] = &[
    ("aasm", "aasm*"),
    ("acts_as_list", "first? last? *_item *_items in_list? move_* default_position*"),
    ("acts_as_paranoid", "*deleted* paranoia_* really_* restore* recover*"),
    ("acts_as_taggable", "tag* *_tags* base_tags"),
    ("acts_as_taggable_on", "tag* *_list *_tags* *_counts"),
    ("acts_as_tenant", ""),
    ("audited", "*audit* revision*"),
    ("counter_culture", ""),
    ("devise", "*password* *confirm* *remember* *lock* *invit* *authenticat* *devise* *otp* timedout? inactive_message"),
    ("friendly_id", "*friendly_id* slugs"),
    ("has_ancestry", "*ancest* *parent* *child* *sibling* *descendant* root* is_* path* depth subtree* indirect*"),
    ("has_paper_trail", "version* paper_trail*"),
    ("has_person_name", "name"),
    ("max_paginates_per", ""),
    ("monetize", "*currency* *money*"),
    ("mount_uploader", ""),
    ("multisearchable", "*pg_search*"),
    ("paginates_per", ""),
    ("pg_search_scope", "pg_search_*"),
    ("rolify", "*role* is_*"),
    ("searchkick", "*search* reindex* similar"),
    ("strip_attributes", ""),
];

/// The constants of popular gems that are not spelt as their gem is.
#[rustfmt::skip]
const CONSTANTS: &[(&str, &str)] = &[
    ("activestorage", "ActiveStorage"), ("config", "Settings"), ("countries", "ISO3166"), ("devise", "OmniAuth"),
    ("globalid", "GlobalID SignedGlobalID"),
    ("iso-639", "ISO_639"), ("mail", "Mail"), ("solidus_core", "Spree"), ("stackprof", "StackProf"), ("rubyzip", "Zip"),
];

/// Words that many gems' names start with, and that say nothing of a helper.
#[rustfmt::skip]
const COMMON_WORDS: [&str; 22] = [
    "action", "active", "acts", "after", "aws", "date", "email", "fast", "google", "has", "html", "http", "image", "mini",
    "name", "net", "public", "rack", "simple", "time", "user", "with",
];

impl Resolver<'_> {
    /// Whether a gem of the bundle is known to have such a helper. For a slip, a pattern is not enough.
    pub(super) fn is_a_popular_helper(&self, name: &str, is_a_slip: bool) -> bool {
        let bundle = self.parts.files.bundle();
        // An installed gem shows what it has, so that a pattern for anything at all is not needed.
        let is_in_bundle = |gem: &str, names: &str| {
            if names == "*" { bundle.absent().iter().any(|it| it == gem) } else { bundle.has(gem) }
        };
        let is_devises = || {
            let stem = name.trim_end_matches("_path").trim_end_matches("_url");
            let is_a_route =
                stem != name && stem.split('_').count() <= 2 && DEVISE_ROUTES.iter().any(|it| stem.ends_with(it));
            let scopes = self.parts.routes.sets().values().flat_map(|set| &set.devise_scopes);
            let mut of_scopes = scopes.flat_map(|scope| {
                [format!("current_{scope}"), format!("{scope}_signed_in?"), format!("{scope}_session")]
            });
            is_a_route && bundle.has("devise") || of_scopes.any(|it| it == name)
        };
        let has_it = |names: &str| {
            if is_a_slip { names.split_ascii_whitespace().any(|it| it == name) } else { lists(names, name) }
        };
        HELPERS.iter().any(|&(gem, names)| has_it(names) && is_in_bundle(gem, names)) || is_devises()
    }

    /// Whether a gem that is not installed may have this helper, for all that is known of it.
    pub(super) fn may_be_an_absent_gems_helper(&self, name: &str) -> bool {
        let words: Vec<_> = name.trim_end_matches(['?', '!']).split('_').collect();
        let is_named_after = |gem: &String| {
            let own = gem.split(['-', '_']).filter(|word| !matches!(*word, "rails" | "ruby" | "rb"));
            if own.clone().next().is_none_or(|first| !name.contains(first.trim_end_matches('s'))) {
                return false;
            }
            let own: Vec<_> = own.collect();
            let is_telling = own.first().is_some_and(|first| first.len() > 2 && !COMMON_WORDS.contains(first));
            let starts_alike = |word: &&str| {
                own.first().is_some_and(|first| word.trim_end_matches('s') == first.trim_end_matches('s'))
            };
            // The application calls the helpers of the gems that it asks for, and seldom those of their dependencies.
            let is_wanted = || !self.parts.files.bundle().does_without(gem);
            is_telling && words.iter().any(starts_alike) && is_wanted()
                || own.len() > 1 && name.contains(&own.join("_"))
        };
        let is_widely_used = || self.has_absent_gems() && self.other_callers_of(name).nth(WIDELY_USED - 2).is_some();
        self.parts.files.bundle().absent().iter().any(is_named_after) || is_widely_used()
    }

    pub(super) fn may_be_an_absent_gems_constant(&self, name: &str) -> bool {
        let (bundle, flat) = (self.parts.files.bundle(), flattened(name));
        let is_named_after = |gem: &String| {
            let whole = flattened(gem).replace('-', "");
            let plain = whole.trim_start_matches("ruby").trim_end_matches("rails").trim_end_matches("ruby");
            whole == flat || plain == flat || gem.split(['-', '_']).next() == Some(&flat)
        };
        bundle.absent().iter().any(is_named_after)
            || CONSTANTS.iter().any(|&(gem, names)| lists(names, name) && bundle.has(gem))
    }

    /// Whether so many templates have a name that it must come from a gem that is not installed.
    pub(super) fn may_be_widely_known(&self, name: &str) -> bool {
        self.has_absent_gems()
            && self.others_with(name).filter(|path| path.is_template()).nth(WIDELY_USED - 2).is_some()
    }

    /// The other templates in which the name is a helper's, rather than a local's or a record's.
    pub(super) fn other_callers_of(&self, helper: &str) -> impl Iterator<Item = FileId> {
        let (files, views) = (self.parts.files, self.parts.views);
        let calls_it = move |&file: &FileId| {
            let (sheet, other) = (views.sheet(file), self.of(file));
            let may_be_a_local = || other.is_passed(helper) || other.path.is_partial() && other.has_unseen_locals();
            let is_bare = sheet.bare_name(helper).is_some() && (sheet.signature.is_some() || !may_be_a_local());
            is_bare || !sheet.is_whole || sheet.helper_calls.iter().any(|it| it == helper)
        };
        let others = files.with_word(Word::of(helper)).filter(move |&file| files.path(file) != self.path);
        others.filter(move |&file| files.path(file).is_template()).filter(calls_it)
    }

    pub(super) fn has_absent_gems(&self) -> bool {
        !self.parts.files.bundle().absent().is_empty()
    }
}

/// Whether a gem's macro may define the method. None if the macro is not known.
pub(super) fn macro_may_define(name_of_macro: &str, method: &str) -> Option<bool> {
    MACROS.iter().find(|(it, _)| *it == name_of_macro).map(|(_, names)| lists(names, method))
}

fn lists(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|pattern| Pattern::fits(pattern, name))
}
