//! The ways to a template that the graph does not show. Finding them takes reading all the Ruby.

use herb_semantic::action_view::render::{Name, Pattern, Render};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Views;
use super::lookup::{is_relative, render_name};
use crate::files::{FileId, FilePath, namespace_may_have};

/// A render, by its file and its number there.
type SiteId = (FileId, usize);

#[derive(Default)]
pub(super) struct Usage {
    /// Renders of a partial without a folder, by its name.
    relative: FxHashMap<String, Vec<SiteId>>,
    /// Renders of which it is not known what they find.
    unknown: Vec<SiteId>,
    /// The files that have such a render, by their [`topic`].
    unknown_by_topic: FxHashMap<String, Vec<FileId>>,
    /// Strings that look like a template's name but are not given to `render`, and their files.
    stray_names: FxHashMap<String, Vec<FileId>>,
    stray_patterns: Vec<Pattern>,
    /// The templates that any of this may lead to, directly or through others.
    below_the_unseen: FxHashSet<FileId>,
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

impl<'i> Views<'i> {
    pub(crate) fn uses(self, file: FileId) -> Uses<'i> {
        let (usage, path) = (self.usage(), self.path(file));
        let use_at = |(from, site): SiteId| Use { path: self.path(from).0, render: self.site(from, site).0 };
        let is_in_reach = |site: &SiteId| self.files.catalog().sees(self.path(site.0), path);

        // A bare name is up to the controller, and below an unseen caller that can be any.
        let has_no_controller =
            |from| self.path(from).virtual_folder().is_none_or(|it| self.owners().of_folder(it).is_none());
        let relative = usage.relative.get(path.base_name()).into_iter().flatten().copied();
        let relative = relative
            .filter(|site| usage.below_the_unseen.contains(&site.0) && has_no_controller(site.0) && is_in_reach(site));
        let mut sites: Vec<_> =
            self.graph().edges_to(file).iter().map(|edge| (edge.from, edge.site)).chain(relative).collect();
        sites.sort_unstable();
        sites.dedup();
        let mut renders: Vec<_> = sites.into_iter().map(use_at).collect();

        let is_for_a_record = self.is_for_a_record(path);
        let mut may_have_more = self.has_an_unseen_caller(file, usage);
        if is_for_a_record {
            // Any `render item` may be of such a record. One of those that pass nothing else stands for them all.
            let mut unknown = usage.unknown.iter().copied().filter(is_in_reach).map(use_at).peekable();
            renders.extend(unknown.peek());
            may_have_more |= unknown.any(|it| it.render.hides_locals || !it.render.locals.is_empty());
        }
        Uses { renders, is_for_a_record, may_have_more }
    }

    /// Whether it may be rendered in a context that the graph does not have.
    pub(crate) fn may_have_more_contexts(self, file: FileId) -> bool {
        self.usage().below_the_unseen.contains(&file)
    }

    /// Whether a string that is not given to `render` may name it, or a gem may render it.
    pub(crate) fn has_unseen_callers(self, file: FileId) -> bool {
        self.has_an_unseen_caller(file, self.usage())
    }

    fn is_for_a_record(self, path: FilePath) -> bool {
        path.is_partial() && self.ruby.inflector().plural(path.base_name()) == FilePath(path.folder()).file_name()
    }

    fn has_an_unseen_caller(self, file: FileId, usage: &Usage) -> bool {
        let path = self.path(file);
        let names = self.directory().names_of(path);
        let is_named_in = |name: &str| usage.stray_names.get(name).into_iter().flatten();
        let is_named = names
            .iter()
            .any(|name| is_named_in(&render_name(name)).any(|&it| self.files.catalog().sees(path, self.path(it))));
        // Its `link_to_add_association` renders the fields that are named after the association.
        let is_for_cocoon =
            path.is_partial() && path.base_name().ends_with("_fields") && self.files.bundle().has("cocoon");
        is_named
            || is_for_cocoon
            || self.may_serve_a_gem(path, &names)
            || path.is_partial() && self.may_be_computed(path, &names, usage)
    }

    fn may_be_computed(self, path: FilePath, names: &[&str], usage: &Usage) -> bool {
        let is_near = |other: &FileId| match self.path(*other) {
            other if other.is_template() => other.folder() == path.folder() && !self.is_a_shared_folder(path),
            other => topic(other) == topic(path),
        };
        let is_named_in = |name: &str| usage.stray_names.get(name).into_iter().flatten();
        path.virtual_folder().is_some_and(|folder| folder.contains('/') && is_named_in(folder).next().is_some())
            || is_named_in(path.base_name()).any(is_near)
            || usage.stray_patterns.iter().any(|pattern| may_match(pattern, names))
            || usage.unknown_by_topic.get(topic(path)).into_iter().flatten().any(is_near)
    }

