//! The Stimulus name at a place, the names that could stand there, and where else it is used.

use herb_semantic::stimulus::{Feature, Mention, Written};
use herb_syntax::{Span, Tree};

use super::{NameKind, Occurrence, Resolver};
use crate::Index;
use crate::files::Syntax;

impl<'i> Resolver<'i> {
    pub fn stimulus_name_at(&self, tree: &Tree, offset: usize) -> Option<Occurrence<'i>> {
        let is_here = |written: &Written| written.span.contains(Span::empty(offset));
        Mention::all_in(tree).iter().find_map(|mention| self.stimulus_names(mention, is_here).pop())
    }

    /// Its controller and its feature, as far as they are wanted and found.
    fn stimulus_names(&self, mention: &Mention, is_wanted: impl Fn(&Written) -> bool) -> Vec<Occurrence<'i>> {
        let occurrence = |written: &Written, definition| Occurrence {
            name: written.name.clone(),
            span: written.span,
            definitions: vec![definition],
        };
        let controller = Some(&mention.controller).filter(|it| is_wanted(it));
        let controller = controller.and_then(|it| Some(occurrence(it, self.stimulus_controller(mention).found()?)));
        let feature = mention.feature.as_ref().map(|(_, written)| written).filter(|it| is_wanted(it));
        let feature = feature.and_then(|it| Some(occurrence(it, self.stimulus_feature(mention).found()?)));
        controller.into_iter().chain(feature).collect()
    }

    /// With where the name starts. None unless a controller, a method or a target is named at the offset.
    pub fn stimulus_alternatives_at(&self, tree: &Tree, offset: usize) -> Option<(Vec<(String, NameKind<'i>)>, usize)> {
        const OF_STIMULUS: [&str; 5] = ["connect", "constructor", "disconnect", "dispatch", "initialize"];

        let is_here = |written: &Written| written.span.range().contains(&offset);
        Mention::all_in(tree).iter().find_map(|mention| {
            let (mut names, kind, written): (Vec<_>, _, _) = match &mention.feature {
                Some((feature @ (Feature::Method | Feature::Target), written)) if is_here(written) => {
                    let controllers = self.controllers_of(mention);
                    let members = controllers.iter().flat_map(|it| it.members(*feature)).map(|(name, ..)| name);
                    let is_offered = |name: &&str| *feature == Feature::Target || !OF_STIMULUS.contains(name);
                    (members.filter(is_offered).collect(), NameKind::Stimulus(feature.noun()), written)
                }
                None | Some((Feature::Method, _)) if is_here(&mention.controller) => {
                    (self.parts.stimulus.identifiers().collect(), NameKind::Stimulus("controller"), &mention.controller)
                }
                _ => return None,
            };
            names.sort_unstable();
            names.dedup();
            Some((names.into_iter().map(|name| (name.to_owned(), kind)).collect(), written.span.start()))
        })
    }
}

impl Index {
    /// The places in ERB templates that name the same controller or feature.
    pub fn stimulus_references(&self, wanted: &Occurrence) -> Vec<(&str, Span)> {
        let spellings = [wanted.name.clone(), wanted.name.replace('-', "_")];
        let mut places = Vec::new();
        for (file, path) in self.files.catalog().all().filter(|(_, path)| path.syntax() == Syntax::Erb) {
            let text = self.files.text(file).ok().filter(|text| spellings.iter().any(|it| text.contains(it)));
            let Some(tree) = text.and_then(|text| self.destination(path.0).parse(text).ok()) else { continue };
            let resolver = self.resolver(path.0);
            for mention in Mention::all_in(&tree) {
                let namesakes = resolver.stimulus_names(mention, |written| written.name == wanted.name);
                let same = namesakes.into_iter().filter(|it| it.definitions == wanted.definitions);
                places.extend(same.map(|it| (path.0, it.span)));
            }
        }
        places
    }
}
