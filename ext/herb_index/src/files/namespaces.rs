//! Where the views and translations of a gem lie, as far as its name says.

use super::bundle::Bundle;
use super::path::FilePath;

/// The first folder of a well-known gem's views, or the first key of its translations, and how the gem's name starts.
#[rustfmt::skip]
const NAMESPACES: [(&str, &str); 19] = [
    ("action_mailbox", "actionmailbox"), ("action_text", "actiontext"), ("active_admin", "activeadmin"),
    ("active_storage", "activestorage"), ("administrate", "administrate"), ("blacklight", "blacklight"),
    ("catalog", "blacklight"), ("devise", "devise"), ("doorkeeper", "doorkeeper"), ("fields", "administrate"),
    ("kaminari", "kaminari"), ("pagy", "pagy"), ("rails_admin", "rails_admin"), ("simple_form", "simple_form"),
    ("spree", "solidus"), ("spree", "spree"), ("will_paginate", "will_paginate"), ("themes", "bullet_train"),
    ("shared", "bullet_train"),
];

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
    }
}

/// Whether the gem of this namespace may have a template of this name, in whatever folder.
pub(crate) fn namespace_may_have(namespace: &str, template: FilePath) -> bool {
    let known = PARTIALS.iter().find(|(it, _)| *it == namespace).filter(|_| template.is_partial());
    known.is_none_or(|(_, partials)| partials.contains(&template.base_name()))
}
