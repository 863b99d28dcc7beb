//! From a key to its text, as `t` in a template finds it.

mod doubts;
mod uses;

use std::collections::BTreeSet;
use std::sync::Arc;

use herb_semantic::action_view::Translate;
use herb_semantic::action_view::render::{Render, Renderer};
use herb_semantic::ruby::Method;
use herb_syntax::ruby::{Call, RubyNode};
use rustc_hash::FxHashMap;

pub(super) use self::uses::KeyUse;
use super::Resolver;
use super::classes::Role;
use crate::answer::{Answer, Doubt};
use crate::files::FilePath;
use crate::locales::{Loaded, Setup, Source, Translation};
use crate::memo::Memo;
use crate::spelling::Dictionary;

/// A key that more scopes have, such as `title`, says nothing of where a template's keys were left.
const MAX_HOLDERS: usize = 50;

/// By the address of a group of keys, which stays as long as its locale is loaded.
#[derive(Default)]
pub(super) struct Cache {
    spellings: Memo<usize, Dictionary>,
    /// For each last part of a key, the scopes that have it.
    holders: Memo<usize, FxHashMap<String, Vec<Arc<str>>>>,
}

/// A key that a locale does not have.
#[derive(Clone, Debug, PartialEq)]
pub struct Lack {
    pub full_key: String,
    /// As it would be written in the call.
    pub meant: Option<String>,
    /// The partial whose scope a lazy key has, since it stands in that partial's block.
    pub in_block_of: Option<String>,
}

/// One locale, as one template sees it.
pub struct Translations<'r, 'i> {
    resolver: &'r Resolver<'i>,
    pub locale: String,
    /// Whether it is English for want of a default locale that is written out.
    is_presumed: bool,
    setup: &'i Setup,
    application: Source,
    keys: &'i Arc<Translation>,
}

impl<'i> Resolver<'i> {
    /// Of the default locale, unless one is named. None if the application's files do not tell what it has.
    pub fn translations(&self, locale: Option<&str>) -> Option<Translations<'_, 'i>> {
        let (files, locales) = (self.parts.files, self.parts.locales);
        let folder = self.application();
        let setup = Some(locales.setup(folder)).filter(|_| self.is_a_view())?;
        let give_up = |reason: &str| files.checks_off.add(format!("translations, since {reason}"));
        if let Some(reason) = &setup.other_source {
            give_up(reason);
            return None;
        }
        let is_presumed = locale.is_none() && !setup.chooses_a_default;
        let Some(locale) = locale.or(setup.default_locale.as_deref()) else {
            give_up("the default locale is computed; name it in the option `locales`");
            return None;
        };
        let application = Source::Application(folder.map(str::to_owned));
        let Loaded::Keys(keys) = locales.load(application.clone(), locale) else { return None };
        Some(Translations { resolver: self, locale: locale.to_owned(), is_presumed, setup, application, keys })
    }

    /// Where the default locale is computed, English stands in for it, and a key that any locale has is not missing.
    pub fn presumed_translations(&self) -> Option<Translations<'_, 'i>> {
        let is_computed = self.parts.locales.setup(self.application()).default_locale.is_none();
        let english = is_computed.then(|| self.translations(Some("en"))).flatten();
        english.map(|it| Translations { is_presumed: true, ..it })
    }

    /// The locales in which the template is rendered, None for the default, each with whether that is sure.
    pub fn locales(&self) -> Vec<(Option<&str>, bool)> {
        let mut locales: Vec<_> =
            self.contexts().iter().map(|(context, is_sure)| (context.locale.as_deref(), *is_sure)).collect();
        locales.sort_unstable_by_key(|&(locale, is_sure)| (locale, !is_sure));
        locales.dedup_by_key(|(locale, _)| *locale);
        locales
    }

    /// The keys that a call looks up, through Rails' `t` or a thin wrapper of the application's.
    pub fn lookups(&self, call: Call) -> Vec<Translate> {
        let takes_a_key = call.receiver().is_none() && call.arguments().next().is_some();
        let own = if takes_a_key { self.own_methods(call.name()) } else { Vec::new() };
        let Some((body, first)) = own.first() else { return Translate::of(call) };
        let is_t = matches!(call.name(), "t" | "translate");
        match first
            .translates_below
            .as_deref()
            .filter(|_| own.iter().all(|(_, it)| it.translates_below == first.translates_below))
        {
            Some("") if is_t => Translate::of(call).into_iter().map(|it| Translate { arguments: None, ..it }).collect(),
            Some(scope) => Translate::through_wrapper(call, scope),
            None => {
                if is_t {
                    self.parts.files.checks_off.add(format!(
                        "translations by `{}`, since {} defines it in its own way",
                        call.name(),
                        body.path
                    ));
                }
                Vec::new()
            }
        }
    }

