//! Text that stands where HTML prose could, but is not known to be any.
//!
//! The signs are words, not lines, so that laying out prose never makes it look like something else.

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbTag, Kind, Node, Span, Tree};
use rustc_hash::FxHashSet;

use crate::html::facts;
use crate::page::outlet::{call_of_block, shown_elsewhere};
use crate::page::{Destination, Shown};
use crate::ruby::Iteration;

/// Whether the template as a whole is a script, a style sheet or a mail without tags, or is rendered into such a thing.
pub(crate) fn is_non_prose_template(tree: &Tree) -> bool {
    let destination = Destination::of(tree);
    if destination.is_exact() {
        return true;
    }
    let content = Content::of(tree.root());
    let is_bare_mail = destination.is_mail && content.has_text && (content.has_paragraphs || !content.has_block);
    is_bare_mail || content.is_code()
}

/// The same for the block of a helper that is not known to put an element around it.
pub(crate) fn is_non_prose_block(block: Node, call: Call) -> bool {
    if iterates(block) {
        return false;
    }
    let content = Content::of(block);
    let slot = call.arguments().next().and_then(RubyNode::literal).unwrap_or_default();
    let is_for_code = [call.name(), slot].iter().any(|name| has_word(name, CODE_WORDS));
    let is_an_argument = call.node().parent().and_then(RubyNode::as_call).is_some_and(|outer| outer.name() != "concat");
    content.is_code()
        || is_an_argument && content.is_bare_text()
        || content.has_paragraphs && !content.has_element
        || content.has_text && (is_for_code && !content.has_element || is_named_for_light_markup(call.name()))
}

/// Whether the block's lines may matter where its text ends up. Elements in it show that it is meant as HTML.
pub(crate) fn is_shown_as_written<'t>(block: Node<'t>, call: Call<'t>) -> bool {
    match shown_elsewhere(block.tree(), call) {
        Some(Shown::AsWritten) => true,
        Some(Shown::Unknown) => Content::of(block).is_bare_text() && only_line(block).is_none(),
        Some(Shown::AsProse) | None => false,
    }
}

/// The one line of text in a block whose destination is not known. It may move, but must not break.
pub fn unbroken_line(block: Node) -> Option<Span> {
    let call = call_of_block(block)?;
    only_line(block).filter(|_| shown_elsewhere(block.tree(), call) == Some(Shown::Unknown))
}

/// The body, if it is a single line of text and output.
fn only_line(block: Node) -> Option<Span> {
    let is_plain =
        |node: Node| node.kind() == Kind::Text || node.kind() == Kind::Erb && node.erb().is_some_and(ErbTag::is_output);
    let has_text = block.body().any(|node| node.kind() == Kind::Text && !node.is_blank());
    let body = block.body().map(Node::span).reduce(Span::cover).filter(|_| has_text && block.body().all(is_plain))?;
    let text = &block.tree().source()[body];
    let line = Span::at(body.end() - text.trim_ascii_start().len(), text.trim_ascii().len());
    let is_broken = |node: Node| {
        let (start, end) = (node.span().start().max(line.start()), node.span().end().min(line.end()));
        node.kind() == Kind::Text && start < end && block.tree().source()[start..end].contains('\n')
    };
    (!block.body().any(is_broken)).then_some(line)
}

pub(super) fn is_named_for_light_markup(helper: &str) -> bool {
    has_word(helper, LIGHT_MARKUP_WORDS)
}

fn has_word(name: &str, words: &[&str]) -> bool {
    name.split('_').any(|word| words.contains(&word))
}

const CODE_WORDS: &[&str] =
    &["code", "css", "javascript", "javascripts", "js", "json", "script", "scripts", "style", "styles"];
const LIGHT_MARKUP_WORDS: &[&str] = &["kramdown", "markdown", "markdownify", "md", "textile"];

/// Whether the block's content goes straight to the page, as that of `each` does.
pub(crate) fn iterates(block: Node) -> bool {
    let call = block.ruby().and_then(RubyNode::parent).and_then(RubyNode::as_call);
    call.is_some_and(|call| Iteration::of(call).is_some() || matches!(call.name(), "cache" | "cache_if"))
}

/// What a template or a block holds outside its elements and its other blocks.
#[derive(Default)]
struct Content {
    has_text: bool,
    has_element: bool,
    has_block: bool,
    starts_with_text: bool,
    has_paragraphs: bool,
    signs_of_code: usize,
}

