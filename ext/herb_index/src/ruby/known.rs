//! What Ruby and Rails themselves have.
//!
//! `rakelib/known_names.rb` writes the tables in `known/`. They are from Ruby 3.1 with Rails 6.1, and from Ruby 4.0 with
//! Rails 8.1.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

pub(crate) type Table = LazyLock<FxHashSet<&'static str>>;

/// The methods of every object, private ones too.
pub(crate) static OF_OBJECTS: Table = LazyLock::new(|| include_str!("known/objects.txt").lines().collect());
/// Those that a view has besides.
pub(crate) static OF_VIEWS: Table =
    LazyLock::new(|| include_str!("known/views.txt").lines().chain(MORE_OF_VIEWS).collect());
/// Those that a record has besides.
pub(crate) static OF_RECORDS: Table =
    LazyLock::new(|| include_str!("known/records.txt").lines().chain(MORE_OF_RECORDS).collect());
/// The public methods of any class.
pub(crate) static OF_ANYTHING: Table = LazyLock::new(|| include_str!("known/methods.txt").lines().collect());
/// Those of the top level.
pub(crate) static CONSTANTS: Table =
    LazyLock::new(|| include_str!("known/constants.txt").lines().chain(FRAMEWORKS).chain(MORE_CONSTANTS).collect());

/// What only a booted application has: the helpers of Action Cable, Action Mailer and Action Text, and debuggers.
#[rustfmt::skip]
const MORE_OF_VIEWS: [&str; 23] = [
    "action_cable_meta_tag", "attachments", "block_format", "byebug", "console", "debugger", "email_address_with_name",
    "format_paragraph", "local_assigns", "mailer", "main_app", "message", "prefix_partial_path_with_controller_namespace",
    "render_action_text_attachment", "render_action_text_attachments", "render_action_text_content", "rich_text_area",
    "rich_text_area_tag", "rich_textarea", "rich_textarea_tag", "route_for", "sanitize_action_text_content", "_routes",
];

/// The same for records, from Global ID, Active Storage and turbo-rails.
#[rustfmt::skip]
const MORE_OF_RECORDS: [&str; 9] = [
    "attachable_sgid", "attachment_changes", "to_gid", "to_gid_param", "to_global_id", "to_sgid", "to_sgid_param",
    "to_signed_global_id", "to_stream_param",
];

/// The same for constants.
const MORE_CONSTANTS: [&str; 3] = ["ActiveStorage", "Bundler", "Open3"];

/// The namespaces of Rails, and of ViewComponent. What they define stands in tables, and is not read.
#[rustfmt::skip]
const FRAMEWORKS: [&str; 14] = [
    "AbstractController", "ActionCable", "ActionController", "ActionDispatch", "ActionMailbox", "ActionMailer", "ActionText",
    "ActionView", "ActiveJob", "ActiveModel", "ActiveRecord", "ActiveSupport", "Rails", "ViewComponent",
];

/// The base classes that bring no templates, translations or instance variables of their own. Rails generates those
/// that start with `Application`, so they count even where the project lacks them.
#[rustfmt::skip]
const PLAIN_BASES: [&str; 10] = [
    "ActionController::API", "ActionController::Base", "ActionMailer::Base", "ActiveRecord::Base", "ApplicationComponent",
    "ApplicationController", "ApplicationMailer", "ApplicationRecord", "Struct", "ViewComponent::Base",
];

pub(crate) fn is_part_of_rails(constant: &str) -> bool {
    FRAMEWORKS.contains(&constant.split(':').next().unwrap_or_default())
}

pub(super) fn is_a_plain_base(class: &str) -> bool {
    PLAIN_BASES.contains(&class)
}

/// Whether all its methods are in the tables.
pub(super) fn is_a_plain_mixin(module: &str) -> bool {
    is_part_of_rails(module) || matches!(module, "Comparable" | "Enumerable" | "ERB::Util" | "Singleton")
}

/// Whether `nil` answers to a method, as it does to `to_s` and `blank?`.
pub fn nil_has(method: &str) -> bool {
    OF_OBJECTS.contains(method)
        || matches!(method, "!" | "!=" | "&" | "==" | "===" | "=~" | "to_a" | "to_d" | "to_f" | "to_h" | "to_i" | "|")
}
