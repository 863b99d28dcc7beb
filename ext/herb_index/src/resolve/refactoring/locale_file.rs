//! Renames a key in one locale file. The result is read again, and must have the same texts under the expected keys.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use herb_syntax::{Lines, Span};

use super::{Change, Obstacle};
use crate::files::Files;
use crate::locales::{Translation, read_locales};

const INDENT: usize = 2;

/// From one full key to another.
#[derive(Clone, Copy)]
pub(super) struct Renaming<'k> {
    pub(super) old: &'k str,
    pub(super) new: &'k str,
}

impl Renaming<'_> {
    /// None unless `key` is the old one, or lies below it.
    pub(super) fn applied_to(self, key: &str) -> Option<String> {
        is_within(key, self.old).then(|| format!("{}{}", self.new, &key[self.old.len()..]))
    }

    /// Whether a lookup of `key` would give something else afterwards.
    pub(super) fn bears_on(self, key: &str) -> bool {
        [self.old, self.new].iter().any(|it| is_within(key, it) || is_within(it, key))
    }

    pub(super) fn has_a_part_in(self, text: &str) -> bool {
        self.old.split('.').chain(self.new.split('.')).any(|part| text.contains(part))
    }
}

pub(super) fn is_within(key: &str, group: &str) -> bool {
    key.strip_prefix(group).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

pub(super) struct LocaleFile {
    path: String,
    /// None if it cannot be read.
    text: Option<String>,
    /// Its locales are the entries. None if it does not parse.
    root: Option<Arc<Translation>>,
}

type Edits = BTreeMap<Span, String>;

impl LocaleFile {
    pub(super) fn read(files: &Files, path: String) -> Self {
        let text = files.read(&path).ok();
        Self { root: text.as_ref().and_then(|text| read_locales(&path, text)), path, text }
    }

    /// In any of its locales.
    pub(super) fn has(&self, key: &str) -> bool {
        self.locales().any(|locale| locale.get(key).is_some())
    }

    /// The key, and all below it. Empty if no locale of the file has it.
    pub(super) fn keys_within(&self, key: &str) -> Vec<String> {
        let entries = self.locales().filter_map(|locale| locale.get(key));
        entries.flat_map(|entry| leaves(&entry, key).into_keys().chain([key.to_owned()])).collect()
    }

    pub(super) fn rename(&self, renaming: Renaming, change: &mut Change) -> Result<(), Obstacle> {
        let text = self.text.as_deref().ok_or_else(|| Obstacle::Unreadable(self.path.clone()))?;
        let Some(root) = self.root.as_ref().filter(|root| !root.is_opaque) else {
            return if renaming.has_a_part_in(text) { Err(Obstacle::Unreadable(self.path.clone())) } else { Ok(()) };
        };
        if !self.locales().all(|locale| has_room_for(locale, renaming.new)) {
            return Err(Obstacle::NameInUse(self.path.clone()));
        }
        let tangled = || Obstacle::TangledKey(self.path.clone());
        let mut edits = Edits::new();
        for locale in self.locales() {
            match way_to(locale, renaming.old) {
                way if way.len() > renaming.old.split('.').count() => {
                    edits.extend(Layout::of(text).edits(locale, &way, renaming).ok_or_else(tangled)?);
                }
                _ if locale.get(renaming.old).is_some() => return Err(tangled()),
                _ => {}
            }
        }
        if edits.is_empty() {
            return Ok(());
        }
        let after = edited(text, &edits).and_then(|text| read_locales(&self.path, &text)).ok_or_else(tangled)?;
        if !is_renamed(root, &after, renaming) {
            return Err(tangled());
        }
        change.edits.entry(self.path.clone()).or_default().extend(edits);
        Ok(())
    }

    fn locales(&self) -> impl Iterator<Item = &Arc<Translation>> {
        self.root.iter().flat_map(|root| root.entries.values())
    }
}

/// The locale, and each entry from there towards the key, as far as there are any.
fn way_to<'t>(locale: &'t Translation, key: &str) -> Vec<&'t Translation> {
    let mut parts = key.split('.');
    std::iter::successors(Some(locale), |group| group.entries.get(parts.next()?).map(Arc::as_ref)).collect()
}

/// Whether the key is not there, and nothing but groups lies on the way to it.
fn has_room_for(locale: &Translation, key: &str) -> bool {
    let way = way_to(locale, key);
    way.len() <= key.split('.').count() && way[1..].iter().all(|entry| entry.is_group())
}

/// By its key, the text of each entry that has no others below it.
fn leaves(entry: &Translation, key: &str) -> BTreeMap<String, Option<String>> {
    if entry.entries.is_empty() {
        return [(key.to_owned(), entry.text.clone())].into();
    }
    let below = |name: &String| if key.is_empty() { name.clone() } else { format!("{key}.{name}") };
    entry.entries.iter().flat_map(|(name, entry)| leaves(entry, &below(name))).collect()
}