    /// The keys of the format that a call of Rails' `l` names.
    pub fn format_lookups(&self, call: Call) -> Option<[Translate; 2]> {
        Translate::of_format(call).filter(|_| call.receiver().is_some() || self.own_methods(call.name()).is_empty())
    }

    /// The templates that are the current one while `call` runs, if it stands in the block of a partial.
    pub(super) fn partials_around(&self, call: Call) -> Result<Vec<&'i str>, Doubt> {
        let blocks = call.node().ancestors().filter(|it| it.prism().as_block_node().is_some());
        for outer in
            blocks.filter_map(RubyNode::parent).filter_map(RubyNode::as_call).filter(|_| self.component().is_none())
        {
            if let Some(render) = Render::of(outer, Renderer::View).first().filter(|_| outer.name() == "render") {
                // nice_partials puts the caller's scope back.
                let partials =
                    self.templates(render).found().filter(|_| !self.parts.files.bundle().has("nice_partials"));
                let partials = partials.ok_or(Doubt::Computed)?;
                let hands_it_on = |path: &&str| {
                    self.parts.files.catalog().find(path).is_some_and(|it| self.parts.views.sheet(it).yields_in_a_block)
                };
                return if partials.iter().any(hands_it_on) { Err(Doubt::Computed) } else { Ok(partials) };
            }
        }
        Ok(Vec::new())
    }

    /// The partials that the helpers around `call` render, and so may hand their block to.
    pub(super) fn partials_of_helpers_around(&self, call: Call) -> Vec<&'i str> {
        let outer = call
            .node()
            .ancestors()
            .filter_map(RubyNode::as_call)
            .filter(|it| it.block().is_some() && it.receiver().is_none());
        let mut partials = Vec::new();
        for (body, member) in outer.flat_map(|it| self.own_methods(it.name())) {
            let sheet = self.parts.files.catalog().find(&body.path).map(|file| self.parts.ruby.sheet(file));
            let sites = sheet
                .into_iter()
                .flat_map(|sheet| &sheet.renders)
                .filter(|it| it.method.as_ref() == Some(&member.name));
            partials.extend(sites.filter_map(|site| self.templates(&site.render).found()).flatten());
        }
        partials
    }
}

