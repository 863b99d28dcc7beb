//! A registered class with its ancestors.

use herb_semantic::stimulus::Feature;
use herb_syntax::Span;

use super::Stimulus;
use super::modules::Referent;
use super::registry::Registration;
use super::script::{Class, Script};
use super::words::squeezed;

/// Classes may extend each other in a circle.
const MAX_ANCESTORS: usize = 32;

/// The methods of Stimulus's own `Controller`.
const INHERITED: [&str; 4] = ["connect", "disconnect", "dispatch", "initialize"];

pub(crate) struct Controller<'i> {
    /// Where its class is written, or else where it is registered.
    pub(crate) path: &'i str,
    pub(crate) span: Span,
    /// Itself first, each with its path and script.
    pub(super) classes: Vec<(&'i str, &'i Script, &'i Class)>,
    /// Whether those go all the way up to Stimulus's own.
    is_whole: bool,
    pub(super) is_from_a_package: bool,
}

/// Whether a controller may have more than is written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Openness {
    Closed,
    /// A mixin may add a few methods.
    Ajar,
    Open,
}

impl<'i> Stimulus<'i> {
    pub(super) fn controller(self, registration: &'i Registration) -> Controller<'i> {
        let mut referent = self.follow(&registration.path, &registration.class);
        let (path, span) = match referent {
            Referent::Class(path, class) => (path, Span::empty(class.span.start())),
            Referent::Obscure(path) => (path, Span::default()),
            Referent::Root | Referent::Package(_) => (registration.path.as_str(), Span::default()),
        };
        let is_from_a_package = matches!(referent, Referent::Package(_)) && !registration.is_by_path;
        let mut classes = Vec::new();
        while let Referent::Class(path, class) = referent {
            classes.push((path, self.script(path), class));
            let base = class.base.as_ref().filter(|_| classes.len() < MAX_ANCESTORS);
            referent = base.map_or(Referent::Obscure(path), |base| self.follow(path, base));
        }
        if let Referent::Obscure(path) = referent {
            self.warn_if_unreadable(path);
        }
        Controller { path, span, classes, is_whole: matches!(referent, Referent::Root), is_from_a_package }
    }

    /// Whether its scripts have `nameTarget`, `hasNameTarget` or the like.
    pub(crate) fn asks_for_target(self, controller: &Controller, name: &str) -> bool {
        let property = format!("{}target", squeezed(name));
        let mut texts = controller.classes.iter().filter_map(|(path, ..)| self.text(path).ok());
        texts.any(|text| squeezed(text).contains(&property))
    }
}

impl<'i> Controller<'i> {
    /// Each with its file and its place there, its own first.
    pub(crate) fn members(&self, feature: Feature) -> impl Iterator<Item = (&'i str, &'i str, Span)> {
        let written = self.classes.iter().flat_map(move |&(path, _, class)| {
            class
                .members
                .iter()
                .filter(move |it| it.feature == feature)
                .map(move |it| (it.name.as_str(), path, it.span))
        });
        let inherited = INHERITED.into_iter().filter(move |_| feature == Feature::Method);
        written.chain(inherited.map(|name| (name, self.path, self.span)))
    }

    pub(crate) fn openness(&self, feature: Feature) -> Openness {
        let of_class = |(_, script, class): &(&str, &Script, &Class)| {
            if class.computed.contains(&feature) || script.patched.contains(&feature) {
                Openness::Open
            } else if class.takes_mixins && feature == Feature::Method {
                Openness::Ajar
            } else {
                Openness::Closed
            }
        };
        self.classes.iter().map(of_class).max().filter(|_| self.is_whole).unwrap_or(Openness::Open)
    }
}
