//! Renames a translation key, in every locale and wherever it is looked up.

use std::collections::BTreeSet;

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Span, Tree};

use super::locale_file::{LocaleFile, Renaming, is_within};
use super::{Change, Obstacle};
use crate::Index;
use crate::files::FilePath;
use crate::resolve::translations::KeyUse;

/// YAML takes these for something other than a name.
const NO_NAMES: [&str; 7] = ["false", "no", "null", "off", "on", "true", "yes"];

impl Index {
    /// Of the key at `span` in a template. `new_name` is as it would be written there; without a dot, the key stays in
    /// its group.
    pub fn rename_key(&self, path: &str, tree: &Tree, span: Span, new_name: &str) -> Result<Change, Obstacle> {
        let here = self.resolver(path).key_use_at(tree, span).ok_or_else(|| Obstacle::HiddenKey(path.to_owned()))?;
        let locale_files = self.locale_files(path);
        let is_defined = |key: &&String| locale_files.iter().any(|file| file.has(key));
        let old = here.full_keys.iter().find(is_defined).ok_or(Obstacle::KeyElsewhere)?;
        let new =
            full_key(new_name, old, &tree.source()[span]).ok_or_else(|| Obstacle::BadName(new_name.to_owned()))?;
        if is_html(old) != is_html(&new) {
            return Err(Obstacle::HtmlKey);
        }

        let (renaming, mut change) = (Renaming { old, new: &new }, Change::default());
        locale_files.iter().try_for_each(|file| file.rename(renaming, &mut change))?;
        let old_keys: BTreeSet<_> = locale_files.iter().flat_map(|file| file.keys_within(old)).collect();
        let new_keys = old_keys.iter().filter_map(|key| renaming.applied_to(key));
        let keys: Vec<_> = old_keys.iter().cloned().chain(new_keys).collect();
        if let Some(key) = keys.iter().find(|key| self.unused().is_conventional_in(path, key)) {
            return Err(Obstacle::ConventionalKey(key.clone()));
        }

        let callers = Callers { index: self, template: path, renaming, keys, locale_files: &locale_files };
        let in_catalog = self.files.catalog().all().map(|(_, path)| path.0.to_owned());
        in_catalog.chain(self.files.other_code()).try_for_each(|it| callers.rewrite(FilePath(&it), &mut change))?;
        Ok(change)
    }

    /// Those of every application of the project, since an engine's keys and templates serve them all.
    fn locale_files(&self, template: &str) -> Vec<LocaleFile> {
        let (catalog, locales) = (self.files.catalog(), self.parts().locales);
        let applications = catalog.applications().map(Some);
        let applications = applications.chain([catalog.application_of(FilePath(template))]);
        let paths: BTreeSet<_> = applications.flat_map(|it| locales.files_of_application(it)).collect();
        paths.into_iter().map(|path| LocaleFile::read(&self.files, path)).collect()
    }
}

/// What `name` comes to in a call in which `written` comes to `old`.
fn full_key(name: &str, old: &str, written: &str) -> Option<String> {
    let is_a_name = |part: &str| {
        part.starts_with(|it: char| it.is_alphabetic() || it == '_')
            && part.chars().all(|it| it.is_alphanumeric() || "_-".contains(it))
            && !NO_NAMES.contains(&part.to_lowercase().as_str())
    };
    let group = &old[..old.rfind('.').map_or(0, |dot| dot + 1)];
    let scope = old.strip_suffix(written.trim_start_matches('.'))?;
    let (start, rest) = match (name.strip_prefix('.'), written.starts_with('.')) {
        (Some(rest), true) => (scope, rest),
        (Some(rest), false) => (group, rest),
        (None, _) if !name.contains('.') => (group, name),
        (None, true) => ("", name),
        (None, false) => (scope, name),
    };
    let key = format!("{start}{rest}");
    let mut new_parts = key.split('.').filter(|part| !old.split('.').any(|it| it == *part));
    (new_parts.all(is_a_name) && !is_within(&key, old) && !is_within(old, &key)).then_some(key)
}

/// Action View does not escape the text of such a key.
fn is_html(key: &str) -> bool {
    key.strip_suffix("html").is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
}

/// The code that looks the key up.
struct Callers<'c> {
    index: &'c Index,
    /// Where the renaming was asked for.
    template: &'c str,
    renaming: Renaming<'c>,
    /// All that the renaming takes away or adds.
    keys: Vec<String>,
    locale_files: &'c [LocaleFile],
}

impl Callers<'_> {
    /// Rewrites the calls that are understood. The rest of the file must show no sign of either key.
    fn rewrite(&self, path: FilePath, change: &mut Change) -> Result<(), Obstacle> {
        let (index, hidden) = (self.index, || Obstacle::HiddenKey(path.0.to_owned()));
        let text = match index.files.read(path.0) {
            Ok(text) => text,
            Err(_) if path.is_code() && !path.is_script() => return Err(Obstacle::Unreadable(path.0.to_owned())),
            Err(_) => return Ok(()),
        };
        let (mut rest, mut uses) = (text.clone(), Vec::new());
        if self.renaming.has_a_part_in(&text) {
            let resolver = index.resolver(path.0);
            index.each_call(path, &text, |call| {
                let found = resolver.key_uses(call);
                let is_a_form = call.name().split('_').any(|word| word == "form");
                let scope = scope_option(call).filter(|_| !found.is_empty() || is_a_form);
                for span in found.iter().map(|it| it.lookup.span).chain(scope) {
                    rest.replace_range(span.range(), &" ".repeat(span.len()));
                }
                uses.extend(found);
            });
        }
        for it in uses.iter().filter(|it| it.full_keys.iter().any(|key| self.renaming.bears_on(key))) {
            change.replace(path.0, it.lookup.span, self.respelt(it, &text).ok_or_else(hidden)?);
        }
        match index.unused().may_look_up(self.template, path.0, &rest, &self.keys) {
            true => Err(hidden()),
            false => Ok(()),
        }
    }

    /// None if the call looks up a group around the key, the new key, or in some locale another key.
    fn respelt(&self, KeyUse { lookup, full_keys }: &KeyUse, source: &str) -> Option<String> {
        let is_defined = |key: &str| self.locale_files.iter().any(|file| file.has(key));
        let (old, new) = full_keys.iter().find_map(|key| Some((key, self.renaming.applied_to(key)?)))?;
        let others = || full_keys.iter().filter(|key| *key != old);
        if others().any(|key| is_defined(key)) {
            return None;
        }
        let written = &source[lookup.span];
        let finds_another = |short: &str| {
            others().filter_map(|key| key.strip_suffix(written)).any(|scope| is_defined(&format!("{scope}{short}")))
        };
        let short = new.strip_prefix(old.strip_suffix(written)?);
        let short = short.filter(|it| it.starts_with('.') == lookup.is_lazy() && !finds_another(it));
        let has_no_scope = lookup.key == written && lookup.lazy_scope.is_empty();
        let key = short.or(has_no_scope.then_some(&new))?;
        let needs_quotes = source[..lookup.span.start()].ends_with(':') && key.contains(['.', '-']);
        Some(if needs_quotes { format!("\"{key}\"") } else { key.to_owned() })
    }
}

/// With its name.
fn scope_option(call: Call) -> Option<Span> {
    call.keyword("scope")?.parent().map(RubyNode::span)
}
