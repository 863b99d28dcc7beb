//! The ways to a page besides a render that names it: a route, a mailer's action, a gem, a computed name.

use herb_semantic::action_view::render::{Name, Pattern};

use super::Unused;
use crate::files::{FileId, FilePath, Word};
use crate::routes::Route;
use crate::ruby::Body;
use crate::views::Owner;

/// The pages that a gem's own controller or mailer renders from the application's folders.
#[rustfmt::skip]
const OF_GEMS: [(&str, &str); 14] = [
    ("clearance", "sessions/*"), ("clearance", "passwords/*"), ("clearance", "users/new"), ("clearance", "clearance_mailer/*"),
    ("devise", "*/sessions/*"), ("devise", "*/passwords/*"), ("devise", "*/registrations/*"), ("devise", "*/confirmations/*"),
    ("devise", "*/unlocks/*"), ("devise", "*/invitations/*"), ("devise", "*/mailer/*"), ("high_voltage", "pages/*"),
    ("rodauth-rails", "rodauth*"), ("sitepress-rails", "*"),
];

impl<'i> Unused<'i> {
    pub(super) fn may_be_asked_for(self, page: FileId) -> bool {
        let (views, path) = (self.parts.views, self.parts.files.path(page));
        let is_a_components = self.parts.files.catalog().find(&format!("{}.rb", path.stem())).is_some();
        let is_an_actions = path.root().is_some_and(|root| root.ends_with("/views/")) && !path.is_under("layouts");
        !is_an_actions
            || is_a_components
            || self.application_of(path).is_none()
            || views.has_unseen_callers(page)
            || views.directory().names_of(path).into_iter().any(|name| self.may_lead_to(name))
    }

    fn may_lead_to(self, name: &str) -> bool {
        let (folder, action) = (FilePath(name).folder(), FilePath(name).file_name());
        let is_a_gems = |(gem, pages): &(&str, &str)| Pattern::fits(pages, name) && self.parts.files.bundle().has(gem);
        let owners = self.parts.views.owners().all().map(|(_, owner)| owner);
        // A name with a folder in it is looked for below the controller's too.
        let looks_there = |it: &String| Pattern::fits(it, folder) || folder.starts_with(&format!("{it}/"));
        let mut owners = owners.filter(|owner| owner.folders.iter().any(looks_there));
        let has_no_owner = self.parts.views.owners().of_folder(folder).is_none();
        // Rails' own controller renders those in `pwa`.
        matches!(folder, "" | "pwa")
            || OF_GEMS.iter().any(is_a_gems)
            || self.routes_to(folder).any(|route| takes(route, action))
            || has_no_owner && self.mentions().has_literal(folder)
            || self
                .mentions()
                .patterns
                .iter()
                .any(|it| it.contains('/') && !it.starts_with('*') && Pattern::fits(it, name))
            || owners.any(|owner| self.may_render(owner, folder, action))
            || self.may_be_rendered_from_afar(name)
    }

    /// As by `render "#{area}/index"`, which need not stay in its controller's folders, or by a job's
    /// `TeasController.render :label`.
    fn may_be_rendered_from_afar(self, name: &str) -> bool {
        let sites = self.parts.ruby.sheets_with("render").flat_map(|sheet| &sheet.renders);
        sites.filter(|site| !site.render.is_partial).any(|site| match &site.render.name {
            Name::Pattern(pattern) => pattern.0.contains('/') && pattern.matches(name),
            Name::Literal(action) => !site.is_on_self && action == FilePath(name).file_name(),
            Name::Computed(_) => false,
        })
    }

    fn may_render(self, owner: &Owner, folder: &str, action: &str) -> bool {
        let (files, ancestry) = (self.parts.files, self.parts.ruby.ancestry(&owner.module));
        let file_of = |body: &Body| files.catalog().find(&body.path);
        let has_word =
            |word| ancestry.bodies().filter_map(|it| file_of(it)).any(|it| files.has_word(it, Word::of(word)));
        let computes_a_name = |body: &Body| {
            let mut renders = file_of(body).into_iter().flat_map(|file| &self.parts.ruby.sheet(file).renders);
            renders.any(|it| !it.render.is_partial && matches!(it.render.name, Name::Computed(_)))
        };
        let is_open = |body: &Body| {
            computes_a_name(body) && (body.name == owner.module.name || !body.is_a_class() || has_word(action))
        };
        if ancestry.bodies().any(|body| is_open(body)) || ancestry.has_an_unseen_base() || has_word("Wicked") {
            return true;
        }
        if !owner.folders.iter().any(|it| Pattern::fits(it, folder)) {
            return false;
        }
        let makes_it = |body: &Body| body.computed_names().any(|it| Pattern::fits(it, action));
        if owner.is_mailer {
            return has_word(action) || has_word("method_missing") || ancestry.bodies().any(|body| makes_it(body));
        }
        // The responders gem shows a form again by itself.
        matches!(action, "new" | "edit") && has_word("respond_with")
            || self.routes_to(&owner.folders[0]).any(|route| takes(route, action))
            || self.may_have_unseen_routes(owner, action)
    }

    /// As the controller of `exceptions_app` has, or one that a gem's macro draws the routes of.
    fn may_have_unseen_routes(self, owner: &Owner, action: &str) -> bool {
        let (sets, ruby) = (self.parts.routes.sets(), self.parts.ruby);
        let class = owner.module.name.rsplit("::").next().unwrap_or_default();
        let is_dispatched_to = || {
            let mut files = self.parts.files.ruby_with_word(Word::of(class));
            files.any(|file| self.parts.files.text(file).is_ok_and(|text| text.contains(&format!("{class}.action"))))
        };
        let is_in_the_routes = |word: &str| ruby.sheets_with(word).any(|sheet| sheet.path.contains("config/routes"));
        let is_unrouted = self.routes_to(&owner.folders[0]).next().is_none();
        let are_incomplete = sets.values().flat_map(|set| &set.patterns).any(|it| matches!(it.as_str(), "*" | "**"));
        sets.is_empty()
            || is_dispatched_to()
            || is_unrouted && is_in_the_routes(FilePath(&owner.folders[0]).file_name())
            || are_incomplete && ruby.ancestry(&owner.module).member(action).is_some()
    }

    fn routes_to(self, folder: &str) -> impl Iterator<Item = &'i Route> {
        self.parts.routes.sets().values().flat_map(move |set| set.leading_to(folder))
    }
}

fn takes(route: &Route, action: &str) -> bool {
    route.path.contains(":action") || route.action.as_deref().is_none_or(|it| Pattern::fits(it, action))
}