impl<'i> Translations<'_, 'i> {
    /// For a computed key, the group that holds its candidates.
    pub fn resolve(&self, call: Call, lookup: &Translate) -> Answer<Arc<Translation>, Lack> {
        match self.resolver.role().filter(|_| lookup.is_lazy()) {
            Some(Role::Owner) => return self.resolve_in_action(call, lookup),
            // The key belongs to whichever template or heir is being rendered.
            Some(Role::Helper) => return Answer::Unknown(Doubt::HiddenCaller),
            Some(Role::Component) if self.resolver.component().is_some_and(|it| self.resolver.has_subclasses(it)) => {
                return Answer::Unknown(Doubt::HiddenCaller);
            }
            _ => {}
        }
        let own = [self.resolver.path.0];
        let around = if lookup.is_lazy() { self.resolver.partials_around(call) } else { Ok(Vec::new()) };
        let current = around.as_deref().ok().filter(|partials| !partials.is_empty()).unwrap_or(&own);
        let find_from = |path: &&str| self.find(FilePath(path), lookup);
        if let Some(found) = current.iter().find_map(find_from) {
            return Answer::Found(found);
        }
        if lookup.is_lazy()
            && let Some(found) = self.resolver.partials_of_helpers_around(call).iter().find_map(find_from)
        {
            return Answer::Found(found);
        }
        let full_key = self.full_key_from(FilePath(current[0]), lookup);
        let guard = lookup.may_fall_back.then_some(Doubt::Guarded);
        if let Some(doubt) = around.as_ref().err().copied().or(guard).or_else(|| self.doubt(lookup, &full_key)) {
            return Answer::Unknown(doubt);
        }
        let in_block_of = (current != own).then(|| current[0].to_owned());
        let meant = match (&in_block_of, lookup.is_prefix || !lookup.lazy_scope.is_empty()) {
            (_, true) => None,
            (Some(_), _) => Some(self.full_key(&lookup.key)).filter(|key| self.get(key).is_some()),
            (None, _) => self.corrected(&lookup.key),
        };
        Answer::Missing(Lack { full_key, meant, in_block_of })
    }

    /// A controller or a mailer looks for a lazy key below its running action, and then below its own name.
    fn resolve_in_action(&self, call: Call, lookup: &Translate) -> Answer<Arc<Translation>, Lack> {
        let (scopes, action) = (self.scopes_of_owners(lookup), action_around(call));
        let keys = keys_below(&scopes, action, lookup);
        if let Some(found) = keys.iter().find_map(|key| find_in(self.keys, key, lookup.is_prefix)) {
            return Answer::Found(found);
        }
        let has_it = |group: &Arc<Translation>| find_in(group, &lookup.key, lookup.is_prefix).is_some();
        let is_any_actions =
            || scopes.iter().filter_map(|it| self.keys.get(it)).any(|it| it.entries.values().any(has_it));
        let is_up_to_the_caller = action.is_none() && is_any_actions() || self.has_other_view_folders();
        let doubt =
            lookup.may_fall_back.then_some(Doubt::Guarded).or(is_up_to_the_caller.then_some(Doubt::HiddenCaller));
        if let Some(doubt) = doubt.or_else(|| keys.iter().find_map(|key| self.doubt(lookup, key))) {
            return Answer::Unknown(doubt);
        }
        let start = keys[0].strip_suffix(&lookup.key).unwrap_or_default();
        let corrected = self.corrected(&keys[0]).filter(|_| !lookup.is_prefix);
        let meant =
            corrected.and_then(|key| Some(key.strip_prefix(start).filter(|it| it.starts_with('.'))?.to_owned()));
        Answer::Missing(Lack { full_key: keys[0].clone(), meant, in_block_of: None })
    }

    fn scopes_of_owners(&self, lookup: &Translate) -> Vec<String> {
        self.resolver.owners().iter().map(|it| format!("{}{}", lookup.lazy_scope, scope_of(&it.folders[0]))).collect()
    }

    fn has_other_view_folders(&self) -> bool {
        self.resolver.ancestries().flat_map(|it| it.bodies()).any(|it| !it.view_folders.is_empty())
    }

    fn find_in_component(&self, template: FilePath, lookup: &Translate) -> Option<Arc<Translation>> {
        let own_scope = self.component_scope().filter(|_| lookup.is_helper)?;
        let full_key = self.full_key_from(template, lookup);
        let key = full_key.strip_prefix(&own_scope).filter(|rest| rest.starts_with('.'))?;
        self.component_keys().find_map(|loaded| {
            if let Loaded::Keys(keys) = loaded { find_in(keys, key, lookup.is_prefix) } else { None }
        })
    }

    fn find(&self, template: FilePath, lookup: &Translate) -> Option<Arc<Translation>> {
        let within = |keys: &Arc<Translation>, key: &str| find_in(keys, key, lookup.is_prefix);
        let by_another_name = || {
            let names = self.resolver.parts.views.directory().names_of(template);
            names.into_iter().filter(|_| lookup.is_lazy()).find_map(|name| {
                within(self.keys, &[&lookup.lazy_scope, &scope_of(name), &lookup.key].map(String::as_str).concat())
            })
        };
        self.find_in_component(template, lookup)
            .or_else(|| within(self.keys, &self.full_key_from(template, lookup)))
            .or_else(by_another_name)
    }

    /// A lazy key starts with a dot.
    pub fn get(&self, key: &str) -> Option<Arc<Translation>> {
        self.find(self.resolver.path, &Translate { key: key.to_owned(), is_helper: true, ..Translate::default() })
    }

    /// What a key is in the locale files.
    pub fn full_key(&self, key: &str) -> String {
        self.full_key_from(self.resolver.path, &Translate { key: key.to_owned(), ..Translate::default() })
    }

    fn full_key_from(&self, template: FilePath, lookup: &Translate) -> String {
        if !lookup.is_lazy() {
            return lookup.key.clone();
        }
        let by_path = || {
            let names = self.resolver.parts.views.directory().names_of(template);
            let below_views = || template.stem().rsplit_once("views/").map(|(_, name)| name);
            scope_of(
                names.first().copied().filter(|_| template.root().is_some()).or_else(below_views).unwrap_or_default(),
            )
        };
        format!("{}{}{}", lookup.lazy_scope, self.component_scope().unwrap_or_else(by_path), lookup.key)
    }

    /// Whether the plain backend's rule picks a plural's form, as it does in English anyway.
    pub fn counts_as_in_english(&self) -> bool {
        !self.setup.has_plural_rules || self.locale.split('-').next() == Some("en")
    }

    /// The keys that start with `parent` and a dot, as they are written in a call. With None, all that are not lazy.
    pub fn keys_below(&self, parent: Option<&str>) -> Vec<String> {
        let prefix = parent.map(|parent| format!("{parent}.")).unwrap_or_default();
        self.get(&prefix).map(|entry| entry.keys(&prefix)).unwrap_or_default()
    }

    /// The key with each part that does not exist replaced by one that is near, or that differs by `_html`.
    fn corrected(&self, key: &str) -> Option<String> {
        let start = if key.starts_with('.') { "." } else { "" };
        let (mut group, mut parts) = (self.get(start)?, Vec::new());
        for part in key.split('.').filter(|part| !part.is_empty()) {
            let plain = part.trim_end_matches("_html");
            let same = [part.to_owned(), plain.to_owned(), format!("{plain}_html")]
                .into_iter()
                .find(|it| group.entries.contains_key(it));
            let spellings = || {
                self.resolver
                    .parts
                    .cache
                    .translations
                    .spellings
                    .get(&Arc::as_ptr(&group).addr(), || Dictionary::new(group.entries.keys()))
            };
            let meant = same.or_else(|| spellings().nearest(part).filter(|_| part.len() > 2).map(str::to_owned))?;
            group = group.entries[&meant].clone();
            parts.push(meant);
        }
        Some(format!("{start}{}", parts.join("."))).filter(|meant| self.get(meant).is_some())
    }

    /// Where most of these lazy keys are, if the template's own scope has none: the scope of its old name.
    pub fn former_scope(&self, keys: &[&str]) -> Option<String> {
        let keys = BTreeSet::from_iter(keys);
        if keys.len() < 2 || self.get(".").is_some() {
            return None;
        }
        let holders = self
            .resolver
            .parts
            .cache
            .translations
            .holders
            .get(&Arc::as_ptr(self.keys).addr(), || holders_in(self.keys));
        let holders_of = |key: &&&str| holders.get(key.split('.').nth(1)?).filter(|scopes| scopes.len() <= MAX_HOLDERS);
        let candidates: BTreeSet<_> = keys.iter().filter_map(holders_of).flatten().collect();
        let own = self.full_key(".");
        let rank = |scope: &Arc<str>| {
            let found = keys.iter().filter(|key| self.keys.get(&format!("{scope}{key}")).is_some()).count();
            let shared = scope.split('.').filter(|word| own.split('.').any(|it| it == *word)).count();
            // The old name has at most one word that the new one lacks.
            let is_alike = shared > 0 && shared + 1 >= scope.split('.').count();
            (found >= 2 && found * 2 > keys.len() && is_alike).then(|| (found, shared, scope.to_string()))
        };
        candidates.into_iter().filter_map(rank).max().map(|(.., scope)| scope)
    }

    fn component_scope(&self) -> Option<String> {
        Some(scope_of(&self.resolver.parts.ruby.inflector().underscore(&self.resolver.component()?.modules[0].name)))
    }

    /// A component inherits the translations of its ancestors.
    fn component_keys(&self) -> impl Iterator<Item = &'i Loaded> {
        let classes = self.resolver.component().into_iter().flat_map(|ancestry| ancestry.classes());
        classes.map(|class| {
            self.resolver
                .parts
                .locales
                .load(Source::Component(FilePath(&class.bodies[0].path).stem().to_owned()), &self.locale)
        })
    }
}

