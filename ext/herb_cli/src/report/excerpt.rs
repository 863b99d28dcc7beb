//! The lines around an offense, with the offense underlined. The cost does not depend on how long they are.

use std::borrow::Cow;
use std::fmt::Write;
use std::iter::repeat_n;

use herb_linter::Offense;
use herb_syntax::Span;
use unicode_width::UnicodeWidthStr;

use super::escape::{is_plain, within_line};
use super::{Palette, Source};

/// How many bytes of a line are shown, and how many of them come before an offense that lies beyond that.
pub(super) const WINDOW: usize = 90;
pub(super) const LEAD: usize = 30;

/// Returns the width of the line numbers.
pub(super) fn write(out: &mut String, source: &Source, offense: &Offense, palette: Palette) -> usize {
    let (text, lines) = (source.text.as_str(), &source.lines);
    let number = offense.start.line;
    let is_shown = |it: u32| it == number || (1..=lines.count()).contains(&it) && !lines.span(it).is_empty();
    let width = (number + u32::from(is_shown(number + 1))).ilog10() as usize + 1;

    let line = lines.span(number);
    let marked = Span::new(offense.span.start(), offense.span.end().min(line.end()));
    let fits = marked.end() - line.start() <= WINDOW;
    let shift = if fits { 0 } else { (marked.start() - line.start()).saturating_sub(LEAD) };

    for current in (number - 1..=number + 1).filter(|&it| it == number || shift == 0 && is_shown(it)) {
        let line = lines.span(current);
        let start = text.floor_char_boundary(line.start() + shift);
        let end = text.floor_char_boundary(line.end().min(start + WINDOW));
        let before = if start > line.start() { "…" } else { "" };
        let after = if end < line.end() { "…" } else { "" };
        let gutter = format_args!("{current:>width$} |");
        _ = writeln!(out, " {} {before}{}{after}", palette.faint().paint(gutter), visible(&text[start..end]));

        if current == number {
            let columns = |end: usize| visible(&text[start..end]).width();
            let (from, to) = (columns(marked.start().min(end)), columns(marked.end().min(end)));
            out.extend(repeat_n(' ', width + 2));
            _ = write!(out, "{}", palette.faint().paint('|'));
            out.extend(repeat_n(' ', 1 + before.width() + from));
            let carets = "^".repeat(to.saturating_sub(from).max(1));
            _ = writeln!(out, "{}", palette.severity(offense.severity).paint(carets));
        }
    }
    width
}

pub(super) fn visible(text: &str) -> Cow<'_, str> {
    if is_plain(text) { text.into() } else { within_line(&text.replace('\t', "    ")).into_owned().into() }
}
