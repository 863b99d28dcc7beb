//! What popular gems define, for where one is not installed or makes its methods at run time.
//!
//! The tables are written out, not generated from the gems, so a row errs on the wide side. Names are separated by spaces, and a `*` stands for any text.

use herb_semantic::action_view::render::Pattern;

use crate::files::Bundle;

type Table = &'static [(&'static str, &'static str)];

/// The helpers that are not named after their gem.
#[rustfmt::skip]
pub(super) const HELPERS: Table = &[
    ("action_policy", "allowed_to? allowance_to authorized_scope authorized policy_for"),
    ("active_link_to", "active_link_to* is_active_link?"),
    ("activeadmin", "*admin_*_path *admin_*_url active_admin_* current_active_admin_user*"),
    ("acts-as-taggable-on", "tag_cloud"),
    ("acts_as_tenant", "current_tenant"),
    ("administrate", "render_field display_resource_name accessible_action? existing_action? authorized_action? \
        namespace resource_name resource_class sort_order requireness clear_search_params sanitized_order_params \
        application_title"),
    ("ahoy_matey", "ahoy current_visit amp_event"),
    ("alchemy_cms", "*element* render_* current_alchemy_* language_links page_* show_alchemy_page_*"),
    ("apexcharts", "*_chart"),
    ("authie", "auth_session current_user logged_in?"),
    ("awesome_nested_set", "*nested_set_options"),
    ("bh", "alert_box button dropdown glyphicon horizontal icon modal nav navbar panel panel_row progress_bar \
        vertical"),
    ("blacklight", "*blacklight* document_* render_* search_* current_* *facet* *_catalog_* *solr_document* \
        application_name"),
    ("bootstrap_form", "bootstrap_form_* bootstrap_fields*"),
    ("breadcrumbs_on_rails", "*_breadcrumb* breadcrumbs"),
    ("bullet_train", "*"),
    ("cable_ready", "updates_for updates_for_if"),
    ("cancancan", "can? cannot? current_ability"),
    ("cells-rails", "cell concept"),
    ("chartkick", "*_chart timeline"),
    ("ckeditor", "cktext_area*"),
    ("clearance", "current_user signed_in? signed_out? sign_*_path sign_*_url *password*_path *password*_url \
        session_path users_path session_url user_path user_url users_url"),
    ("cloudinary", "cl_*"),
    ("cocoon", "link_to_*_association"),
    ("comfortable_media_surfer", "cms_*"),
    ("comfortable_mexican_sofa", "cms_*"),
    ("crummy", "add_crumb render_crumbs crumbs"),
    ("decidim-core", "*"),
    ("devise", "is_navigational_format? resource resource_name resource_class resource_params scope_name signed_in? \
        warden signed_in_resource devise_* omniauth_*_path omniauth_*_url after_sign_*_path_for signed_in_root_path \
        stored_location_for"),
    ("devise_invitable", "current_inviter"),
    ("devise_masquerade", "*masquerade*"),
    ("devise_token_auth", "current_user user_signed_in?"),
    ("doorkeeper", "current_resource_owner"),
    ("dotiw", "distance_of_time*"),
    ("dynamic_form", "error_message*"),
    ("fast_gettext", "_ n_ s_ N_ Nn_ p_ np_ ns_ d_ dn_ D_"),
    ("font-awesome-rails", "fa_*"),
    ("font-awesome-sass", "icon"),
    ("font_awesome5_rails", "fa_* fab_* fad_* fal_* far_* fas_*"),
    ("formtastic", "semantic_*"),
    ("futurism", "futurize"),
    ("gds-sso", "current_user user_signed_in?"),
    ("gettext", "_ n_ s_ N_ Nn_ p_ np_ ns_"),
    ("gmaps4rails", "gmaps*"),
    ("gon", "include_gon*"),
    ("google-analytics-rails", "analytics_*"),
    ("google_visualr", "render_chart"),
    ("govuk_design_system_formbuilder", "govuk_*"),
    ("gretel", "breadcrumb* parent_breadcrumb with_breadcrumb"),
    ("haml", "*haml* find_and_preserve preserve surround precede succeed list_of"),
    ("has_scope", "current_scopes"),
    ("high_voltage", "page_path page_url"),
    ("hotwire_combobox", "*combobox*"),
    ("hyrax", "*"),
    ("importmap-rails", "javascript_import* javascript_inline_importmap_tag javascript_module_preload_tag"),
    ("inherited_resources", "*resource* collection collection_* parent parent? parent_* association_chain smart_*"),
    ("kaminari", "paginate page_entries_info link_to_*_page next_page_* prev_page_* previous_page_* path_to_*_page \
        rel_next_prev_link_tags"),
    ("komponent", "component component_with_doc c"),
    ("lazy_high_charts", "high_chart high_stock"),
    ("leaflet-rails", "map"),
    ("loaf", "breadcrumb breadcrumb_trail breadcrumbs?"),
    ("local_time", "local_time* local_date local_relative_time"),
    ("mapkick-rb", "js_map area_map"),
    ("meta-tags", "*meta_tags title description keywords noindex nofollow refresh display_title"),
    ("monban", "current_user signed_in?"),
    ("money-rails", "*money* currency_symbol"),
    ("mountain_view", "render_component"),
    ("nested_form", "*nested_form_for"),
    ("nice_partials", "partial"),
    ("pretender", "true_*"),
    ("primer_view_components", "primer_*"),
    ("propshaft", "*_stylesheets_paths"),
    ("prototype-rails", "*remote* *_function observe_* update_page* visual_effect"),
    ("public_activity", "render_activit* single_content_for"),
    ("pundit", "policy policy_scope"),
    ("rails-jquery-autocomplete", "autocomplete_field*"),
    ("rails-timeago", "timeago_*"),
    ("rails3-jquery-autocomplete", "autocomplete_field*"),
    ("rails_autolink", "auto_link"),
    ("rails_bootstrap_navbar", "navbar*"),
    ("rails_icons", "icon encoded_icon sprite_icon"),
    ("rails_warden", "user current_user authenticated? logged_in? warden"),
    ("ransack", "search_form_* sort_link sort_url turbo_search_form_for"),
    ("react-rails", "react_component"),
    ("react_on_rails", "react_component* redux_store*"),
    ("record_tag_helper", "content_tag_for div_for"),
    ("refile", "attachment_*"),
    ("refinerycms-core", "*"),
    ("rinku", "auto_link"),
    ("rodauth-rails", "current_account"),
    ("secure_headers", "nonced_* hashed_* content_security_policy_*"),
    ("serviceworker-rails", "serviceworker*"),
    ("shakapacker", "*_pack_* current_shakapacker_instance"),
    ("simple-navigation", "render_navigation active_navigation_*"),
    ("simple_calendar", "calendar month_calendar week_calendar"),
    ("simple_form", "simple_fields_for"),
    ("solidus_core", "*"),
    ("sorcery", "current_user logged_in?"),
    ("split", "ab_*"),
    ("spree", "*"),
    ("sprockets-rails", "asset_digest* assets_* debug_assets resolve_asset_path"),
    ("the_sortable_tree", "build_server_tree"),
    ("turbo-rails", "turbo_* hotwire_native_app?"),
    ("twitter-bootstrap-rails", "badge drop_down* glyph menu_* modal_* nav_bar render_breadcrumbs"),
    ("vanilla_nested", "link_to_*_nested"),
    ("view_component", "component"),
    ("webpacker", "*_pack_*"),
    ("wice_grid", "grid *_grid* grid_*"),
    ("wicked", "*wizard_* step *_step *_step? steps"),
    ("will_paginate", "page_entries_info paginated_section"),
];

