//! The locals of a template that has no signature, as its callers pass them.

use herb_semantic::action_view::render::Render;

use super::Resolver;
use crate::ruby::Ancestry;
use crate::spelling::{is_a_slip, nearest};

/// A local that a partial reads whenever it runs, and that a render does not pass.
#[derive(Clone, Debug, PartialEq)]
pub struct LeftOut<'i> {
    pub name: &'i str,
    pub partial: &'i str,
    pub line: u32,
    /// The local that the render passes in its place.
    pub misspelt_as: Option<String>,
}

impl<'i> Resolver<'i> {
    pub(super) fn passed_locals(&self) -> &[String] {
        self.passed_locals.get_or_init(|| {
            let Some(file) = self.file() else { return Vec::new() };
            // A layout is handed the locals of its page.
            let pages = self.parts.views.graph().pages_in(file);
            let mut names: Vec<_> = pages.chain([file]).flat_map(|it| self.parts.views.passed_locals(it)).collect();
            names.sort_unstable();
            names.dedup();
            names
        })
    }

    pub(super) fn is_passed(&self, name: &str) -> bool {
        self.passed_locals().binary_search_by(|it| it.as_str().cmp(name)).is_ok()
    }

    fn renders_of_it(&self) -> impl Iterator<Item = &'i Render> {
        let views = self.parts.views;
        self.file()
            .into_iter()
            .flat_map(move |file| views.graph().edges_to(file))
            .map(move |edge| views.site(edge.from, edge.site).0)
    }

    /// Whether it has a caller that is not seen, or whose locals are not.
    pub(super) fn has_unseen_locals(&self) -> bool {
        let Some(file) = self.file() else { return true };
        if !self.path.is_partial() {
            return self.renders_of_it().any(|render| render.hides_locals)
                || self.path.is_under("layouts")
                || self.ancestries().any(|it| self.may_add_locals(it))
                || !self.knows_all_owners();
        }
        let uses = self.parts.views.uses(file);
        uses.may_have_more || uses.renders.is_empty() || uses.renders.iter().any(|it| it.render.hides_locals)
    }

    /// By a `render` of its own, or through the responders gem.
    fn may_add_locals(&self, controller: &Ancestry) -> bool {
        controller.bodies().any(|body| {
            let has = |word| self.parts.ruby.file_has_word(body, word);
            has("locals") && (has("respond_with") || body.member("render").or(body.member("default_render")).is_some())
        })
    }

    pub(super) fn may_be_passed_unseen(&self, name: &str) -> bool {
        if self.component().is_some() {
            return false;
        }
        let base_name = self.path.base_name();
        let is_named_after_it =
            name.strip_prefix(base_name).is_some_and(|rest| matches!(rest, "" | "_counter" | "_iteration"));
        let has_no_caller = self.path.is_partial() && self.renders_of_it().next().is_none();
        if is_named_after_it
            && self.file().is_some_and(|file| self.path.is_partial() && self.parts.views.uses(file).is_for_a_record)
        {
            return true;
        }
        // Whoever passes it must spell it.
        (is_named_after_it || has_no_caller || self.others_with(name).next().is_some()) && self.has_unseen_locals()
    }

    /// Whether a caller passes a local that the template never reads, one slip from this name, which other files have.
    pub(super) fn is_misspelt_by_a_caller(&self, name: &str) -> bool {
        self.file().is_some_and(|file| {
            self.parts.views.sheet(file).bare_name(name).is_some_and(|it| it.needed_on_line.is_some())
        }) && self.renders_of_it().any(|render| self.misspelling_in(render, name).is_some())
    }

    fn misspelling_in<'r>(&self, render: &'r Render, name: &str) -> Option<&'r str> {
        let sheet = self.parts.views.sheet(self.file()?);
        let unread = render.locals.iter().map(|local| local.name.as_str()).filter(|it| sheet.bare_name(it).is_none());
        let is_the_rarer =
            |written: &&str| self.others_with(written).take(3).count() <= self.others_with(name).take(3).count();
        nearest(name, unread)
            .filter(|written| is_a_slip(written, name) && (self.is_passed(name) || is_the_rarer(written)))
    }

    /// What the partials of a render in this template need and are not given.
    pub fn locals_left_out(&self, render: &Render) -> Vec<LeftOut<'i>> {
        let is_plain = render.is_direct && render.is_partial && !render.hides_locals && render.name.literal().is_some();
        let paths = is_plain.then(|| self.templates(render).found()).flatten().unwrap_or_default();
        let mut left_out = Vec::new();
        for file in paths.into_iter().filter_map(|path| self.parts.files.catalog().find(path)) {
            let (partial, sheet) = (self.of(file), self.parts.views.sheet(file));
            let given = render.local_names(partial.path.base_name());
            let needed = sheet.bare_names.iter().filter(|it| sheet.signature.is_none() && !given.contains(&it.name));
            for (name, line) in needed.filter_map(|it| Some((it.name.as_str(), it.needed_on_line?))) {
                if self.may_be_a_method(name) {
                    continue;
                }
                let misspelt_as = partial.misspelling_in(render, name).map(str::to_owned);
                // One that nobody passes is reported in the partial.
                if partial.is_passed(name) || misspelt_as.is_some() {
                    left_out.push(LeftOut { name, partial: partial.path.0, line, misspelt_as });
                }
            }
        }
        left_out
    }

    /// For a name that some caller passes as a local, which makes it unlikely to be an unseen gem's.
    pub(super) fn may_be_a_method(&self, name: &str) -> bool {
        self.view_method(name).is_some()
            || super::is_route_name(name) && self.has_a_route_for(name)
            || self.parts.routes.behind_proxy(name, self.application()).is_some()
            || self.is_a_popular_helper(name, false)
            || self.library_method(name).is_some()
            || self.doubt_about_helper(name).is_some()
    }
}
