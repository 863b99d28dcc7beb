//! The templates that render a template, followed upwards, and the elements that are open there.

use std::collections::VecDeque;
use std::fmt;

use herb_semantic::action_view::render::Name;
use herb_syntax::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Index;
use crate::catalog::FileId;
use crate::outline::{self, Enclosing, Place};
use crate::path::FilePath;

/// For each template, the renders in other templates that lead to it.
pub(crate) struct Graph(FxHashMap<FileId, Vec<Edge>>);

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) from: FileId,
    /// Among the sites of that file's outline.
    pub(crate) site: usize,
    /// False for an interpolated name, which may never come to this template.
    is_sure: bool,
}

/// Where a template is rendered. It displays as `path:line`.
#[derive(Clone, Copy, Debug)]
pub struct Caller<'i> {
    pub path: &'i str,
    pub line: u32,
    /// The element that was asked for.
    pub element: &'i Enclosing,
}

impl fmt::Display for Caller<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.path, self.line)
    }
}

/// The chains of renders that end in one template. The default has none.
///
/// A question is a function that is shown the elements along a chain, from the inside out, until it gives an answer.
#[derive(Clone, Copy, Default)]
pub struct Callers<'i> {
    start: Option<(&'i Index, FileId)>,
    /// Whether the callers can turn off the node that is asked about.
    is_switched: bool,
}

/// One step up a chain.
#[derive(Clone, Copy)]
struct Step<'i> {
    file: FileId,
    place: &'i Place,
    is_sure: bool,
}

impl<'i> Callers<'i> {
    /// Those that bear on a node of the template: none inside `content_for`, or inside its own `<body>`.
    pub fn around(self, node: Node) -> Self {
        Self { start: self.start.filter(|_| !outline::is_cut_off(node)), is_switched: outline::is_switched(node) }
    }

    /// The nearest caller that is inside an element of one of these names.
    pub fn inside(self, names: &[&str]) -> Option<Caller<'i>> {
        self.find(|element| names.contains(&element.name.as_str()).then_some(true))
    }

    /// Whether there is such a caller, even if it may turn the node off.
    pub fn may_be_inside(self, names: &[&str]) -> bool {
        Self { is_switched: false, ..self }.inside(names).is_some()
    }

    /// The nearest caller on a chain for which the answer is yes. A chain that a condition on a local may cut, as in
    /// `if linked`, does not count.
    pub fn find(self, question: impl Fn(&Enclosing) -> Option<bool>) -> Option<Caller<'i>> {
        let (index, start) = self.start.filter(|_| !self.is_switched)?;
        let says_yes = |place: &Place| place.enclosing.iter().find_map(&question) == Some(true);
        // Which layout a page has takes reading its controller, and seldom matters.
        let layouts_matter = index.layouts().any(|layout| index.outline(layout).yields.iter().any(says_yes));

        let (mut waiting, mut seen) = (VecDeque::from([start]), FxHashSet::from_iter([start]));
        while let Some(file) = waiting.pop_front() {
            for Step { file, place, .. } in index.steps_up(file, layouts_matter).filter(|step| step.is_sure) {
                match place.enclosing.iter().find_map(|element| Some((question(element)?, element))) {
                    Some((true, element)) => {
                        return Some(Caller { path: index.path(file).0, line: place.line, element });
                    }
                    None if place.reaches_out && !place.is_switched && seen.insert(file) => waiting.push_back(file),
                    _ => {}
                }
            }
        }
        None
    }

    /// Whether there are callers, and the answer is yes for every chain.
    pub fn all(self, question: impl Fn(&Enclosing) -> Option<bool>) -> bool {
        let Some((index, start)) = self.start else { return false };
        let (mut waiting, mut seen, mut has_a_yes) = (vec![start], FxHashSet::from_iter([start]), false);
        while let Some(file) = waiting.pop() {
            let mut steps = index.steps_up(file, true).peekable();
            if steps.peek().is_none() {
                return false;
            }
            for Step { file, place, .. } in steps {
                match place.enclosing.iter().find_map(&question) {
                    Some(true) => has_a_yes = true,
                    None if place.reaches_out => waiting.extend(seen.insert(file).then_some(file)),
                    _ => return false,
                }
            }
        }
        has_a_yes
    }
}

impl Index {
    pub fn callers(&self, path: &str) -> Callers<'_> {
        Callers { start: self.catalog().find(path).map(|file| (self, file)), is_switched: false }
    }

    pub(crate) fn edges_to(&self, file: FileId) -> &[Edge] {
        self.graph().0.get(&file).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn graph(&self) -> &Graph {
        if self.graph.get().is_none() {
            self.catalog().untaken_templates().for_each(|file| _ = self.outline(file));
        }
        self.graph.get_or_init(|| {
            let mut edges = FxHashMap::<_, Vec<_>>::default();
            for &from in &self.catalog().templates {
                for (site, render) in self.outline(from).sites.iter().map(|site| &site.render).enumerate() {
                    let (path, is_sure) = (self.path(from), !matches!(render.name, Name::Pattern(_)));
                    let targets = match &render.name {
                        Name::Pattern(pattern) => self.in_format(path, render, self.matching(path, pattern)),
                        _ => self.targets(path, render),
                    };
                    targets.into_iter().for_each(|it| edges.entry(it).or_default().push(Edge { from, site, is_sure }));
                }
            }
            Graph(edges)
        })
    }

    /// A partial's renders, or the `yield` of a page's layout.
    fn steps_up(&self, file: FileId, with_layouts: bool) -> impl Iterator<Item = Step<'_>> {
        let is_partial = self.path(file).is_partial();
        let edges = if is_partial { self.edges_to(file) } else { &[] };
        let layouts = if with_layouts && !is_partial { self.layouts_of(self.path(file)) } else { Vec::new() };

        let renders = edges.iter().map(|&Edge { from, site, is_sure }| Step {
            file: from,
            place: &self.outline(from).sites[site].place,
            is_sure,
        });
        let yields = |file| self.outline(file).yields.iter().map(move |place| Step { file, place, is_sure: true });
        renders.chain(layouts.into_iter().flat_map(yields))
    }

    /// The text of each layout, and of each partial that lies among them.
    pub fn layout_texts(&self) -> impl Iterator<Item = String> {
        self.layouts().map(|file| self.text_of(file))
    }

    fn layouts(&self) -> impl Iterator<Item = FileId> {
        self.catalog().layouts.iter().copied()
    }

    fn layouts_of(&self, page: FilePath) -> Vec<FileId> {
        let is_page = |folder: &&str| !page.is_under("layouts") && !folder.is_empty();
        let is_a_view = page.root().is_some_and(|root| root.ends_with("/views/")) && page.format() == Some("html");
        let Some(folder) = page.virtual_folder().filter(is_page).filter(|_| is_a_view) else { return Vec::new() };
        let names = match self.controller(page, folder) {
            Some(controller) => controller.layouts(),
            None => {
                let parents = std::iter::successors(Some(folder), |it| Some(it.rsplit_once('/')?.0));
                parents.chain([if folder.ends_with("_mailer") { "mailer" } else { "application" }]).collect()
            }
        };
        let in_html = |name: &str| -> Vec<_> {
            let files = self.catalog().names.get(&format!("layouts/{}", name.trim_start_matches("layouts/")));
            let serves = |file: &FileId| self.path(*file).format().is_none_or(|it| it == "html");
            files.into_iter().flatten().copied().filter(serves).filter(|&it| self.catalog().sees(page, it)).collect()
        };
        names.into_iter().map(in_html).find(|files| !files.is_empty()).unwrap_or_default()
    }
}