    /// Whether it lies in a folder such as `shared`, in which no controller looks for a bare name.
    fn is_a_shared_folder(self, path: FilePath) -> bool {
        let is_shared = |folder| matches!(FilePath(folder).file_name(), "common" | "partials" | "shared");
        path.virtual_folder().is_some_and(|folder| is_shared(folder) && self.owners().of_folder(folder).is_none())
    }

    pub(crate) fn may_serve_a_gem(self, path: FilePath, names: &[&str]) -> bool {
        let (of_gems, owners) = (self.directory().of_gems(self.files), self.owners());
        let owner = path.virtual_folder().and_then(|folder| owners.of_folder(folder)).map(|id| owners.get(id));
        let inherits_a_gems_pages = owner.is_some_and(|owner| {
            let has_a_namesake =
                |folder| of_gems.names.contains(&format!("{folder}/{}", FilePath(path.stem()).file_name()));
            owner.gem_namespace.as_ref().is_some_and(|it| namespace_may_have(it, path))
                || owner.folders.iter().any(has_a_namesake)
        });
        // An engine by itself is the gem that its views are named after, whatever extensions its Gemfile has.
        let is_a_gem_itself = || !self.files.catalog().has_an_application() && owner.is_some();
        let is_a_gems =
            |&name: &&str| of_gems.names.contains(name) || self.files.bundle().may_own_view(name) && !is_a_gem_itself();
        // A theme, such as Kaminari's, has a folder of its own inside the gem's.
        let is_in_a_gems_folder =
            |name: &&str| name.split_once('/').is_some_and(|(first, _)| of_gems.folders.contains(first));
        inherits_a_gems_pages || names.iter().any(is_a_gems) || names.iter().any(is_in_a_gems_folder)
    }

    fn usage(self) -> &'i Usage {
        let catalog = self.files.catalog();
        self.cache.usage.get(
            catalog.len(),
            |number| _ = self.stray_names(FileId(number)),
            || {
                let (graph, templates) = (self.graph(), &self.directory().templates);
                let edges = templates.iter().flat_map(|&to| graph.edges_to(to).iter().map(move |edge| (edge, to)));
                let (mut resolved, mut below) = (FxHashSet::default(), FxHashMap::<_, Vec<_>>::default());
                for (edge, to) in edges {
                    resolved.insert((edge.from, edge.site));
                    below.entry(edge.from).or_default().push(to);
                }

                let mut usage = Usage::default();
                catalog.all().for_each(|(file, _)| self.add_to(&mut usage, file, &resolved));
                usage.stray_patterns.sort_unstable_by(|a, b| a.0.cmp(&b.0));
                usage.stray_patterns.dedup();

                let is_unseen = |file: &FileId| {
                    self.is_for_a_record(self.path(*file)) && !usage.unknown.is_empty()
                        || self.has_an_unseen_caller(*file, &usage)
                };
                let mut waiting: Vec<_> = templates.iter().copied().filter(is_unseen).collect();
                while let Some(file) = waiting.pop() {
                    if usage.below_the_unseen.insert(file) {
                        waiting.extend(below.get(&file).into_iter().flatten());
                    }
                }
                usage
            },
        )
    }

    fn add_to(self, usage: &mut Usage, file: FileId, resolved: &FxHashSet<SiteId>) {
        for (site, render) in self.renders_in(file).enumerate().filter(|(_, render)| render.is_partial) {
            match &render.name {
                Name::Literal(name) if is_relative(render) => {
                    usage.relative.entry(name.clone()).or_default().push((file, site))
                }
                Name::Computed(_) if !resolved.contains(&(file, site)) => {
                    usage.unknown.push((file, site));
                    usage.unknown_by_topic.entry(topic(self.path(file)).to_owned()).or_default().push(file);
                }
                _ => {}
            }
        }
        for name in self.stray_names(file) {
            match name {
                Name::Literal(name) => usage.stray_names.entry(name.clone()).or_default().push(file),
                Name::Pattern(pattern) => usage.stray_patterns.push(pattern.clone()),
                Name::Computed(_) => {}
            }
        }
    }

    pub(crate) fn stray_names(self, file: FileId) -> &'i [Name] {
        match self.path(file) {
            path if path.is_template() => &self.sheet(file).stray_names,
            path if path.is_ruby() && !path.is_schema() && !path.0.contains("config/routes") => {
                &self.ruby.sheet(file).stray_names
            }
            _ => &[],
        }
    }
}

fn may_match(pattern: &Pattern, names: &[&str]) -> bool {
    let is_relative = !pattern.0.contains('/');
    let may_start_so = |name: &str| is_relative || name.starts_with(FilePath(pattern.prefix()).folder());
    let matches =
        |name: &str| pattern.matches(&render_name(name)) || is_relative && pattern.matches(FilePath(name).base_name());
    names.iter().any(|name| may_start_so(name) && matches(name))
}

/// What a view folder, its controller and its helper have in common: `teas`.
fn topic(path: FilePath<'_>) -> &str {
    match path.is_template() {
        true => FilePath(path.folder()).file_name(),
        false => path.base_name().trim_end_matches("_controller").trim_end_matches("_helper"),
    }
}