/// The instance variables that a gem may set in any controller or mailer.
#[rustfmt::skip]
pub(super) const INSTANCE_VARIABLES: Table = &[
    ("active_scaffold", "@record @records @page"),
    ("alchemy_cms", "@page"),
    ("devise", "@minimum_password_length @resource"),
    ("exception_notification", "@backtrace @data @env @exception @kontroller @options @request @sections @timestamp"),
    ("geared_pagination", "@page"),
    ("meta-tags", "@page_title @page_description @page_keywords"),
    ("trailblazer-rails", "@form @model @result"),
    ("wicked", "@step @next_step @previous_step"),
];

/// The constants that are not spelt as their gem is.
#[rustfmt::skip]
pub(super) const CONSTANTS: Table = &[
    ("activestorage", "ActiveStorage"),
    ("city-state", "CS"),
    ("config", "Settings"),
    ("countries", "ISO3166"),
    ("ddtrace", "Datadog"),
    ("devise", "OmniAuth"),
    ("gemoji", "Emoji"),
    ("globalid", "GlobalID SignedGlobalID"),
    ("iso-639", "ISO_639"),
    ("kt-paperclip", "Paperclip"),
    ("libxml-ruby", "XML"),
    ("mail", "Mail"),
    ("rmagick", "Magick"),
    ("ros-apartment", "Apartment"),
    ("rubyzip", "Zip"),
    ("solidus_core", "Spree"),
    ("stackprof", "StackProf"),
    ("will_paginate-bootstrap", "BootstrapPagination"),
];

