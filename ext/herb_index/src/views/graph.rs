//! The graph of renders, and the contexts that flow down it from each action.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use herb_semantic::action_view::render::{Pattern, Render};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Views;
use super::context::{Context, Host};
use super::directory::last_part;
use super::owner::{Layouts, Owner, OwnerId};
use crate::files::{FileId, FilePath};

/// Beyond so many contexts, a template counts as rendered by anyone. That keeps the work linear.
pub(super) const MAX_CONTEXTS: usize = 200;

/// A render that finds a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    /// A template or a Ruby file.
    pub(crate) from: FileId,
    /// Among the renders of that file.
    pub(crate) site: usize,
    /// Whether it may never come to this template, as an interpolated name may not.
    pub(crate) is_a_guess: bool,
}

#[derive(Default)]
pub(crate) struct Graph {
    contexts: Vec<Context>,
    /// For each template, the numbers of its contexts.
    reach: FxHashMap<FileId, Vec<usize>>,
    /// Whether the template is rendered each time that the context comes about: no condition lies on the way.
    is_sure: FxHashMap<(FileId, usize), bool>,
    edges: FxHashMap<FileId, Vec<Edge>>,
    /// Each usual layout, with a page that it goes around.
    pub(super) wrappings: Vec<(FileId, FileId)>,
}

impl Graph {
    pub(super) fn new(views: Views) -> Self {
        let mut flow = Flow {
            views,
            graph: Self::default(),
            numbers: FxHashMap::default(),
            waiting: VecDeque::new(),
            seen_edges: FxHashSet::default(),
        };
        flow.start_from_ruby();
        views.owners().all().for_each(|(id, owner)| flow.start_from_pages(id, owner));
        flow.run();
        // What no controller reaches: first the pages, since they may lead to the rest.
        for takes_partials in [false, true] {
            let is_wanted = |path: FilePath| takes_partials || !path.is_partial() && !path.is_under("layouts");
            let templates = views.directory().templates.iter().copied().filter(|&file| is_wanted(views.path(file)));
            let unreached: Vec<_> = templates.filter(|file| !flow.graph.reach.contains_key(file)).collect();
            unreached.into_iter().for_each(|file| flow.start_unseen(file));
            flow.run();
        }
        flow.graph.edges.values_mut().for_each(|edges| edges.sort_unstable_by_key(|edge| (edge.from, edge.site)));
        flow.graph.wrappings.sort_unstable();
        flow.graph.wrappings.dedup();
        flow.graph
    }

    /// Each with whether it is sure.
    pub(crate) fn contexts_of(&self, file: FileId) -> impl Iterator<Item = (&Context, bool)> {
        self.reach
            .get(&file)
            .into_iter()
            .flatten()
            .map(move |&number| (&self.contexts[number], self.is_sure[&(file, number)]))
    }

    /// Those of which it is the usual layout.
    pub(crate) fn pages_in(&self, layout: FileId) -> impl Iterator<Item = FileId> {
        let onwards = &self.wrappings[self.wrappings.partition_point(|it| it.0 < layout)..];
        onwards.iter().take_while(move |it| it.0 == layout).map(|it| it.1)
    }

    pub(crate) fn edges_to(&self, file: FileId) -> &[Edge] {
        self.edges.get(&file).map_or(&[], Vec::as_slice)
    }
}

struct Flow<'i> {
    views: Views<'i>,
    graph: Graph,
    numbers: FxHashMap<Context, usize>,
    waiting: VecDeque<(FileId, usize)>,
    seen_edges: FxHashSet<(FileId, Edge)>,
}

