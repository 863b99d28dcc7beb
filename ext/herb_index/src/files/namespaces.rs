//! Where the views and translations of a gem lie, as far as its name says.

use super::bundle::Bundle;
use super::path::FilePath;

/// The first folder of a well-known gem's views, or the first key of its translations, and how the gem's name starts.
#[rustfmt::skip]
const NAMESPACES: [(&str, &str); 24] = [
    ("action_mailbox", "actionmailbox"), ("action_text", "actiontext"), ("active_admin", "activeadmin"),
    ("active_storage", "activestorage"), ("administrate", "administrate"), ("blacklight", "blacklight"),
    ("catalog", "blacklight"), ("devise", "devise"), ("doorkeeper", "doorkeeper"), ("fields", "administrate"),
    ("kaminari", "kaminari"), ("pagy", "pagy"), ("rails_admin", "rails_admin"), ("simple_form", "simple_form"),
    ("spree", "solidus"), ("spree", "spree"), ("will_paginate", "will_paginate"), ("themes", "bullet_train"),
    ("shared", "bullet_train"), ("shared", "blacklight"), ("alchemy", "alchemy_cms"), ("refinery", "refinerycms"),
    ("comfy", "comfortable_m"), ("records", "hyrax"),
];

/// What well-known gems have outside a namespace of their own: how their keys start.
#[rustfmt::skip]
const STRAY_KEYS: [(&str, &[&str]); 7] = [
    ("cancancan", &["unauthorized.default"]),
    ("clearance", &[
        "clearance_mailer", "flashes", "helpers.label", "layouts.application.sign_in", "layouts.application.sign_out",
        "passwords", "sessions.form", "sessions.new", "users.new",
    ]),
    ("devise-i18n", &["activerecord.attributes.user", "activerecord.models.user"]),
    ("dynamic_form", &["errors.template"]),
    ("i18n-country-translations", &["countries"]),
    ("rails-i18n", &["errors.template", "i18n"]),
    ("responders", &["flash.actions"]),
];

/// The same for their partials.
const STRAY_PARTIALS: [(&str, &[&str]); 2] =
    [("clearance", &["sessions/_form", "users/_form"]), ("hyrax", &["_flash_msg"])];

/// All the partials of the gems whose views are most often copied into an application, by their first folder.
const PARTIALS: [(&str, &[&str]); 3] = [
    ("devise", &["error_messages", "links"]),
    ("doorkeeper", &["delete_form", "form"]),
    ("kaminari", &["first_page", "gap", "last_page", "next_page", "page", "paginator", "prev_page"]),
];

impl Bundle {
    /// Whether a gem that is not installed is likely to have views in this folder, or translations under this key.
    pub(crate) fn may_own(&self, namespace: &str) -> bool {
        let known: Vec<_> = NAMESPACES.iter().filter(|(it, _)| *it == namespace).map(|&(_, gem)| gem).collect();
        let is_named_so = |gem: &str| {
            let Some((start, rest)) = gem.split_at_checked(namespace.len()) else { return false };
            let spelt = start.bytes().map(|it| if it == b'-' { b'_' } else { it });
            spelt.eq(namespace.bytes()) && (matches!(rest, "" | "_rails" | "_core") || rest.starts_with('-'))
        };
        // Extensions add to the namespace of a gem, but the gem does not count on them.
        let is_the_projects = self.own().iter().any(|gem| is_named_so(gem) || known.contains(&gem.as_str()));
        !is_the_projects
            && self.absent().iter().any(|gem| is_named_so(gem) || known.iter().any(|start| gem.starts_with(start)))
    }

    pub(crate) fn may_own_view(&self, virtual_path: &str) -> bool {
        let below_layouts = virtual_path.strip_prefix("layouts/").unwrap_or(virtual_path);
        let first = below_layouts.split_once('/').map(|(first, _)| first);
        first.is_some_and(|first| self.may_own(first) && namespace_may_have(first, FilePath(virtual_path)))
            || self.of_absent_gems(&STRAY_PARTIALS).any(|it| it == virtual_path)
    }

    /// How the keys start that gems which are not installed have outside their namespaces.
    pub(crate) fn stray_keys(&self) -> impl Iterator<Item = &'static str> {
        self.of_absent_gems(&STRAY_KEYS)
    }

    /// Whether a gem that is not installed has these words in its name, as `acme_design_system` has `design_system`.
    pub(crate) fn has_one_named_after(&self, namespace: &str) -> bool {
        let words = format!("_{namespace}_");
        self.absent().iter().any(|gem| format!("_{}_", gem.replace('-', "_")).contains(&words))
    }

    fn of_absent_gems(&self, table: &'static [(&str, &[&str])]) -> impl Iterator<Item = &'static str> {
        let rows = table.iter().filter(|(gem, _)| self.absent().iter().any(|it| it == gem));
        rows.flat_map(|(_, names)| names.iter().copied())
    }
}

/// Whether the gem of this namespace may have a template of this name, in whatever folder.
pub(crate) fn namespace_may_have(namespace: &str, template: FilePath) -> bool {
    let known = PARTIALS.iter().find(|(it, _)| *it == namespace).filter(|_| template.is_partial());
    known.is_none_or(|(_, partials)| partials.contains(&template.base_name()))
}
