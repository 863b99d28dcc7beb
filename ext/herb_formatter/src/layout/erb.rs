//! One ERB tag: the space inside its delimiters.

use std::borrow::Cow;

use herb_semantic::Verbatim;
use herb_semantic::page::Bond;
use herb_semantic::prelude::*;
use herb_syntax::{ErbKind, ErbTag, Kind, Node, Span};

use super::siblings::Shape;
use super::{Builder, ends_in_comment};
use crate::wrap::{self, Start};

/// What becomes of the text around a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    LaidOut,
    /// The tag keeps its line breaks too.
    Copied,
}

impl<'t> Builder<'t, '_> {
    pub(super) fn erb_in_body(&mut self, node: Node<'t>) -> Shape {
        let start = self.document.mark();
        match node.erb() {
            Some(tag) if tag.kind() == ErbKind::Comment => self.erb_comment(tag),
            _ => self.keyword(node),
        }
        if node.kind() == Kind::Yield || self.document.is_forced_since(start) { Shape::Block } else { Shape::Word }
    }

    /// The tag that `node` starts with, where lines may break around it. It has none if it shares another's.
    pub(super) fn keyword(&mut self, node: Node<'t>) {
        let Some(tag) = node.erb() else { return };
        let mut text = self.padded(tag, Setting::LaidOut);

        // A comment runs to the end of the compiled line, which is the end of the tag only if Erubi trims it.
        if ends_in_comment(tag) && tag.trimmed_line().is_some() && !ends_on_own_line(tag) {
            self.document.force_break();
            if [self.page.gap_before(node), self.page.gap_after_tag(node)].iter().any(|gap| gap.bond == Bond::Glued) {
                let code = text[..text.len() - tag.closing().len()].trim_ascii_end();
                text = [code, "\n", tag.closing()].concat().into();
            }
        }
        self.document.lines(text);
    }

    pub(super) fn erb(&mut self, tag: ErbTag<'t>) {
        let text = self.padded(tag, Setting::Copied);
        self.document.lines(text);
    }

    /// The tag with one space inside each delimiter, where Ruby allows.
    fn padded(&self, tag: ErbTag<'t>, setting: Setting) -> Cow<'t, str> {
        let span = Span::new(tag.code_span().start() + commented_marker(tag).len(), tag.code_span().end());
        let (opening, code) = (&self.source[tag.span().start()..span.start()], &self.source[span]);
        if self.kept.overlaps(tag.span()) || matches!(tag.kind(), ErbKind::Escaped | ErbKind::Graphql) {
            return tag.text().into();
        }
        let trimmed = Span::at(span.end() - code.trim_ascii_start().len(), code.trim_ascii().len());
        if trimmed.is_empty() {
            return [opening, " ", tag.closing()].concat().into();
        }

        let (leading, trailing) = (Span::new(span.start(), trimmed.start()), Span::new(trimmed.end(), span.end()));
        // `=begin` must start its line, and so should a comment that heads several lines of code.
        let keeps_lines = setting == Setting::Copied || self.source[trimmed].starts_with(['=', '#']);
        let keeps = |padding: Span| keeps_lines && self.source[padding].contains('\n');
        let before = match tag.kind() {
            // With a space, Rails would start to read this as a declaration.
            ErbKind::Comment if tag.code().starts_with("locals:") => "".into(),
            _ if keeps(leading) => self.tidied(leading),
            _ => " ".into(),
        };
        let after =
            if keeps(trailing) && keeps(leading) || ends_on_own_line(tag) { self.tidied(trailing) } else { " ".into() };
        let wrapped = (setting == Setting::LaidOut && self.options.wrap_ruby).then(|| {
            let indentation = self.document.indentation();
            let start = Start { indentation, column: indentation + tag.opening().len() + 1 };
            wrap::wrap_code(tag, trimmed, start, 1 + tag.closing().len(), self.options)
        });
        let middle = wrapped.flatten().map_or_else(|| self.tidied(trimmed), Cow::Owned);

        if before == self.source[leading] && after == self.source[trailing] && matches!(middle, Cow::Borrowed(_)) {
            return tag.text().into();
        }
        [opening, &before, &middle, &after, tag.closing()].concat().into()
    }
}

/// The `=` of an output tag that has been commented out, as in `<%#= total %>`.
fn commented_marker(tag: ErbTag<'_>) -> &str {
    let signs = tag.code().bytes().take_while(|&byte| byte == b'=').count();
    if tag.kind() == ErbKind::Comment && signs <= "==".len() { &tag.code()[..signs] } else { "" }
}

/// Whether the code ends in a comment or a heredoc, and a line break before the closing delimiter ends that.
fn ends_on_own_line(tag: ErbTag) -> bool {
    let (code, length) = (tag.code(), tag.code().trim_ascii_end().len());
    let ends_in_heredoc = || {
        let after_code = Span::at(tag.code_span().start() + length, 1);
        code.contains("<<") && tag.tree().verbatim().covers(Verbatim::RubyLiteral, after_code)
    };
    code[length..].contains('\n') && tag.kind().is_ruby() && (ends_in_comment(tag) || ends_in_heredoc())
}
