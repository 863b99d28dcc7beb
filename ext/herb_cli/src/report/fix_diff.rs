//! What a fix would make of the lines around it. The cost does not depend on how long they are.

use std::fmt::Write;

use herb_linter::{Edit, Fix};
use herb_syntax::Span;

use super::excerpt::{LEAD, WINDOW, visible};
use super::{Palette, Source};

/// For each fix, and for each side of one of its hunks.
const MAX_HUNKS: usize = 4;
const MAX_LINES: usize = 8;

/// `width` is that of the excerpt's line numbers.
pub(super) fn write(out: &mut String, source: &Source, fix: &Fix, width: usize, palette: Palette) {
    let are_close = |first: &Edit, second: &Edit| {
        let gap = Span::new(first.span.end(), second.span.start());
        gap.len() <= WINDOW && !source.text.as_str()[gap].contains('\n')
    };
    for edits in fix.edits.chunk_by(are_close).take(MAX_HUNKS) {
        let (old, new) = sides(source, edits);
        for (mark, text) in [("-", old), ("+", new)] {
            for line in text.split_terminator('\n').take(MAX_LINES) {
                let end = line.floor_char_boundary(2 * WINDOW);
                let line = format!("{mark} {}{}", visible(&line[..end]), if end < line.len() { "…" } else { "" });
                _ = writeln!(out, " {:width$} {}", "", palette.patch_line(&line).paint(line.trim_end()));
            }
        }
    }
}

/// The text around some edits, without and with them.
fn sides(source: &Source, edits: &[Edit]) -> (String, String) {
    let (text, lines) = (source.text.as_str(), &source.lines);
    let changed = edits.iter().fold(edits[0].span, |all, edit| all.cover(edit.span));
    let line_start = lines.span(lines.line_at(changed.start())).start();
    let takes_whole_lines = line_start == changed.start() && text[changed].ends_with('\n');
    let line_end = if takes_whole_lines { changed.end() } else { lines.span(lines.line_at(changed.end())).end() };

    let lead = if changed.start() - line_start <= WINDOW { WINDOW } else { LEAD };
    let start = text.floor_char_boundary(line_start.max(changed.start().saturating_sub(lead)));
    let end = text.floor_char_boundary(line_end.min(changed.end() + WINDOW));

    let (mut new, mut done) = (String::new(), start);
    for edit in edits {
        new.extend([&text[done..edit.span.start()], &edit.text]);
        done = edit.span.end();
    }
    new += &text[done..end];

    let (before, after) = (if start > line_start { "…" } else { "" }, if end < line_end { "…" } else { "" });
    (format!("{before}{}{after}", &text[start..end]), format!("{before}{new}{after}"))
}
