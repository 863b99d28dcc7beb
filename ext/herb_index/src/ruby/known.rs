//! What Ruby and Rails themselves have.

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
    FRAMEWORKS.contains(&constant.split("::").next().unwrap_or_default())
}

pub(super) fn is_a_plain_base(class: &str) -> bool {
    PLAIN_BASES.contains(&class)
}

/// Whether all its methods are in the tables.
pub(super) fn is_a_plain_mixin(module: &str) -> bool {
    is_part_of_rails(module) || matches!(module, "Comparable" | "Enumerable" | "ERB::Util" | "Singleton")
}
