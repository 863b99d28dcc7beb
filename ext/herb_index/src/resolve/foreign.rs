//! Templates and values whose names come from somewhere that the application's Ruby does not show.

use herb_semantic::ruby::Derivation;

use super::Resolver;
use super::popular_gems::is_a_stranger;
use crate::files::Word;
use crate::ruby::{Ancestry, Yield, known};

/// What runs a template without Action View.
const ENGINES: [&str; 4] = ["ERB", "Erubi", "Erubis", "Tilt"];

/// Ruby's own constants whose objects answer to the keys of their data.
const OF_DATA: [&str; 3] = ["JSON", "OpenStruct", "YAML"];

/// All that is reached through one of these is a setting.
const OF_SETTINGS: [&str; 4] = ["config", "configuration", "credentials", "secrets"];

impl Resolver<'_> {
    /// Whether a gem, or Ruby that reads its file, runs it with names of its own.
    pub(super) fn has_foreign_names(&self) -> bool {
        let (bundle, path) = (self.parts.files.bundle(), self.path);
        let is_an_admins = || {
            (bundle.has("activeadmin") || bundle.has("trestle")) && path.is_under("admin") && self.owners().is_empty()
        };
        // Kaminari looks below any `views_prefix:`.
        self.serves_a_gem() || path.is_under("kaminari") || is_an_admins() || self.is_read_as_a_file()
    }

    fn is_read_as_a_file(&self) -> bool {
        let files = self.parts.files;
        let mut runners = ENGINES.iter().flat_map(|engine| files.ruby_with_word(Word::of(engine)));
        self.path.is_template()
            && runners.any(|file| files.text(file).is_ok_and(|text| text.contains(self.path.file_name())))
    }

    /// Whether one of its controllers includes a gem's module that cannot be read. One in a base class brings no pages.
    pub(super) fn has_a_gems_actions(&self) -> bool {
        self.ancestries().any(|controller| {
            let parent = controller.classes().nth(1).map(|class| self.parts.ruby.ancestry(class));
            let is_inherited = |module: &String| parent.is_none_or(|it| it.unseen.contains(module));
            controller.unseen.iter().any(|module| is_a_stranger(module) && !is_inherited(module))
        })
    }

    /// Whether a value comes from a gem's class, from parsed data or from the settings.
    pub(super) fn is_foreign(&self, value: &Derivation) -> bool {
        let is_given_so = |name: &str| {
            let assigned = self.assignments_by_owners(name).map(|(_, assignment)| &assignment.value);
            let returned = self.own_methods(name).into_iter().filter_map(|(_, helper)| match &helper.gives {
                Yield::Value(value) => Some(value),
                _ => None,
            });
            assigned.chain(returned).any(|value| self.starts_abroad(value, &|_| false))
        };
        self.starts_abroad(value, &is_given_so)
    }

    fn starts_abroad(&self, value: &Derivation, name_does: &dyn Fn(&str) -> bool) -> bool {
        match value {
            Derivation::Constant(name) => self.is_a_foreign_class(name.trim_start_matches("::")),
            Derivation::InstanceVariable(name) | Derivation::Name(name) => name_does(name),
            Derivation::Call { name, .. } if OF_SETTINGS.contains(&name.as_str()) => true,
            Derivation::Call { receiver: inner, .. } | Derivation::Item(inner) => self.starts_abroad(inner, name_does),
            Derivation::Either(values) => values.iter().any(|it| self.starts_abroad(it, name_does)),
            _ => false,
        }
    }

    fn is_a_foreign_class(&self, name: &str) -> bool {
        let (first, last) = (name.split("::").next().unwrap_or_default(), name.rsplit("::").next().unwrap_or_default());
        let is_the_projects = self.parts.files.ruby_with_word(Word::defined(last)).next().is_some();
        let has_a_gems_base = |class: &Ancestry| {
            class.has_an_unseen_base() && !class.base.as_deref().is_some_and(known::is_part_of_rails)
        };
        OF_DATA.contains(&name)
            || !is_the_projects && !known::CONSTANTS.contains(first)
            || self.class_called(name).is_some_and(has_a_gems_base)
    }
}
