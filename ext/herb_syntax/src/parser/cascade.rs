//! One slip misleads every later step of the parser. Only the errors of the first step that stumbled can be trusted.

use crate::damage::Damage;
use crate::erb_tags::{self, TagData};
use crate::{ErbKind, ErrorKind, ParseError};

/// The errors of each step.
#[derive(Default)]
pub(super) struct Errors {
    pub(super) code: Vec<ParseError>,
    pub(super) markup: Vec<ParseError>,
    pub(super) tangles: Vec<ParseError>,
    pub(super) nesting: Vec<ParseError>,
}

impl Errors {
    /// In source order, and how far they reach.
    pub(super) fn causes(self, text: &str, tags: &[TagData]) -> (Vec<ParseError>, Damage) {
        let in_ruby = || Damage { is_in_ruby: true, ..Damage::default() };
        if let Some(error) = tags.iter().find_map(|tag| ends_in_percent_sign(text, tag)) {
            return (vec![error], in_ruby());
        }
        let Self { mut code, mut markup, tangles, mut nesting } = self;
        let mut damage = Damage { is_in_ruby: !code.is_empty(), is_tangled: !tangles.is_empty(), suspects: Vec::new() };
        let lacks_partner = |error: &ParseError| matches!(error.kind, ErrorKind::MissingEnd | ErrorKind::StrayKeyword);
        if markup.iter().any(|error| error.kind == ErrorKind::StrayErbClosing) {
            // The tag that lost its opening may be that partner.
            code.retain(|error| !lacks_partner(error));
        } else if code.iter().any(lacks_partner) || code.is_empty() && !nesting.is_empty() {
            let comments = tags.iter().filter(|tag| tag.kind == ErbKind::Comment);
            let mut unclosed = comments.filter_map(|tag| erb_tags::lost_closing(text, tag));
            if let Some(error) = unclosed.find(|error| error.kind == ErrorKind::UnclosedErbTag) {
                return (vec![error], in_ruby());
            }
        }
        if let Some(first) = code.iter().map(|error| error.span.start()).min() {
            // A tag that never ends may have swallowed the end of an HTML tag or a value.
            let may_follow = |kind: &ErrorKind| matches!(kind, ErrorKind::UnclosedOpenTag | ErrorKind::UnclosedQuote);
            markup.retain(|error| error.span.start() < first && !may_follow(&error.kind));
        }
        if !markup.is_empty() && !damage.is_in_ruby && !damage.is_tangled {
            damage.suspects = std::mem::take(&mut nesting);
        }
        code.append(&mut markup);

        let mut causes = [code, tangles, nesting].into_iter().find(|errors| !errors.is_empty()).unwrap_or_default();
        causes.sort_by_key(|error| error.span.start());
        (causes, damage)
    }
}

/// A closing without its `>` starts a `%` string, which may well make valid Ruby of the markup up to the next tag.
fn ends_in_percent_sign(text: &str, tag: &TagData) -> Option<ParseError> {
    let code = &text[tag.code];
    let first = memchr::memchr(b'%', code.as_bytes()).filter(|_| tag.has_ruby())?;
    let is_remnant = code[..first].ends_with([' ', '-']) && code[first + 1..].starts_with(['\n', '<']);
    is_remnant.then(|| erb_tags::lost_closing(text, tag))?
}
