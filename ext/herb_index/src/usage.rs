//! Everything in the application that may render a partial. Unlike its callers, this takes reading all the Ruby.

use herb_semantic::action_view::render::{Name, Pattern, Render};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::catalog::FileId;
use crate::lookup::{relative_name, render_name, virtual_path};
use crate::path::{FilePath, Syntax};
use crate::{Index, inflection};

/// A render, by its file and its place among that file's sites.
type SiteId = (FileId, usize);

#[derive(Default)]
pub(crate) struct Usage {
    /// Renders with a literal name, by its last part.
    literal: FxHashMap<String, Vec<SiteId>>,
    patterns: Vec<(Pattern, SiteId)>,
    /// Renders of a record, by the partial that its name points to.
    records: FxHashMap<FileId, Vec<SiteId>>,
    /// Renders of which it is not known what they find.
    unknown: Vec<SiteId>,
    /// The files that have such a render, by their [`topic`].
    unknown_by_topic: FxHashMap<String, Vec<FileId>>,
    /// Strings that look like a partial's name but are not given to `render`, and their files.
    stray_names: FxHashMap<String, Vec<FileId>>,
    stray_patterns: Vec<Pattern>,
}

/// A render that finds a partial, or may.
#[derive(Clone, Copy)]
pub struct Use<'i> {
    pub path: &'i str,
    pub render: &'i Render,
}

pub struct Uses<'i> {
    pub renders: Vec<Use<'i>>,
    /// Whether it has the name that a record's `to_partial_path` gives, as `teas/_tea` does.
    pub is_for_a_record: bool,
    /// Whether a computed name, a gem or code that is not understood may render it too.
    pub may_have_more: bool,
}

