//! One ERB tag: the space inside its delimiters.

use herb_semantic::action_view::erubi::ends_in_comment;
use herb_semantic::page::Bond;
use herb_semantic::page::Verbatim;
use herb_semantic::prelude::*;
use herb_syntax::{ErbKind, ErbTag, Kind, Node, Span};

use super::Builder;
use super::sibling::Shape;
use crate::text::last_line;
use crate::width;
use crate::wrap::{self, Start};

/// What becomes of the text around a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    LaidOut,
    /// It is laid out, but the closing delimiter needs a line of its own.
    BeforeGlue,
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
        let mut setting = Setting::LaidOut;
        // A comment runs to the end of the compiled line, which is the end of the tag only if Erubi trims it.
        if ends_in_comment(tag) && tag.trimmed_line().is_some() && !ends_on_own_line(tag) {
            self.document.force_break();
            let gaps = [self.page.gap_before(node), self.page.gap_after_tag(node)];
            if gaps.iter().any(|gap| gap.bond == Bond::Glued && !self.kept.overlaps(gap.span)) {
                setting = Setting::BeforeGlue;
            }
        }
        self.padded(tag, setting);
    }

    pub(super) fn erb(&mut self, tag: ErbTag<'t>) {
        self.padded(tag, Setting::Copied);
    }

    /// The tag with one space inside each delimiter, where Ruby allows.
    fn padded(&mut self, tag: ErbTag<'t>, setting: Setting) {
        if self.kept.overlaps(tag.span()) || matches!(tag.kind(), ErbKind::Escaped | ErbKind::Graphql) {
            return self.copy_exactly(tag.span());
        }
        let inner = Span::new(tag.code_span().start() + commented_marker(tag).len(), tag.code_span().end());
        let (opening, text) = (&self.source[tag.span().start()..inner.start()], &self.source[inner]);
        let code = Span::at(inner.end() - text.trim_ascii_start().len(), text.trim_ascii().len());
        if code.is_empty() {
            return self.document.text([opening, " ", tag.closing()].concat());
        }

        let (starts_below, ends_below) = self.own_lines(tag, inner, code, setting);
        // With a space, Rails would start to read this as a declaration.
        let is_unpadded = starts_below || tag.kind() == ErbKind::Comment && tag.code().starts_with("locals:");
        let before = if is_unpadded { "" } else { " " };
        let after = match setting {
            _ if ends_below => "",
            Setting::BeforeGlue => "\n",
            _ => " ",
        };
        let kept = Span::new(
            if starts_below { self.last_newline(Span::new(inner.start(), code.start())) } else { code.start() },
            if ends_below { inner.end() } else { code.end() },
        );

        if let Some(wrapped) = self.wrapped(tag, kept, setting) {
            self.document.lines([opening, before, &wrapped, after, tag.closing()].concat());
        } else if self.source[kept].contains('\n') {
            self.moving_lines(tag.span(), [opening, before].concat(), kept);
            self.document.lines([after, tag.closing()].concat());
        } else if text.len() == code.len() + 2 && text.starts_with(before) && text.ends_with(after) && !is_unpadded {
            self.document.lines(tag.text());
        } else {
            self.document.lines([opening, before, &self.source[code], after, tag.closing()].concat());
        }
    }

    /// Whether the code starts on a line after the opening delimiter, and whether the closing one has a line after it.
    fn own_lines(&self, tag: ErbTag, inner: Span, code: Span, setting: Setting) -> (bool, bool) {
        let text = &self.source[code];
        let joined = self.document.indentation() + tag.opening().len() + width::of(text) + tag.closing().len() + 2;
        // `=begin` must start its line, and so should a comment that heads several lines of code.
        let keeps_lines = setting == Setting::Copied
            || text.starts_with(['=', '#'])
            || text.contains('\n')
            || joined > self.options.max_line_length;
        let starts_below = keeps_lines && self.source[inner.start()..code.start()].contains('\n');
        let ends_below = self.source[code.end()..inner.end()].contains('\n');
        let keeps_end = starts_below || tag.kind() == ErbKind::Comment && text.contains('\n');
        (starts_below, ends_below && keeps_end || ends_on_own_line(tag))
    }

    fn last_newline(&self, whitespace: Span) -> usize {
        whitespace.start() + self.source[whitespace].rfind('\n').unwrap_or(0)
    }

    fn wrapped(&self, tag: ErbTag<'t>, code: Span, setting: Setting) -> Option<String> {
        let indentation = self.document.indentation();
        let start = Start { indentation, column: indentation + tag.opening().len() + 1 };
        // Code of several lines first moves to its place, and is broken in the next pass.
        let is_in_place = || {
            let line = last_line(&self.source[..tag.span().start()]);
            !self.source[code].contains('\n') || self.options.indentation_of(line) == indentation
        };
        if setting == Setting::Copied || !self.options.wrap_ruby || !is_in_place() {
            return None;
        }
        wrap::wrap_code(tag, code, start, 1 + tag.closing().len(), self.options)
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
