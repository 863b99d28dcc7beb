//! What other files mean for a template's whitespace: the style sheets, and the places where its text is shown.
//!
//! It is asked only by whoever is about to move whitespace. It must not know what they would change.

mod outlets;
mod style_sheets;

use std::sync::Arc;

use herb_semantic::page::{Application, Destination, Outlet, Shown, Surroundings};
use herb_syntax::Tree;
use rustc_hash::{FxHashMap, FxHashSet};

use self::outlets::{Outlets, may_be_part_of_a_page};
use self::style_sheets::StyleSheets;
use crate::files::{FileId, FilePath, PerFile, Syntax};
use crate::views::{Contact, Side, TemplateSheet, Views};

/// So many callers are followed upwards from one template.
const MAX_CALLERS: usize = 500;

#[derive(Default)]
pub(crate) struct Cache {
    style_sheets: style_sheets::Cache,
    outlets: outlets::Cache,
    /// None for a template to which other files make no difference.
    informed_sheets: PerFile<Option<TemplateSheet>>,
}

impl Cache {
    pub(crate) fn forget_template(&mut self, file: FileId, path: FilePath) {
        self.outlets.forget(file);
        self.informed_sheets = PerFile::default();
        if style_sheets::may_hold_rules(path) {
            *self = Self::default();
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Whitespace<'i> {
    pub(crate) views: Views<'i>,
    pub(crate) cache: &'i Cache,
}

impl<'i> Whitespace<'i> {
    /// The tree's destination with all that is known of it. None if that makes no difference.
    pub(crate) fn informed(self, path: FilePath, tree: &Tree) -> Option<Destination> {
        let known = Destination::of(tree);
        let file = self.views.files.catalog().find(path.0);
        let surroundings = file.map_or(known.surroundings, |file| self.surroundings(file, known.surroundings));
        let (application, matters) = self.application(path, tree);
        (matters || surroundings != known.surroundings).then(|| Destination {
            surroundings,
            application,
            ..known.clone()
        })
    }

    /// With whether it makes any difference to the tree.
    fn application(self, path: FilePath, tree: &Tree) -> (Application, bool) {
        let style_rules = self.style_sheets().rules();
        let follow = |outlet: Outlet| (outlet.clone(), self.outlets().shown(path, outlet));
        let outlets: FxHashMap<Outlet, Shown> = Outlet::all_in(tree).into_iter().map(follow).collect();
        let matters = outlets.values().any(|shown| *shown != Shown::AsProse) || style_rules.may_apply_to(tree.source());
        (Application::Asked { style_rules: style_rules.clone(), outlets: Arc::new(outlets) }, matters)
    }

    /// Adds to what is `known` from the markup of its callers alone.
    fn surroundings(self, file: FileId, known: Surroundings) -> Surroundings {
        // The ends of a page are never kept for its layout's sake.
        let touches = |side: fn(Contact) -> Side| {
            self.views.path(file).is_partial() && self.on_any_chain(file, |contact| side(contact).touches())
        };
        Surroundings {
            is_preformatted: known.is_preformatted || self.on_any_chain(file, |it| it.is_preformatted.then_some(true)),
            touches_before: known.touches_before || touches(|contact| contact.before),
            touches_after: known.touches_after || touches(|contact| contact.after),
        }
    }

    /// Whether the answer is yes where `start` is put, or if there is none, where that template is.
    fn on_any_chain(self, start: FileId, question: impl Fn(Contact) -> Option<bool>) -> bool {
        let (mut waiting, mut seen) = (vec![start], FxHashSet::from_iter([start]));
        while let Some(file) = waiting.pop() {
            let placings = self.views.placings_of(file);
            for (caller, site) in placings.filter(|(caller, _)| may_be_part_of_a_page(self.views.path(*caller))) {
                let sheet = self.informed_sheet(caller).unwrap_or_else(|| self.views.sheet(caller));
                for (contact, reaches_out) in sheet.contacts_at(site) {
                    match question(contact) {
                        Some(true) => return true,
                        None if reaches_out && seen.len() < MAX_CALLERS && seen.insert(caller) => waiting.push(caller),
                        _ => {}
                    }
                }
            }
        }
        false
    }

    fn informed_sheet(self, file: FileId) -> Option<&'i TemplateSheet> {
        let read = || {
            let (path, text) = (self.views.path(file), self.views.files.text(file).ok()?);
            let may_differ = self.views.sheet(file).hands_on_a_render || self.style_sheets().rules().may_apply_to(text);
            let unasked = Some(self.views.destination(path)).filter(|_| may_differ && path.syntax() == Syntax::Erb)?;
            let (application, matters) = self.application(path, &unasked.parse(text).ok()?);
            let informed = matters.then_some(Destination { application, ..unasked })?;
            Some(TemplateSheet::of_template(&informed.parse(text).ok()?))
        };
        self.cache.informed_sheets.get(self.views.files.catalog(), file, read).as_ref()
    }

    fn style_sheets(self) -> StyleSheets<'i> {
        StyleSheets { views: self.views, cache: &self.cache.style_sheets }
    }