fn action_around(call: Call<'_>) -> Option<&str> {
    Method::around(call.node()).filter(|it| it.is_an_entry()).map(|it| it.name)
}

/// For each scope, the lazy key below the action, and then right below the scope.
fn keys_below(scopes: &[String], action: Option<&str>, lookup: &Translate) -> Vec<String> {
    let below = |scope: &String| action.map(|action| format!("{scope}.{action}")).into_iter().chain([scope.clone()]);
    scopes.iter().flat_map(below).map(|scope| scope + &lookup.key).collect()
}

fn find_in(keys: &Arc<Translation>, key: &str, is_prefix: bool) -> Option<Arc<Translation>> {
    if !is_prefix {
        return keys.get(key);
    }
    let (group, start) = key.rsplit_once('.').unwrap_or(("", key));
    let has_a_candidate = |group: &Arc<Translation>| {
        group.is_opaque
            || group.entries.range(start.to_owned()..).next().is_some_and(|(name, _)| name.starts_with(start))
    };
    keys.get(group).filter(has_a_candidate)
}

fn holders_in(keys: &Arc<Translation>) -> FxHashMap<String, Vec<Arc<str>>> {
    let mut holders = FxHashMap::<_, Vec<_>>::default();
    let mut waiting: Vec<(Arc<str>, _)> =
        keys.entries.iter().map(|(key, group)| (key.as_str().into(), group)).collect();
    while let Some((scope, group)) = waiting.pop() {
        for (key, entry) in &group.entries {
            holders.entry(key.clone()).or_default().push(scope.clone());
            waiting.extend((!entry.entries.is_empty()).then(|| (format!("{scope}.{key}").into(), entry)));
        }
    }
    holders
}

/// That of the lazy keys of a template or a controller.
pub(crate) fn scope_of(virtual_path: &str) -> String {
    virtual_path.replace("/_", ".").replace('/', ".")
}