/// The methods that a gem gives every record.
#[rustfmt::skip]
pub(super) const OF_RECORDS: Table = &[
    ("amoeba", "amoeba_*"),
    ("deep_cloneable", "deep_clone"),
    ("draper", "decorate decorated* decorator_class* applied_decorators"),
    ("enum_help", "*_i18n"),
    ("flipper", "flipper_*"),
    ("paranoia", "paranoid?"),
];

/// Those that it gives every model and relation.
#[rustfmt::skip]
pub(super) const OF_RELATIONS: Table = &[
    ("active_record_union", "union*"),
    ("cancancan", "accessible_by"),
    ("draper", "decorate"),
    ("enum_help", "*_i18n"),
    ("groupdate", "group_by_*"),
    ("hightop", "top"),
    ("kaminari", "page per padding total_* *_page *_page? *_per_page out_of_range? entry_name without_count"),
    ("ransack", "ransack* result search"),
    ("will_paginate", "page paginate* total_* *_page out_of_bounds?"),
];

/// What a gem's objects are usually called, where a model may well have the same name.
#[rustfmt::skip]
pub(super) const OBJECTS: Table = &[
    ("ahoy_matey", "event visit"),
    ("braintree", "customer plan subscription transaction"),
    ("doorkeeper", "application token"),
    ("geared_pagination", "page"),
    ("good_job", "job"),
    ("noticed", "event notification"),
    ("octokit", "commit issue pull_request release repo repository"),
    ("paper_trail", "version"),
    ("pay", "charge customer payment_method subscription"),
    ("sidekiq", "job process queue worker"),
    ("solid_queue", "job process queue"),
    ("stripe", "card charge coupon customer invoice payment* plan price product subscription"),
];