fn is_renamed(before: &Translation, after: &Translation, renaming: Renaming) -> bool {
    let is_as_expected = |(before, after): (&Arc<Translation>, &Arc<Translation>)| {
        let renamed =
            leaves(before, "").into_iter().map(|(key, text)| (renaming.applied_to(&key).unwrap_or(key), text));
        renamed.collect::<BTreeMap<_, _>>() == leaves(after, "")
    };
    before.entries.keys().eq(after.entries.keys())
        && before.entries.values().zip(after.entries.values()).all(is_as_expected)
}

/// None if the edits overlap.
fn edited(text: &str, edits: &Edits) -> Option<String> {
    let (mut result, mut done) = (String::new(), 0);
    for (span, replacement) in edits {
        result.extend([text.get(done..span.start())?, replacement]);
        done = span.end();
    }
    Some(result + &text[done..])
}

/// A locale file by its lines.
struct Layout<'t> {
    text: &'t str,
    lines: Vec<&'t str>,
}

impl<'t> Layout<'t> {
    fn of(text: &'t str) -> Self {
        Self { text, lines: text.split_inclusive('\n').collect() }
    }

    /// `way` leads from the locale to the old key.
    fn edits(&self, locale: &Translation, way: &[&Translation], renaming: Renaming) -> Option<Edits> {
        let (old, new): (Vec<_>, Vec<_>) = (renaming.old.split('.').collect(), renaming.new.split('.').collect());
        let ((old_name, old_groups), (new_name, new_groups)) = (old.split_last()?, new.split_last()?);
        let (entry, groups) = way.split_last()?;
        let name = self.name_of(entry, old_name)?;
        if old_groups == new_groups {
            return Some([(name, new_name.to_string())].into());
        }

        let destination = way_to(locale, renaming.new);
        let (home, missing_groups) = (destination.last()?, &new_groups[destination.len() - 1..]);
        let (mut added, mut depth) = (String::new(), self.depth_within(home)?);
        for group in missing_groups {
            added += &format!("{:depth$}{group}:\n", "");
            depth += INDENT;
        }
        let span = self.span(self.block(entry)?);
        let moved = [&self.text[span.start()..name.start()], new_name, &self.text[name.end()..span.end()]].concat();
        added.extend(moved.lines().map(|line| reindented(line, entry.position.column as usize, depth)));

        let end = self.span(self.block(home)?).end();
        if !self.text[..end].ends_with('\n') && span.end() != end {
            added.insert(0, '\n');
        }
        // A group without entries would be nil, and take the place of what other files have under its key.
        let stays = |group: &&Translation| destination.iter().any(|it| std::ptr::eq(*it, *group));
        let emptied = groups.iter().rev().take_while(|group| group.entries.len() == 1 && !stays(group));
        let headings = emptied.map(|group| self.span(line_of(group)..line_of(group) + 1));
        let removals = headings.chain([span]).map(|span| (span, String::new()));
        Some(removals.chain([(Span::empty(end), added)]).collect())
    }

    /// Where an entry's key is written, without quotes.
    fn name_of(&self, entry: &Translation, name: &str) -> Option<Span> {
        let onwards = &self.text[Lines::new(self.text).offset(self.text, entry.position)..];
        let onwards = onwards.trim_start_matches(['"', '\'', ':']);
        onwards.starts_with(name).then(|| Span::at(self.text.len() - onwards.len(), name.len()))
    }

    /// The lines of an entry, with the comments right above it. None unless its key starts a line.
    fn block(&self, entry: &Translation) -> Option<Range<usize>> {
        let (first, depth) = (line_of(entry), entry.position.column as usize);
        let is_its_comment = |line: &&&str| is_a_comment(line) && indentation(line) == depth;
        let is_inside = |line: &str| {
            let is_an_item = indentation(line) == depth && line[depth..].starts_with("- ");
            !line.trim().is_empty() && (indentation(line) > depth || is_an_item)
        };
        let (above, onwards) = self.lines.split_at_checked(first)?;
        let (heading, below) = onwards.split_first()?;
        let reach = below.iter().take_while(|line| is_inside(line) || !has_content(line)).count();
        let length = below[..reach].iter().rposition(|line| is_inside(line)).map_or(0, |last| last + 1);
        let start = first - above.iter().rev().take_while(is_its_comment).count();
        (indentation(heading) == depth).then_some(start..first + 1 + length)
    }

    /// The indentation of a group's entries.
    fn depth_within(&self, group: &Translation) -> Option<usize> {
        let below = &self.lines[line_of(group) + 1..self.block(group)?.end];
        below.iter().find(|line| has_content(line)).map(|line| indentation(line))
    }

    fn span(&self, lines: Range<usize>) -> Span {
        let offset = |line| self.lines.iter().take(line).map(|it| it.len()).sum();
        Span::new(offset(lines.start), offset(lines.end))
    }
}

/// From zero.
fn line_of(entry: &Translation) -> usize {
    (entry.position.line as usize).saturating_sub(1)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn is_a_comment(line: &str) -> bool {
    line.trim_start().starts_with('#')
}

fn has_content(line: &str) -> bool {
    !line.trim().is_empty() && !is_a_comment(line)
}

fn reindented(line: &str, from: usize, to: usize) -> String {
    match &line[indentation(line).min(from)..] {
        "" => "\n".to_owned(),
        rest => format!("{:to$}{rest}\n", ""),
    }
}
