//! The methods that a project or a gem adds to the routing language.

use super::mapper::Mapper;
use super::scope::Scope;
use crate::ruby::{Block, Call, Code};

/// In the name of a gem's method, these say nothing of its routes.
const EMPTY_WORDS: [&str; 7] = ["active", "add", "draw", "for", "mount", "routes", "use"];

impl<'i> Mapper<'_, 'i> {
    /// For a method that Rails' own mapper lacks.
    pub(super) fn call_extension(&mut self, call: &Call, block: Option<&'i Block>, scope: &Scope) {
        let key = format!("def {}", call.name);
        if !self.blocks.contains_key(&key) {
            self.learn_from_the_setup(&call.name, &key);
        }
        if self.run_block(&key, &call.arguments, scope) {
            // It may yield inside a scope of its own.
            let name = Some(scope.name.clone().unwrap_or_default() + "*");
            self.enter(block, &[], &Scope { name, ..scope.clone() });
        } else if self
            .ruby
            .bodies_with(&call.name)
            .any(|it| it.name.contains("Rout") && it.member(&call.name).is_some())
        {
            self.set.patterns.push("*".to_owned());
        } else {
            self.add_named_after(&call.name, call.literals());
        }
        self.enter(block, &[], scope);
    }

    /// An initializer, or another file of routes, may define it.
    fn learn_from_the_setup(&mut self, method: &str, key: &str) {
        for sheet in self.ruby.sheets_with(method) {
            let definitions = sheet.script.iter().flat_map(Code::walk).filter_map(|code| match code {
                Code::Method(name, block) if name == method => Some((key.to_owned(), (sheet, block))),
                _ => None,
            });
            self.blocks.extend(definitions);
        }
    }

    /// For a class that is given the mapper, as in `ActiveAdmin.routes(self)`.
    pub(super) fn hand_over(&mut self, class: &str, call: &Call) {
        let definition = self.ruby.module_in(class, &[]).map(|module| &module.bodies[0]);
        if definition.is_some_and(|it| it.is_in_its_own_file() && self.ruby.files.catalog().find(&it.path).is_some()) {
            return self.set.patterns.push("*".to_owned());
        }
        let settings = self.ruby.settings_with("default_namespace").map(|(_, setting)| setting);
        let namespaces = settings.filter(|it| class == "ActiveAdmin" && it.name == "default_namespace=");
        self.add_named_after(class, call.literals().chain(namespaces.flat_map(Call::literals).collect::<Vec<_>>()));
    }

    /// A gem's method draws routes that are named after it, or after its arguments.
    fn add_named_after<'a>(&mut self, method: &str, literals: impl Iterator<Item = &'a str>) {
        let inflector = self.ruby.inflector();
        let method = inflector.underscore(method);
        let words =
            method.split(['_', '/']).filter(|word| word.len() > 2 && !EMPTY_WORDS.contains(word)).map(str::to_owned);
        let stems = literals
            .flat_map(|it| [inflector.singular(it), it.to_owned()])
            .map(|it| it.trim_matches('/').replace(['/', '-'], "_"));
        let mut stems: Vec<_> = words.chain(stems).filter(|it| it.len() > 2).collect();
        stems.dedup_by(|later, earlier| later.starts_with(earlier.as_str()));
        self.set.patterns.extend(stems.into_iter().map(|stem| format!("*{stem}*")));
    }

    /// route_translator draws each route again for each locale, and names it after that.
    pub(super) fn add_localized(&mut self, block: Option<&'i Block>, scope: &Scope) {
        let before = self.set.all().len();
        let defaults = [scope.defaults.clone(), vec!["locale".to_owned()]].concat();
        self.enter(block, &[], &Scope { defaults, ..scope.clone() });
        let names = self.set.all()[before..].iter().filter_map(|route| route.name.as_ref());
        let patterns: Vec<_> = names.map(|name| format!("{name}_*")).collect();
        self.set.patterns.extend(patterns);
    }
}
