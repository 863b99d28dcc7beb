//! All that is kept of one template, from one parse.

use herb_semantic::action_view::Signature;
use herb_semantic::action_view::render::{Name, Render, Renderer};
use herb_semantic::page::{self, Destination};
use herb_semantic::ruby::names::{self, Guards};
use herb_semantic::ruby::{Derivation, Derivations};
use herb_syntax::ruby::{self, RubyFile, RubyNode};
use herb_syntax::{ErbTag, Kind, Span, Tree};

use super::contact::Contact;
use super::place::Place;
use crate::files::{FilePath, Syntax};
use crate::ruby::{Assignment, added_view_folders, assignments_by, passed_values, stray_names};

#[derive(Default)]
pub(crate) struct TemplateSheet {
    /// False for Haml, Slim and Ruby that does not parse, of which only the renders and the signature are known.
    pub(crate) is_whole: bool,
    pub(crate) signature: Option<Signature>,
    pub(crate) sites: Vec<Site>,
    /// Where a layout puts its page.
    pub(super) yields: Vec<Place>,
    /// Whether it runs its caller's block inside a block of its own, where another template may be the current one.
    pub(crate) yields_in_a_block: bool,
    /// Whether it renders in a block whose text may be shown elsewhere.
    pub(crate) hands_on_a_render: bool,
    /// The names that are locals if they are passed, sorted.
    pub(crate) bare_names: Vec<BareName>,
    /// The other methods that it calls without a receiver.
    pub(crate) helper_calls: Vec<String>,
    /// The methods that it defines for the whole view.
    pub(crate) methods: Vec<String>,
    pub(crate) assignments: Vec<Assignment>,
    pub(super) view_folders: Vec<String>,
    pub(super) stray_names: Vec<Name>,
}

pub(crate) struct Site {
    pub(crate) render: Render,
    pub(super) place: Place,
    /// Whether no condition of its own template decides on it.
    pub(crate) always_runs: bool,
    pub(super) values: Vec<Derivation>,
}

pub(crate) struct BareName {
    pub(crate) name: String,
    /// The first line that raises whenever there is no such local or method.
    pub(crate) needed_on_line: Option<u32>,
}

impl TemplateSheet {
    pub(super) fn read(path: FilePath, text: &str, destination: Destination) -> Self {
        let parsed = match path.syntax() {
            Syntax::Erb => parse(text, destination).map(|tree| Self::of_template(&tree)),
            Syntax::Ruby => RubyFile::parse(text.to_owned()).map(|ruby| Self::of_ruby(&ruby, text)),
            Syntax::Indented => None,
            Syntax::Other => Some(Self::default()),
        };
        parsed.unwrap_or_else(|| Self::of_lines(text))
    }

    pub(crate) fn of_template(tree: &Tree) -> Self {
        if has_broken_ruby(tree) {
            return Self::of_lines(tree.source());
        }
        let derivations = Derivations::among(tree.ruby_nodes());
        let site = |(call, render): (RubyNode, &Render)| {
            let name = call.subtree().filter(|node| node.span().contains(render.name_span)).last();
            let always_runs = names::always_runs(tree, name.unwrap_or(call));
            Site { render: render.clone(), place: Place::of(tree, call), always_runs, values: Vec::new() }
        };
        let sites = Render::all_in(tree).map(|it| Site { values: passed_values(it.0, it.1, &derivations), ..site(it) });
        let is_a_yield = |node: &RubyNode| node.prism().as_yield_node().is_some();
        let in_yield_tags = tree.erb_tags().filter(|tag| tag.node().kind() == Kind::Yield).flat_map(ErbTag::ruby_nodes);
        let of_the_page = in_yield_tags.filter(|node| is_a_yield(node) && node.children().next().is_none());
        let is_in_a_render =
            |node: RubyNode| node.ancestors().filter_map(RubyNode::as_call).any(|it| it.name() == "render");
        Self {
            signature: Signature::of_template(tree).cloned(),
            yields: of_the_page.map(|node| Place::of(tree, node)).collect(),
            yields_in_a_block: tree.ruby_nodes().filter(is_a_yield).any(is_in_a_render),
            hands_on_a_render: Render::all_in(tree)
                .filter_map(|(call, _)| tree.erb_tag_at(call.span().start()))
                .any(|tag| page::may_be_handed_on(tag.node())),
            bare_names: bare_names(tree),
            helper_calls: tree.ruby_nodes().filter_map(called_helper).map(str::to_owned).collect(),
            methods: tree.ruby_nodes().filter_map(defined_method).collect(),
            ..Self::of_nodes(tree.ruby_nodes(), sites.collect(), &derivations)
        }
    }

    /// At the render of this number, or with None at each `yield`. Each comes with whether what is around the template
    /// is around it too.
    pub(crate) fn contacts_at(&self, site: Option<usize>) -> impl Iterator<Item = (Contact, bool)> {
        let at_render = site.and_then(|number| self.sites.get(number)).map(|site| &site.place);
        let places = at_render.into_iter().chain(self.yields.iter().filter(move |_| site.is_none()));
        places.map(|place| (place.contact, place.reaches_out))
    }