impl Flow<'_> {
    fn start_from_ruby(&mut self) {
        let views = self.views;
        let files = views
            .files
            .catalog()
            .all()
            .filter(|&(file, path)| path.is_ruby() && views.renders_in(file).next().is_some());
        for (file, _) in files {
            let sheet = views.ruby.sheet(file);
            for (number, site) in sheet.renders.iter().enumerate() {
                let body = &sheet.bodies[site.body];
                let heirs = if site.is_on_self { views.owners().heirs_of(&body.name) } else { &[] };
                let is_for_few = !heirs.is_empty() && heirs.len() < MAX_CONTEXTS;
                let hosts =
                    if is_for_few { heirs.iter().map(|&id| Host::Owner(id)).collect() } else { vec![Host::Anyone] };
                for host in hosts {
                    let context =
                        Context { host, action: site.method.as_deref().map(Into::into), ..Context::default() };
                    self.follow(file, number, &site.render, &context, heirs.len() == 1 && body.is_a_class());
                }
            }
        }
    }

    /// A controller may render any page of its folders without naming it.
    fn start_from_pages(&mut self, id: OwnerId, owner: &Owner) {
        let views = self.views;
        let has_heirs = views.owners().heirs_of(&owner.module.name).len() > 1;
        let is_visible = |page| {
            owner.module.bodies.iter().any(|it| views.files.catalog().sees(FilePath(&it.path), views.path(page)))
        };
        let mut actions = FxHashSet::default();
        for (depth, folder) in owner.folders.iter().enumerate() {
            let prefix = format!("{folder}/");
            let pages = views.directory().starting_with(&prefix).map(|(name, files)| (&name[prefix.len()..], files));
            for (action, files) in
                pages.filter(|(name, _)| !name.contains('/') && !name.starts_with('_') && actions.insert(*name))
            {
                for &page in files.iter().filter(|&&page| is_visible(page)) {
                    let is_anothers = self.graph.edges.contains_key(&page)
                        && views.ruby.ancestry(&owner.module).member(action).is_none();
                    let is_sure = depth == 0 && !has_heirs && !is_anothers;
                    let context = Context { host: Host::Owner(id), action: Some(action.into()), ..Context::default() };
                    self.enter(page, &context, is_sure && owner.locales.is_empty());
                    for locale in &owner.locales {
                        self.enter(page, &Context { locale: Some(locale.as_str().into()), ..context.clone() }, false);
                    }
                }
            }
        }
    }

    fn start_unseen(&mut self, file: FileId) {
        let path = self.views.path(file);
        let is_a_page =
            !path.is_partial() && !path.is_under("layouts") && path.root().is_none_or(|root| root.ends_with("/views/"));
        let name = self.views.directory().names_of(path).first().copied().filter(|_| is_a_page);
        let host = name.map_or(Host::Anyone, |name| Host::Folder(FilePath(name).folder().into()));
        self.enter(file, &Context { host, ..Context::default() }, false);
    }

    fn enter(&mut self, file: FileId, context: &Context, is_sure: bool) {
        let mut context = context.inside(self.views.details(file));
        let is_known =
            self.numbers.get(&context).is_some_and(|&number| self.graph.is_sure.contains_key(&(file, number)));
        let is_merged = !is_known && self.graph.reach.get(&file).is_some_and(|all| all.len() >= MAX_CONTEXTS);
        if is_merged {
            context = Context { format: context.format, ..Context::default() };
        }
        let number = *self.numbers.entry(context).or_insert_with_key(|context| {
            self.graph.contexts.push(context.clone());
            self.graph.contexts.len() - 1
        });
        let is_sure = is_sure && !is_merged;
        match self.graph.is_sure.entry((file, number)) {
            Entry::Occupied(was_sure) if *was_sure.get() || !is_sure => return,
            Entry::Occupied(mut was_sure) => _ = was_sure.insert(true),
            Entry::Vacant(slot) => {
                slot.insert(is_sure);
                self.graph.reach.entry(file).or_default().push(number);
            }
        }
        self.waiting.push_back((file, number));
    }

    fn run(&mut self) {
        let views = self.views;
        let mut renders_anything = FxHashMap::default();
        while let Some((file, number)) = self.waiting.pop_front() {
            let (context, is_sure) = (self.graph.contexts[number].clone(), self.graph.is_sure[&(file, number)]);
            if *renders_anything.entry(file).or_insert_with(|| views.renders_in(file).next().is_some()) {
                for (number, site) in views.sheet(file).sites.iter().enumerate() {
                    self.follow(file, number, &site.render, &context, is_sure && site.always_runs);
                }
            }
            if !views.path(file).is_partial() && !views.path(file).is_under("layouts") {
                self.wrap(file, &context, is_sure);
            }
        }
    }

    fn follow(&mut self, from: FileId, site: usize, render: &Render, context: &Context, is_sure: bool) {
        let targets = self.views.find(self.views.path(from), render, context);
        let edge = Edge { from, site, is_a_guess: targets.is_a_guess };
        let is_sure = is_sure && !targets.is_a_guess && render.is_direct && render.name.literal().is_some();
        // Only the formats are handed down. A variant or a locale counts for the one lookup.
        let asked = render
            .formats
            .as_ref()
            .map(|formats| Context { format: formats.first().map(|it| it.as_str().into()), ..context.clone() });
        for file in targets.files {
            if self.seen_edges.insert((file, edge)) {
                self.graph.edges.entry(file).or_default().push(edge);
            }
            self.enter(file, asked.as_ref().unwrap_or(context), is_sure);
        }
    }

    /// Goes on from a page to its layouts.
    fn wrap(&mut self, page: FileId, context: &Context, is_sure: bool) {
        let views = self.views;
        let by_convention;
        let layouts = match &context.host {
            Host::Owner(id) => &views.owners().get(*id).layouts,
            Host::Folder(folder) => {
                by_convention = conventional_layouts(folder);
                &by_convention
            }
            Host::Anyone => return,
        };
        let fitting = |files: &[FileId]| {
            let mut files = views.visible(views.path(page), files);
            let has_the_format = |file: &FileId| {
                views.details(*file).format.is_none_or(|it| Some(it) == context.format.as_deref().or(Some("html")))
            };
            files.retain(has_the_format);
            files
        };
        let named = |name: &String| fitting(views.directory().named(&format!("layouts/{name}")));
        let usual = layouts.usual.iter().map(named).find(|files| !files.is_empty()).unwrap_or_default();
        let is_occasional = |name: &str| {
            !last_part(name).starts_with('_')
                && layouts.occasional.iter().any(|it| Pattern::fits(it, &name["layouts/".len()..]))
        };
        let all = views.directory().starting_with("layouts/").take_while(|_| !layouts.occasional.is_empty());
        let occasional: Vec<_> =
            all.filter(|(name, _)| is_occasional(name)).flat_map(|(_, files)| fitting(files)).collect();

        let context = Context { action: None, ..context.clone() };
        let is_the_only = !layouts.are_chosen;
        for layout in usual {
            self.graph
                .wrappings
                .extend((is_the_only && context.format.as_deref() == Some("html")).then_some((layout, page)));
            self.enter(layout, &context, is_sure && is_the_only && !layouts.are_overridden);
        }
        occasional.into_iter().for_each(|layout| self.enter(layout, &context, false));
    }
}

fn conventional_layouts(folder: &str) -> Layouts {
    let parents = std::iter::successors(Some(folder), |it| Some(it.rsplit_once('/')?.0));
    let last = if folder.ends_with("_mailer") { "mailer" } else { "application" };
    Layouts { usual: parents.chain([last]).map(str::to_owned).collect(), ..Layouts::default() }
}