/// The methods that a macro gives a record, besides the ones that are named after its arguments.
#[rustfmt::skip]
const MACROS: Table = &[
    ("aasm", "aasm*"),
    ("acts_as_list", "first? last? *_item *_items in_list? move_* default_position* *_in_list* insert_at* *_position \
        remove_from_list *listify*"),
    ("acts_as_paranoid", "*deleted* paranoia_* really_* restore* recover*"),
    ("acts_as_taggable", "tag* *_tags* base_tags"),
    ("acts_as_taggable_on", "tag* *_list *_tags* *_counts"),
    ("acts_as_tenant", "account"),
    ("algoliasearch", "*algolia* *index* highlight_result snippet_result"),
    ("attr_encrypted", "encrypt* decrypt*"),
    ("audited", "*audit* revision*"),
    ("auto_strip_attributes", ""),
    ("counter_culture", ""),
    ("default_value_for", ""),
    ("devise", "*password* *confirm* *remember* *lock* *invit* *authenticat* *devise* *otp* timedout? inactive_message \
        timeout_in *attempt* *tracked*"),
    ("friendly_id", "*friendly_id* slugs"),
    ("geocoded_by", "*geocod* nearbys *distance* bearing* to_coordinates"),
    ("has_ancestry", "*ancest* *parent* *child* *sibling* *descendant* root* is_* path* depth subtree* indirect* leaf? \
        leaves only_child?"),
    ("has_attached_file", "attachment_definitions"),
    ("has_closure_tree", "*ancest* *parent* *child* *sibling* *descendant* root* leaf? leaves *depth* *level* *tree* \
        *path*"),
    ("has_delegated_json", ""),
    ("has_encrypted", ""),
    ("has_object", ""),
    ("has_paper_trail", "version* paper_trail*"),
    ("has_person_name", "name"),
    ("has_prefix_id", "*prefix_id*"),
    ("is_gravtastic", "gravatar_*"),
    ("max_paginates_per", ""),
    ("meilisearch", "ms_* *index* formatted"),
    ("memoize", "*memo*"),
    ("monetize", "*currency* *money*"),
    ("mount_uploader", ""),
    ("mount_uploaders", ""),
    ("multisearchable", "*pg_search*"),
    ("nilify_blanks", ""),
    ("paginates_per", ""),
    ("performs", "*_later*"),
    ("pg_search_scope", "pg_search_*"),
    ("phony_normalize", "normalized_*"),
    ("positioned", "*_position"),
    ("ransack_alias", ""),
    ("ransacker", ""),
    ("rolify", "*role* is_*"),
    ("searchkick", "*search* reindex* similar"),
    ("sig", ""),
    ("strip_attributes", ""),
    ("translates", "*translat* *locale* *globalize* *mobility*"),
    ("typesense", "*typesense* *index*"),
    ("update_index", ""),
];

/// Those that a module gives a record, by how its name starts.
#[rustfmt::skip]
const MIXINS: Table = &[
    ("AASM", "aasm*"),
    ("ActiveStorage", ""),
    ("AfterCommitEverywhere", ""),
    ("AlgoliaSearch", "*algolia*"),
    ("Clearance::User", "*password* *token* authenticated? email_optional?"),
    ("Discard::Model", "*discard* kept?"),
    ("Gravtastic", "gravatar_*"),
    ("Hashid::Rails", "hashid *_id"),
    ("MeiliSearch", "ms_*"),
    ("Meilisearch", "ms_*"),
    ("PgSearch", "*pg_search*"),
    ("PublicActivity", "*activit*"),
    ("Turbo", "*broadcast*"),
    ("Typesense", "*typesense*"),
];

/// How the modules start that give controllers and views nothing but what the tables have.
#[rustfmt::skip]
const TABULATED: [&str; 10] =
    ["ActionPolicy", "ActiveStorage", "CanCan", "Clearance", "Devise", "Kaminari", "Pagy", "Pundit", "Turbo", "Wicked"];

/// Whether a table has the name under a gem of the bundle.
pub(super) fn has(table: Table, name: &str, bundle: &Bundle) -> bool {
    table.iter().any(|&(gem, names)| lists(names, name) && bundle.has(gem))
}

/// Whether a gem's macro may define the method. None if the macro is not known.
pub(super) fn macro_may_define(name_of_macro: &str, method: &str) -> Option<bool> {
    MACROS.iter().find(|(it, _)| *it == name_of_macro).map(|(_, names)| lists(names, method))
}

/// The same for a module that a model includes.
pub(super) fn mixin_may_define(module: &str, method: &str) -> Option<bool> {
    MIXINS.iter().find(|(start, _)| module.starts_with(start)).map(|(_, names)| lists(names, method))
}

/// Whether nothing is known of what a module gives a controller or a view.
pub(super) fn is_a_stranger(module: &str) -> bool {
    !TABULATED.iter().any(|start| module.starts_with(start))
}

pub(super) fn lists(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|pattern| Pattern::fits(pattern, name))
}