    /// Such as Jbuilder's.
    fn of_ruby(ruby: &RubyFile, text: &str) -> Self {
        let sites = ruby.nodes().flat_map(|node| Render::of_node(node, Renderer::View)).map(Site::somewhere);
        Self {
            signature: Signature::of(text),
            ..Self::of_nodes(ruby.nodes(), sites.collect(), &Derivations::among(ruby.nodes()))
        }
    }

    fn of_nodes<'t>(
        nodes: impl Iterator<Item = RubyNode<'t>> + Clone,
        sites: Vec<Site>,
        derivations: &Derivations<'t>,
    ) -> Self {
        Self {
            is_whole: true,
            assignments: nodes.clone().flat_map(|node| assignments_by(node, derivations)).collect(),
            view_folders: nodes.clone().filter_map(RubyNode::as_call).flat_map(added_view_folders).collect(),
            stray_names: stray_names(nodes, sites.iter().map(|site| &site.render)),
            sites,
            ..Self::default()
        }
    }

    /// Each call is parsed by itself, from its first word on.
    fn of_lines(text: &str) -> Self {
        let starts = ["render", "turbo_stream."].into_iter().flat_map(|word| text.match_indices(word));
        let is_word = |&(at, word): &(usize, &str)| {
            let is_inside_a_name = text[..at].ends_with(|it: char| it.is_alphanumeric() || it == '_');
            !is_inside_a_name && (word != "render" || text[at + word.len()..].starts_with([' ', '(']))
        };
        let renders = starts.filter(is_word).flat_map(|(at, _)| renders_at(text, at));
        Self { signature: Signature::of(text), sites: renders.map(Site::somewhere).collect(), ..Self::default() }
    }

    pub(crate) fn bare_name(&self, name: &str) -> Option<&BareName> {
        self.bare_names.binary_search_by_key(&name, |it| &it.name).ok().map(|index| &self.bare_names[index])
    }

    /// Whether the graph of renders is the same with either, wherever each render stands now.
    pub(crate) fn renders_the_same_as(&self, other: &Self) -> bool {
        fn request(Site { render: it, always_runs, .. }: &Site) -> impl PartialEq {
            (&it.name, it.is_partial, it.is_direct, &it.formats, &it.variants, &it.locales, always_runs)
        }
        self.sites.iter().map(request).eq(other.sites.iter().map(request))
            && (&self.view_folders, &self.stray_names) == (&other.view_folders, &other.stray_names)
    }
}

impl Site {
    fn somewhere(render: Render) -> Self {
        Self { render, place: Place::default(), always_runs: false, values: Vec::new() }
    }
}

/// Its callers are not known yet, so it is given whichever locals it needs to parse.
fn parse(text: &str, destination: Destination) -> Option<Tree<'_>> {
    let tree = destination.parse(text).ok()?;
    if !has_broken_ruby(&tree) {
        return Some(tree);
    }
    let locals = ruby::ambiguous_names(text).into_iter().map(str::to_owned).collect();
    Destination { locals, ..destination }.parse(text).ok()
}

fn has_broken_ruby(tree: &Tree) -> bool {
    tree.ruby_nodes().next().is_none() && !tree.errors().is_empty()
}

fn called_helper(node: RubyNode<'_>) -> Option<&str> {
    node.as_call().filter(|call| call.receiver().is_none() && names::bare_name(node).is_none()).map(|call| call.name())
}

fn defined_method(node: RubyNode) -> Option<String> {
    Some(String::from_utf8_lossy(node.prism().as_def_node()?.name().as_slice()).into_owned())
}

fn bare_names(tree: &Tree) -> Vec<BareName> {
    let mut reads: Vec<_> = tree.ruby_nodes().filter_map(|node| Some((names::bare_name(node)?, node))).collect();
    reads.sort_by_key(|(name, node)| (*name, node.span().start()));
    let describe = |reads: &[(&str, RubyNode)]| {
        let name = reads[0].0;
        let needs_it = |node: RubyNode| names::always_runs(tree, node) && !names::may_have_another_self(node);
        let first = reads.iter().map(|read| read.1).find(|&node| !Guards::of(tree).include(name) && needs_it(node));
        BareName { name: name.to_owned(), needed_on_line: first.map(|node| tree.lines().line_at(node.span().start())) }
    };
    reads.chunk_by(|a, b| a.0 == b.0).map(describe).collect()
}

/// The call that starts at `at` runs to the end of this line or a later one, and may open a block.
fn renders_at(text: &str, at: usize) -> Vec<Render> {
    const MAX_LINES: usize = 20;
    const MAX_LENGTH: usize = 4096;

    let rest = &text[at..text.floor_char_boundary(at + MAX_LENGTH)];
    let rest = rest.split("%>").next().unwrap_or_default().trim_end_matches('-');
    let ends = rest.match_indices('\n').map(|(end, _)| end).chain([rest.len()]).take(MAX_LINES);
    let mut attempts = ends.flat_map(|end| [rest[..end].to_owned(), format!("{}\nend", &rest[..end])]);
    let mut renders: Vec<_> = match attempts.find_map(RubyFile::parse) {
        Some(ruby) => ruby.nodes().flat_map(|node| Render::of_node(node, Renderer::View)).collect(),
        None => vec![Render::unreadable()],
    };
    for render in &mut renders {
        render.name_span = Span::at(at + render.name_span.start(), render.name_span.len());
    }
    renders
}
