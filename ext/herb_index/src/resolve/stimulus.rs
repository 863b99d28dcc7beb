//! The names that markup gives to Stimulus: controllers, and their methods, targets, values, classes and outlets.

use herb_semantic::stimulus::{Feature, Mention};

use super::{Definition, Resolver};
use crate::answer::{Answer, Doubt, Meant};
use crate::files::Word;
use crate::spelling::{is_a_slip, nearest};
use crate::stimulus::{Controller, Openness, squeezed};

/// What stands in `data-…-target` for Bootstrap and its relatives, Flowbite, and Turbo.
#[rustfmt::skip]
const OF_LIBRARIES: [&str; 17] = [
    "accordion", "bs", "collapse", "copy-to-clipboard", "coreui", "dial", "dismiss", "drawer", "dropdown", "mdb", "modal",
    "popover", "tabs", "te", "tooltip", "turbo", "twe",
];

/// What is known of a controller that is not registered.
#[derive(Debug, PartialEq)]
pub struct NoController<'i> {
    pub meant: Meant,
    /// The script that would have its name.
    pub script: Option<&'i str>,
}

impl<'i> Resolver<'i> {
    pub fn stimulus_controller(&self, mention: &Mention) -> Answer<Definition<'i>, NoController<'i>> {
        let (stimulus, name) = (self.parts.stimulus, mention.controller.name.as_str());
        if let Some(controller) = self.controllers_of(mention).first() {
            return Answer::Found(Definition::at(controller.path, controller.span));
        }
        if !stimulus.is_in_use() {
            return Answer::Unknown(Doubt::NoApplication);
        }
        if let Some(doubt) = stimulus.doubt_about(name).or_else(|| self.doubt_that_it_is_for_stimulus(mention)) {
            return Answer::Unknown(doubt);
        }
        let meant = stimulus.nearest_identifier(name);
        // An engine's pages may get controllers from whichever application mounts it.
        let may_come_from_outside = stimulus.has_plugins() || self.application().is_none() || self.is_shown_by_a_gem();
        if may_come_from_outside && !meant.is_some_and(|meant| is_a_slip(name, meant)) {
            return Answer::Unknown(Doubt::Gem);
        }
        let script = stimulus.unregistered_script(name);
        Answer::Missing(NoController { meant: meant.filter(|_| script.is_none()).map(str::to_owned), script })
    }

