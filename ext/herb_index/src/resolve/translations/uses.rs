//! The calls whose keys are known in full, so that they can be listed and rewritten.

use herb_semantic::action_view::Translate;
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Span, Tree};

use super::{Translations, scope_of};
use crate::Index;
use crate::files::{FilePath, Word};
use crate::resolve::Resolver;
use crate::resolve::classes::Role;

/// A key where it is written.
pub(in crate::resolve) struct KeyUse {
    pub(in crate::resolve) lookup: Translate,
    /// What it may be in the application's locale files, in the order in which those are tried.
    pub(in crate::resolve) full_keys: Vec<String>,
}

impl Resolver<'_> {
    /// Empty unless the call translates, and all that it may look up is known.
    pub(in crate::resolve) fn key_uses(&self, call: Call) -> Vec<KeyUse> {
        let understand = |lookup: Translate| {
            let may_be_given_a_scope = lookup.arguments.is_none() && lookup.may_fall_back && !lookup.key.contains('.');
            let full_keys = match () {
                () if lookup.is_prefix || may_be_given_a_scope => return None,
                () if lookup.is_lazy() || self.component().is_some() => {
                    self.translations(None)?.tried(call, &lookup)?
                }
                () => vec![lookup.key.clone()],
            };
            Some(KeyUse { lookup, full_keys })
        };
        self.lookups(call).into_iter().map(understand).collect::<Option<_>>().unwrap_or_default()
    }

    /// Of the key that is written there.
    pub(in crate::resolve) fn key_use_at(&self, tree: &Tree, span: Span) -> Option<KeyUse> {
        let calls = tree.erb_tag_at(span.start())?.ruby_nodes().filter_map(RubyNode::as_call);
        calls.flat_map(|call| self.key_uses(call)).find(|it| it.lookup.span == span)
    }
}

impl Translations<'_, '_> {
    /// None if that depends on who runs the call.
    fn tried(&self, call: Call, lookup: &Translate) -> Option<Vec<String>> {
        let resolver = self.resolver;
        if self.find_in_component(resolver.path, lookup).is_some() {
            return Some(Vec::new());
        }
        if !lookup.is_lazy() {
            return Some(vec![lookup.key.clone()]);
        }
        match (resolver.role(), resolver.component()) {
            (_, Some(component)) if resolver.has_subclasses(component) => None,
            (_, Some(_)) => Some(vec![self.full_key_from(resolver.path, lookup)]),
            (Some(Role::Owner), _) => {
                let is_plain = matches!(resolver.owners(), [_]) && !self.has_other_view_folders();
                let action = super::action_around(call).filter(|_| is_plain)?;
                Some(super::keys_below(&self.scopes_of_owners(lookup), Some(action), lookup))
            }
            (Some(_), _) => None,
            (None, _) => self.tried_in_template(call, lookup),
        }
    }

    fn tried_in_template(&self, call: Call, lookup: &Translate) -> Option<Vec<String>> {
        let resolver = self.resolver;
        let around = resolver.partials_around(call).ok()?;
        let current = around.first().map_or(resolver.path, |&partial| FilePath(partial));
        let is_one_scope = around.iter().all(|&partial| FilePath(partial).stem() == current.stem());
        // A helper may run its block itself, or hand it to one of its partials.
        let of_helpers = resolver.partials_of_helpers_around(call).into_iter().map(FilePath);
        let names =
            [current].into_iter().chain(of_helpers).flat_map(|it| resolver.parts.views.directory().names_of(it));
        let keys = names.map(|name| format!("{}{}{}", lookup.lazy_scope, scope_of(name), lookup.key));
        is_one_scope.then(|| keys.collect())
    }
}

impl Index {
    /// The places in ERB and in Ruby that look up the same key as the one at `span` in a template.
    pub fn key_references(&self, path: &str, tree: &Tree, span: Span) -> Vec<(&str, Span)> {
        let wanted = self.resolver(path).key_use_at(tree, span).and_then(|it| it.full_keys.into_iter().next());
        let Some(wanted) = wanted else { return Vec::new() };
        let last_word = wanted.rsplit(|it: char| !it.is_alphanumeric() && it != '_').find(|it| !it.is_empty());
        let mut places = Vec::new();
        for file in self.files.with_word(Word::of(last_word.unwrap_or_default())) {
            let (path, text) = (self.files.path(file), self.files.text(file).unwrap_or_default());
            let resolver = self.resolver(path.0);
            self.each_call(path, text, |call| {
                let same = resolver.key_uses(call).into_iter().filter(|it| it.full_keys.contains(&wanted));
                places.extend(same.map(|it| (path.0, it.lookup.span)));
            });
        }
        places
    }
}