impl Index {
    /// None unless `path` is a partial of the project that Action View is known to look at.
    pub fn uses(&self, path: &str) -> Option<Uses<'_>> {
        let file = self.catalog().find(path).filter(|&file| self.path(file).is_partial())?;
        self.catalog().has_a_place_for(self.path(file)).then(|| self.uses_of(file))
    }

    pub(crate) fn uses_of(&self, file: FileId) -> Uses<'_> {
        let (usage, path) = (self.usage(), self.path(file));
        let names = self.names_of(path);
        let use_at =
            |&(from, site): &SiteId| Use { path: self.path(from).0, render: &self.outline(from).sites[site].render };
        let is_in_reach = |it: &Use| {
            self.catalog().sees(FilePath(it.path), file)
                && !self.in_format(FilePath(it.path), it.render, vec![file]).is_empty()
        };

        let literal = usage.literal.get(path.base_name()).into_iter().flatten().map(use_at);
        let literal = literal.filter(|it| self.may_find(*it, file, &names));
        let patterns =
            usage.patterns.iter().filter(|(pattern, _)| may_match(pattern, &names)).map(|(_, it)| use_at(it));
        let records = usage.records.get(&file).into_iter().flatten().map(use_at);
        let mut renders: Vec<_> = literal.chain(patterns).chain(records).filter(is_in_reach).collect();

        let is_for_a_record = inflection::is_plural_of(FilePath(path.folder()).file_name(), path.base_name());
        let mut may_have_more = self.may_be_computed(file, &names) || self.may_serve_a_gem(path, &names);
        if is_for_a_record {
            // Any `render item` may be of such a record. One of those that pass nothing else stands for them all.
            let mut unknown = usage.unknown.iter().map(use_at).filter(is_in_reach).peekable();
            renders.extend(unknown.peek());
            may_have_more |= unknown.any(|it| it.render.hides_locals || !it.render.locals.is_empty());
        }
        Uses { renders, is_for_a_record, may_have_more }
    }

    /// Whether anything other than its own action renders a whole template.
    pub(crate) fn is_rendered_by_name(&self, page: FileId) -> bool {
        let (path, usage) = (self.path(page), self.usage());
        let names = self.names_of(path);
        let mut renders = usage.literal.get(path.base_name()).into_iter().flatten();
        renders.any(|&(from, site)| {
            let render = &self.outline(from).sites[site].render;
            !render.is_partial
                && render.name.literal().is_some_and(|it| names.contains(&virtual_path(it, false).as_str()))
        })
    }

    fn may_find(&self, Use { path: from, render }: Use, file: FileId, names: &[&str]) -> bool {
        let from = FilePath(from);
        if relative_name(render).is_none() {
            let asked = render.name.literal().map(|name| virtual_path(name, render.is_partial));
            return asked.is_some_and(|asked| names.contains(&asked.as_str()));
        }
        let found = self.targets(from, render);
        let Some(first) = found.first().map(|&first| self.path(first)) else {
            // It is up to the controller, and that can be any.
            return true;
        };
        let has_a_controller = first.virtual_folder().is_some_and(|it| self.controller(from, it).is_some());
        let is_inherited = || first.virtual_folder().is_some_and(|it| self.inherits_from(file, it));
        found.contains(&file) || is_inherited() || !has_a_controller && from.is_under("layouts")
    }

    fn may_be_computed(&self, file: FileId, names: &[&str]) -> bool {
        let (usage, path) = (self.usage(), self.path(file));
        let is_near = |other: &FileId| match self.path(*other) {
            other if other.is_template() => other.folder() == path.folder() && !self.is_a_shared_folder(path),
            other => topic(other) == topic(path),
        };
        let is_named_in = |name: &str| usage.stray_names.get(name).into_iter().flatten();
        names.iter().any(|name| is_named_in(&render_name(name)).any(|&other| self.catalog().sees(path, other)))
            || path.virtual_folder().is_some_and(|folder| folder.contains('/') && is_named_in(folder).next().is_some())
            || is_named_in(path.base_name()).any(is_near)
            || usage.stray_patterns.iter().any(|pattern| may_match(pattern, names))
            || usage.unknown_by_topic.get(topic(path)).into_iter().flatten().any(is_near)
    }

    /// Whether it lies in a folder such as `shared`, in which no controller looks for a bare name.
    fn is_a_shared_folder(&self, path: FilePath) -> bool {
        let is_shared = |folder| matches!(FilePath(folder).file_name(), "common" | "partials" | "shared");
        path.virtual_folder().is_some_and(|folder| is_shared(folder) && self.controller(path, folder).is_none())
    }

    fn may_serve_a_gem(&self, path: FilePath, names: &[&str]) -> bool {
        let gems = self.gems();
        let controller = path.virtual_folder().and_then(|folder| self.controller(path, folder));
        names.iter().any(|name| gems.have(name) || gems.may_own_view(name))
            || controller.is_some_and(|controller| controller.may_inherit(path))
    }

    fn usage(&self) -> &Usage {
        let has_code = |file: &FileId| self.path(*file).syntax() != Syntax::Other;
        if self.usage.get().is_none() {
            self.catalog().untaken_files().filter(has_code).for_each(|it| _ = (self.outline(it), self.stray_names(it)));
        }
        self.usage.get_or_init(|| {
            let mut usage = Usage::default();
            for file in self.catalog().all().map(|(file, _)| file).filter(has_code) {
                self.add_renders(file, &mut usage);
                for name in self.stray_names(file) {
                    match name {
                        Name::Literal(name) => usage.stray_names.entry(name.clone()).or_default().push(file),
                        Name::Pattern(pattern) => usage.stray_patterns.push(pattern.clone()),
                        Name::Computed(_) => {}
                    }
                }
            }
            let mut seen = FxHashSet::default();
            usage.stray_patterns.retain(|pattern| seen.insert(pattern.0.clone()));
            usage
        })
    }

    fn add_renders(&self, file: FileId, usage: &mut Usage) {
        let path = self.path(file);
        for (site, render) in self.outline(file).sites.iter().map(|site| &site.render).enumerate() {
            match &render.name {
                Name::Literal(name) => {
                    let last = FilePath(FilePath(name).stem()).file_name();
                    usage.literal.entry(last.to_owned()).or_default().push((file, site));
                }
                _ if !render.is_partial => {}
                Name::Pattern(pattern) => usage.patterns.push((pattern.clone(), (file, site))),
                Name::Computed(_) => {
                    let targets = self.targets(path, render);
                    if targets.is_empty() {
                        usage.unknown.push((file, site));
                        usage.unknown_by_topic.entry(topic(path).to_owned()).or_default().push(file);
                    }
                    targets.into_iter().for_each(|target| usage.records.entry(target).or_default().push((file, site)));
                }
            }
        }
    }
}

fn may_match(pattern: &Pattern, names: &[&str]) -> bool {
    let is_relative = !pattern.0.contains('/');
    let may_start_so = |name: &str| is_relative || name.starts_with(FilePath(pattern.prefix()).folder());
    names
        .iter()
        .filter(|name| may_start_so(name))
        .any(|name| pattern.matches(&render_name(name)) || is_relative && pattern.matches(FilePath(name).base_name()))
}

/// What a view folder, its controller and its helper have in common: `teas`.
fn topic(path: FilePath<'_>) -> &str {
    match path.is_template() {
        true => FilePath(path.folder()).file_name(),
        false => path.base_name().trim_end_matches("_controller").trim_end_matches("_helper"),
    }
}
