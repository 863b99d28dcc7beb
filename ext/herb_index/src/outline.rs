//! The facts that are kept of a file, and how they are read from each syntax.

mod class;
mod contact;
mod nesting;
mod place;
mod stray_names;

use herb_semantic::action_view::render::{Render, Renderer};
use herb_semantic::page::{Conventions, Destination};
use herb_syntax::ruby::RubyFile;
use herb_syntax::{ErbTag, Kind, Span, Tree};

pub(crate) use self::class::{Class, Layout};
pub(crate) use self::contact::Side;
pub use self::nesting::Enclosing;
pub(crate) use self::place::{Place, is_cut_off, is_switched};
pub(crate) use self::stray_names::stray_names;
use crate::path::{FilePath, Syntax};

/// A file without any of these words renders nothing, and is not parsed.
const SIGNS: [&str; 5] = ["render", "partial", "turbo_stream", "broadcast", "yield"];

/// What a file renders, and where.
#[derive(Default)]
pub(crate) struct Outline {
    pub(crate) sites: Vec<Site>,
    /// Where a layout puts its page.
    pub(crate) yields: Vec<Place>,
}

pub(crate) struct Site {
    pub(crate) render: Render,
    pub(crate) place: Place,
}

impl Outline {
    pub(crate) fn read(path: FilePath, text: String, conventions: &Conventions) -> Self {
        if !SIGNS.iter().any(|sign| text.contains(sign)) {
            return Self::default();
        }
        let is_controller = !path.is_template() && (path.is_under("controllers") || path.is_under("mailers"));
        let renderer = if is_controller { Renderer::Controller } else { Renderer::View };
        let parsed = match path.syntax() {
            Syntax::Erb => Destination::at(path.0, conventions).parse(&text).ok().map(|tree| Self::of_template(&tree)),
            Syntax::Ruby => RubyFile::parse(text.clone()).map(|ruby| Self::of_ruby(&ruby, renderer)),
            Syntax::Indented => None,
            Syntax::Other => Some(Self::default()),
        };
        parsed.unwrap_or_else(|| Self::of_lines(&text))
    }

    pub(crate) fn of_template(tree: &Tree) -> Self {
        if tree.ruby_nodes().next().is_none() && !tree.errors().is_empty() {
            return Self::of_lines(tree.source());
        }
        let sites =
            Render::all_in(tree).map(|(node, render)| Site { render: render.clone(), place: Place::of(tree, node) });
        let in_yield_tags = tree.erb_tags().filter(|tag| tag.node().kind() == Kind::Yield).flat_map(ErbTag::ruby_nodes);
        let yields =
            in_yield_tags.filter(|node| node.prism().as_yield_node().is_some() && node.children().next().is_none());
        Self { sites: sites.collect(), yields: yields.map(|node| Place::of(tree, node)).collect() }
    }

    fn of_ruby(ruby: &RubyFile, renderer: Renderer) -> Self {
        let renders = ruby.nodes().flat_map(|node| Render::of_node(node, renderer));
        Self { sites: renders.map(|render| Site { render, place: Place::default() }).collect(), yields: Vec::new() }
    }

    /// For Haml, Slim and Ruby that does not parse: each call is parsed by itself, from its first word on.
    fn of_lines(text: &str) -> Self {
        let starts = ["render", "turbo_stream."].into_iter().flat_map(|word| text.match_indices(word));
        let is_word = |&(at, word): &(usize, &str)| {
            let is_inside_a_name = text[..at].ends_with(|it: char| it.is_alphanumeric() || it == '_');
            !is_inside_a_name && (word != "render" || text[at + word.len()..].starts_with([' ', '(']))
        };
        let renders = starts.filter(is_word).flat_map(|(at, _)| renders_at(text, at));
        Self { sites: renders.map(|render| Site { render, place: Place::default() }).collect(), yields: Vec::new() }
    }

    /// Whether each site finds the same templates as the other's does, wherever it stands now.
    pub(crate) fn renders_the_same_as(&self, other: &Self) -> bool {
        let request = |it: &Site| (it.render.name.clone(), it.render.is_partial, it.render.formats.clone());
        self.sites.iter().map(request).eq(other.sites.iter().map(request))
    }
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