    fn outlets(self) -> Outlets<'i> {
        Outlets { views: self.views, style_sheets: self.style_sheets(), cache: &self.cache.outlets }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Index;

    const PAGE: &str = "app/views/teas/show.html.erb";
    const PARTIAL: &str = "app/views/teas/_steps.html.erb";
    const CSS: (&str, &str) = ("app/assets/stylesheets/a.scss", ".poem { white-space: pre } .flash:empty { top: 0 }");

    fn informed(path: &str, files: &[(&str, &str)]) -> Option<Destination> {
        let index = Index::of_files(files);
        let text = index.text(path).unwrap();
        index.informed_destination(path, &index.destination(path).parse(&text).unwrap())
    }

    #[test]
    fn makes_no_difference_to_a_template_that_no_rule_selects() {
        assert!(informed(PAGE, &[CSS, (PAGE, "<p class='poems'></p>")]).is_none());
        assert!(informed(PAGE, &[CSS, (PAGE, "<p class='poem'></p>")]).is_some());
    }

    #[test]
    fn a_rule_may_select_what_a_helper_renders() {
        let css = ("app/assets/stylesheets/a.css", "turbo-frame:empty { top: 0 }");
        assert!(informed(PAGE, &[css, (PAGE, "<%= turbo_frame_tag :cart do %><% end %>")]).is_some());
    }

    #[test]
    fn finds_what_a_style_or_another_block_puts_around_a_partial() {
        let around = |page: &str| {
            let pre = ("app/views/teas/_pre.html.erb", "<pre><%= yield %></pre>");
            let outer = ("app/views/teas/_outer.html.erb", "<%= render 'steps' %>");
            informed(PARTIAL, &[CSS, pre, outer, (PAGE, page), (PARTIAL, "Boil")]).map(|it| it.surroundings)
        };
        assert!(around("<p class='poem'> <%= render 'outer' %> </p>").unwrap().is_preformatted);
        assert!(around("<%= render 'pre' do %> <%= render 'steps' %> <% end %>").unwrap().is_preformatted);
        assert!(around("<p class='flash'><%= render 'steps' %></p>").unwrap().touches_after);
        assert_eq!(around("<p class='poem'></p> <%= render 'steps' %> "), None);
    }

    #[test]
    fn finds_what_a_layout_puts_around_a_page() {
        let controller = ("app/controllers/teas_controller.rb", "class TeasController < ActionController::Base; end");
        let layout = ("app/views/layouts/teas.html.erb", "<style>p { white-space: pre }</style><p><%= yield %></p>");
        assert!(informed(PAGE, &[controller, layout, (PAGE, "Boil")]).unwrap().surroundings.is_preformatted);
    }
}
