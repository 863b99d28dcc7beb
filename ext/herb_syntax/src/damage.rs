//! What a tree with errors still tells. A slip in the markup leaves the Ruby whole, and most of the other tags.

use rustc_hash::FxHashSet;

use crate::{ErrorKind, Kind, Node, ParseError, Span, Tree};

/// Elements that change how their content is read, so that it matters where they end.
const SPECIAL_CONTENT: [&str; 7] = ["math", "script", "style", "svg", "template", "textarea", "title"];

#[derive(Default)]
pub(crate) struct Damage {
    pub(crate) is_in_ruby: bool,
    /// Whether control flow was left out of the tree, because it does not fit the markup.
    pub(crate) is_tangled: bool,
    /// Errors of nesting that an error within a tag may have caused.
    pub(crate) suspects: Vec<ParseError>,
}

impl Tree<'_> {
    /// Whether its errors, if it has any, are all in the markup.
    pub fn has_sound_ruby(&self) -> bool {
        !self.damage.is_in_ruby
    }

    /// The parts that may not have been read as they were meant. They are in order, and do not overlap.
    pub fn misread_parts(&self) -> Vec<Span> {
        if self.damage.is_tangled {
            return vec![Span::at(0, self.source().len())];
        }
        let errors = self.errors().iter().chain(&self.damage.suspects);
        let mut parts: Vec<_> = errors.filter_map(|error| self.misread_by(error)).collect();
        parts.sort_unstable();
        parts.dedup_by(|next, kept| {
            let overlaps = next.start() < kept.end();
            *kept = if overlaps { kept.cover(*next) } else { *kept };
            overlaps
        });
        parts
    }

    /// Errors of nesting that are left out of [`errors`](Self::errors), although none of those explains them.
    pub fn unrelated_errors(&self) -> Vec<&ParseError> {
        let swallowed = self.swallowed_names();
        let open_tags = self.nodes().filter(|node| node.kind() == Kind::OpenTag).filter_map(Node::as_element);
        let unended: FxHashSet<_> = open_tags.filter(|it| it.close_tag().is_none()).map(|it| it.name()).collect();
        // A tag that is lost shifts the ends of the elements around it.
        let is_shifted = |error: &ParseError| match &error.kind {
            ErrorKind::MissingOpenTag(name) => unended.contains(name.to_ascii_lowercase().as_str()),
            kind => matches!(kind, ErrorKind::MisplacedCloseTag { .. }),
        };
        let is_explained = |error: &ParseError| {
            let mut names = error.kind.element().into_iter().chain(tag_names(&self.source()[error.span]));
            names.any(|name| swallowed.contains(name.to_ascii_lowercase().as_str()))
                || !swallowed.is_empty() && is_shifted(error)
        };
        self.damage.suspects.iter().filter(|error| !is_explained(error)).collect()
    }

    fn misread_by(&self, error: &ParseError) -> Option<Span> {
        let Some(element) = error.kind.element() else { return Some(self.token_with(error).span()) };
        let never_ends = matches!(error.kind, ErrorKind::MissingCloseTag(_) | ErrorKind::MistypedCloseTag { .. });
        let is_special = SPECIAL_CONTENT.iter().any(|name| name.eq_ignore_ascii_case(element));
        let start = match error.kind {
            ErrorKind::MistypedCloseTag { line, .. } => self.lines().span(line).start(),
            _ => error.span.start(),
        };
        (never_ends && is_special).then(|| Span::new(start, self.source().len()))
    }

    /// The tag, comment or text in which the tokenizer stumbled.
    fn token_with(&self, error: &ParseError) -> Node<'_> {
        let node = self.node_covering(Span::at(error.span.start().min(self.source().len() - 1), 1));
        let is_tag = |it: &Node| matches!(it.kind(), Kind::OpenTag | Kind::CloseTag);
        [node].into_iter().chain(node.ancestors()).find(is_tag).unwrap_or(node)
    }

    /// Those of the tags that were not read as tags, because something before them never ended.
    fn swallowed_names(&self) -> FxHashSet<&str> {
        let mut tokens: Vec<_> = self.errors().iter().map(|error| self.token_with(error)).collect();
        tokens.dedup();
        let swallowed = |token: Node| {
            let has_ended = !token.closing().is_empty();
            tag_names(self.lowercase(token.span())).skip(usize::from(has_ended))
        };
        tokens.into_iter().filter(|token| token.kind() != Kind::Text).flat_map(swallowed).collect()
    }
}

fn tag_names(markup: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || matches!(it, '-' | ':' | '_');
    markup
        .split('<')
        .skip(1)
        .filter_map(move |tag| tag.trim_start_matches('/').split(|it| !is_in_name(it)).next())
        .filter(|name| !name.is_empty())
}