impl Content {
    fn of(scope: Node) -> Self {
        let mut content = Self::default();
        content.read(scope);
        content
    }

    fn read(&mut self, parent: Node) {
        for node in parent.children() {
            match node.kind() {
                Kind::Text if !node.is_blank() => self.text(node.text().trim_ascii()),
                Kind::Element | Kind::OpenTag | Kind::Doctype => {
                    self.has_element = true;
                    self.has_block |= facts::is_block(node.name()) && node.name() != "br";
                }
                Kind::Block if !iterates(node) => {}
                kind if kind.is_erb() => self.read(node),
                _ => {}
            }
        }
    }

    fn text(&mut self, text: &str) {
        self.starts_with_text |= !self.has_element;
        self.has_text = true;
        self.has_paragraphs |= text.lines().any(|line| line.trim_ascii().is_empty());
        self.signs_of_code += text.split_ascii_whitespace().filter(|word| looks_like_code(word)).count();
    }

    fn is_bare_text(&self) -> bool {
        self.has_text && !self.has_element
    }

    /// Elements may be no more than strings in a script, but then the script comes first.
    fn is_code(&self) -> bool {
        match self.has_element {
            true => self.starts_with_text && self.signs_of_code >= 2,
            false => self.signs_of_code >= 1,
        }
    }
}

fn looks_like_code(word: &str) -> bool {
    let is_call = word.match_indices('(').any(|(at, _)| {
        let is_plural = ["(s)", "(es)", "(n)"].iter().any(|ending| word[at..].starts_with(ending));
        word[..at].ends_with(|last: char| last.is_ascii_alphanumeric() || matches!(last, '_' | '$')) && !is_plural
    });
    let has_brace = word.contains('{') && !["{{", "{%", "%{"].iter().any(|placeholder| word.contains(placeholder));
    is_call
        || has_brace
        || word.starts_with("//")
        || word.starts_with("/*")
        || word.ends_with(");")
        || matches!(word, "=" | "+=" | "=>" | "===" | "&&" | "@import")
}

/// Whether a proxy, a mail client, a build tool or a framework may look for the comment's exact text.
pub(crate) fn is_read_by_machine(comment: Node) -> bool {
    let text = &comment.tree().source()[comment.inner()];
    let first_word = text.split_ascii_whitespace().next().unwrap_or_default();
    let is_padded = text.starts_with(|first: char| first.is_ascii_whitespace());
    // Prose starts with a word. A marker starts with a sign, or a name such as `email_off` or `googleoff:`.
    let is_marker = first_word.starts_with(['[', '#', '/', '!', '$', '@', '%', '{', '?', '-'])
        || first_word.starts_with("<!")
        || first_word.starts_with(char::is_lowercase) && first_word.contains(['_', ':']);
    !is_padded && (is_marker || comment.tree().remembered(EndMarkers::of).0.contains(&name_of_marker(text).0))
        || matches!(first_word, "esi" | "ko")
        || matches!(text, "more" | "nextpage")
        || text.ends_with('-')
        || !text.is_empty() && !text.contains(char::is_alphanumeric)
}

/// The names in comments that close what another opened, as `<!--/noindex-->` and `<!--EndFragment-->` do.
struct EndMarkers(FxHashSet<String>);

impl EndMarkers {
    fn of(tree: &Tree) -> Self {
        let comments = tree.nodes().filter(|node| node.kind() == Kind::Comment);
        let markers = comments.map(|comment| name_of_marker(&tree.source()[comment.inner()]));
        Self(markers.filter_map(|(name, is_end)| is_end.then_some(name)).collect())
    }
}

/// A comment's first word but for those that say which end it is, and whether it is the closing one.
fn name_of_marker(comment: &str) -> (String, bool) {
    let start = comment.trim_ascii_start();
    let start = start[..start.floor_char_boundary(80)].to_ascii_lowercase();
    let strip = |words: &[&str]| {
        words.iter().find_map(|word| start.strip_prefix(word).or_else(|| start.trim_ascii_end().strip_suffix(word)))
    };
    let closed = strip(&["/", "end", "stop"]);
    let rest = closed.or_else(|| strip(&["begin", "start"])).unwrap_or(&start);
    let name = rest.split(|it: char| !it.is_alphanumeric()).find(|word| !word.is_empty());
    (name.unwrap_or_default().to_owned(), closed.is_some())
}