    /// The method, target, value, class or outlet. It is unknown unless its controller is found.
    pub fn stimulus_feature(&self, mention: &Mention) -> Answer<Definition<'i>> {
        let controllers = self.controllers_of(mention);
        let openness = |feature| controllers.iter().map(|it| it.openness(feature)).max();
        let Some((feature, written)) = &mention.feature else { return Answer::Unknown(Doubt::Computed) };
        let (feature, name) = (*feature, written.name.as_str());
        let members = || controllers.iter().flat_map(|it| it.members(feature));
        if let Some((_, path, span)) = members().find(|member| member.0 == name) {
            return Answer::Found(Definition::at(path, span));
        }
        let meant = nearest(name, members().map(|member| member.0));
        match openness(feature) {
            None | Some(Openness::Open) => Answer::Unknown(Doubt::Unreadable),
            Some(Openness::Ajar) if !meant.is_some_and(|it| is_a_slip(name, it)) => {
                Answer::Unknown(Doubt::Metaprogramming)
            }
            _ if self.has_another_reader(mention, feature, name) => Answer::Unknown(Doubt::Metaprogramming),
            _ if feature == Feature::Target
                && meant.is_none()
                && self.is_a_leftover_target(mention, name, &controllers) =>
            {
                Answer::Unknown(Doubt::Leftover)
            }
            _ => Answer::Missing(meant.map(str::to_owned)),
        }
    }

    /// Whether the controller of an action or a target is on its element or one around it, in any context.
    pub fn stimulus_scope(&self, mention: &Mention) -> Answer<(), ()> {
        let (stimulus, name) = (self.parts.stimulus, mention.controller.name.as_str());
        if mention.scope.has(name) {
            return Answer::Found(());
        }
        if mention.scope.may_have(name) || self.controllers_of(mention).is_empty() {
            return Answer::Unknown(Doubt::Computed);
        }
        let may_be_around = || self.file().is_none_or(|file| self.parts.views.may_be_inside_controller(file, name));
        if !mention.scope.is_whole && may_be_around() {
            return Answer::Unknown(Doubt::HiddenCaller);
        }
        let has_another_reader =
            mention.feature.as_ref().is_some_and(|(it, written)| self.has_another_reader(mention, *it, &written.name));
        if has_another_reader
            || stimulus.may_be_attached_by_a_script(name)
            || self.may_be_attached_by_rails_helpers(name)
        {
            return Answer::Unknown(Doubt::Metaprogramming);
        }
        Answer::Missing(())
    }

    /// Case counts, except where the controller is part of an attribute's name.
    pub(super) fn controllers_of(&self, mention: &Mention) -> Vec<Controller<'i>> {
        let name = mention.controller.name.as_str();
        let is_in_a_name = mention.feature.as_ref().is_some_and(|(feature, _)| *feature != Feature::Method);
        let namesakes = self.parts.stimulus.controllers_called(name, self.path).into_iter();
        namesakes.filter(|(identifier, _)| is_in_a_name || *identifier == name).map(|(_, it)| it).collect()
    }

    /// Other libraries, and plain scripts, have attributes of the same shapes.
    fn doubt_that_it_is_for_stimulus(&self, mention: &Mention) -> Option<Doubt> {
        let (stimulus, name) = (self.parts.stimulus, mention.controller.name.as_str());
        let is_anothers = match &mention.feature {
            _ if mention.scope.has(name) && mention.feature.is_some() => false,
            Some((Feature::Target, target)) => {
                OF_LIBRARIES.contains(&name)
                    || !self.looks_like_a_target(name, &target.name)
                    || stimulus.is_read_directly(&format!("{name}-target"), None)
            }
            Some(_) => stimulus.may_be_a_custom_element(name),
            None => stimulus.is_said(&["data-controller", name]),
        };
        is_anothers.then_some(Doubt::Gem)
    }

    /// Any library may have a `data-…-target`, so one without a controller needs some sign that it is for Stimulus.
    fn looks_like_a_target(&self, controller: &str, target: &str) -> bool {
        let stimulus = self.parts.stimulus;
        let is_misspelt = |meant: &str| is_a_slip(controller, meant) || squeezed(controller) == squeezed(meant);
        let declares_it = |identifier| {
            let namesakes = stimulus.controllers_called(identifier, self.path);
            namesakes.iter().any(|(_, it)| it.members(Feature::Target).any(|member| member.0 == target))
        };
        let namespace = format!("{controller}--");
        // A library's attributes start with one word, or with its initials.
        let is_descriptive = controller.split_once('-').is_some_and(|(first, _)| first.len() > 3);
        is_descriptive
            || stimulus.nearest_identifier(controller).is_some_and(is_misspelt)
            || stimulus.identifiers().any(|it| it.starts_with(&namespace))
            || stimulus.unregistered_script(controller).is_some()
            || stimulus.identifiers().any(declares_it)
    }

    /// Whether the attribute may be meant for something else than this controller's lists.
    fn has_another_reader(&self, mention: &Mention, feature: Feature, name: &str) -> bool {
        let (stimulus, controller) = (self.parts.stimulus, mention.controller.name.as_str());
        match feature {
            Feature::Method => false,
            Feature::Target => {
                let is_a_librarys = OF_LIBRARIES.contains(&controller) && !mention.scope.has(controller);
                is_a_librarys || stimulus.is_read_directly(&format!("{controller}-target"), Some(name))
            }
            _ => {
                let key = format!("{controller}-{name}");
                // `data-a-b-c-value` may also be the `c` of `a-b`, or the `b-c` of `a`.
                let is_of_a_namesake = key.match_indices('-').any(|(dash, _)| {
                    let others = stimulus.controllers_called(&key[..dash], self.path);
                    let may_have_it = |it: &Controller| {
                        it.openness(feature) == Openness::Open || it.members(feature).any(|it| it.0 == &key[dash + 1..])
                    };
                    mention.scope.may_have(&key[..dash]) && others.iter().any(|(_, it)| may_have_it(it))
                });
                is_of_a_namesake || stimulus.is_read_directly(&format!("{key}-{}", feature.noun()), None)
            }
        }
    }

    /// A form builder, or a helper in the place of one of Rails', adds what the template does not show.
    fn may_be_attached_by_rails_helpers(&self, controller: &str) -> bool {
        let files = self.parts.files;
        let mut overriders = ["FormBuilder", "super"].into_iter().flat_map(|word| files.ruby_with_word(Word::of(word)));
        overriders.any(|file| {
            let is_for_views = files.path(file).is_under("helpers") || files.path(file).0.contains("builder");
            is_for_views && files.text(file).is_ok_and(|text| text.contains(controller) && text.contains("controller"))
        })
    }

    /// Whether it goes into a gem's pages, which have that gem's scripts and assets.
    pub(super) fn is_shown_by_a_gem(&self) -> bool {
        let first_folder = self.path.virtual_folder().and_then(|folder| folder.split('/').next());
        self.serves_a_gem() || first_folder.is_some_and(|folder| self.parts.files.bundle().has(folder))
    }
}
