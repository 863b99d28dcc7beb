//! A page written out in one canonical way, so that two of them can be compared byte for byte.

use std::collections::BTreeSet;

use herb_syntax::{ErbTag, Span, Tree};

use crate::page::placeholders::is_in_placeholder;
use crate::page::{Bond, Gap, Page, Piece, Role};

/// Bytes that UTF-8 never has.
const ERB: u8 = 0xFF;
const BOUNDARY: u8 = 0xFE;
const EXCUSED: u8 = 0xFD;
const CLASS: u8 = 0xFC;

pub(super) struct Transcript<'t> {
    /// Everything but the whitespace that may collapse.
    pub(super) bytes: Vec<u8>,
    /// In order, and at most one at a place. Where there is none, the bytes on either side touch.
    pub(super) seams: Vec<Seam>,
    /// The tags that do something.
    pub(super) tags: Vec<ErbTag<'t>>,
}

/// A place where there is whitespace, or could be.
#[derive(Clone, Copy)]
pub(super) struct Seam {
    /// How many bytes come before it.
    pub(super) place: usize,
    /// Where it ends in the source.
    pub(super) offset: usize,
    pub(super) is_output: bool,
    pub(super) is_glued: bool,
}

impl<'t> Transcript<'t> {
    /// Leaves out what is in the sorted and disjoint `excused` spans.
    pub(super) fn of(tree: &'t Tree<'t>, page: &Page, excused: &[Span]) -> Self {
        let transcript = Self {
            bytes: Vec::with_capacity(tree.source().len()),
            seams: Vec::with_capacity(page.gaps.len()),
            tags: Vec::new(),
        };
        let mut writer =
            Writer { tree, transcript, excused, resumed: None, spacing: Vec::new(), classes: BTreeSet::new() };
        for (&piece, gaps) in page.pieces.iter().zip(page.gaps.windows(2)) {
            writer.gap(gaps[0]);
            writer.piece(piece, gaps);
        }
        writer.gap(page.last_gap());
        writer.write(b"");
        writer.transcript
    }
}

struct Writer<'t, 'e> {
    tree: &'t Tree<'t>,
    transcript: Transcript<'t>,
    /// Those that are still ahead.
    excused: &'e [Span],
    /// The end of the last one that has been passed.
    resumed: Option<usize>,
    /// Whitespace in which a line break matters, but not the space around it. It is written when it is complete.
    spacing: Vec<u8>,
    /// The classes of the present list that touch nothing, each with its branch.
    classes: BTreeSet<(u32, &'t str)>,
}

impl<'t> Writer<'t, '_> {
    fn gap(&mut self, gap: Gap) {
        self.outside_excused(gap.span, |writer, part| {
            let start = gap.output.start().clamp(part.start(), part.end());
            let output = Span::new(start, gap.output.end().clamp(start, part.end()));
            if gap.bond == Bond::Fixed {
                writer.spacing.extend(writer.tree.source()[output].bytes());
            }
            writer.seam(part.end(), !output.is_empty(), gap.bond == Bond::Glued);
        });
    }

    /// `gaps` are those on either side of it.
    fn piece(&mut self, Piece { role, span }: Piece, gaps: &[Gap]) {
        self.outside_excused(span, |writer, part| {
            let text = &writer.tree.source()[part];
            let is_whole = part == span && !(span.is_empty() && writer.resumed == Some(span.start()));
            match role {
                Role::Exact => writer.write(text.as_bytes()),
                Role::Words => writer.words(part, |_| None),
                Role::Classes { branch } => writer.words(part, |word| {
                    let touches_left = word.start() == part.start() && gaps[0].bond == Bond::Glued;
                    let touches_right = word.end() == part.end() && gaps[1].bond == Bond::Glued;
                    let is_cut = word.start() == part.start() && part.start() > span.start()
                        || word.end() == part.end() && part.end() < span.end();
                    (!touches_left && !touches_right && !is_cut).then_some(branch)
                }),
                Role::Lines => text.bytes().for_each(|byte| writer.in_lines(byte)),
                Role::Remark => text.split_ascii_whitespace().for_each(|word| writer.write(word.as_bytes())),
                Role::Name => text.bytes().for_each(|byte| writer.write(&[byte.to_ascii_lowercase()])),
                Role::Erb if is_whole => {
                    writer.write(&[ERB]);
                    writer.transcript.tags.extend(writer.tree.erb_tag_at(span.start()));
                }
                Role::Boundary if is_whole => writer.boundary(),
                Role::Erb | Role::Boundary | Role::Inert => {}
            }
        });
    }

    /// A word for which `loose_in` gives a branch is a class whose place in that branch does not matter.
    fn words(&mut self, span: Span, loose_in: impl Fn(Span) -> Option<u32>) {
        let source = self.tree.source();
        let mut start = span.start();
        for run in source[span].as_bytes().chunk_by(|a, b| a.is_ascii_whitespace() == b.is_ascii_whitespace()) {
            let run_span = Span::at(start, run.len());
            start = run_span.end();
            if run[0].is_ascii_whitespace() {
                if is_in_placeholder(self.tree, run_span) {
                    self.write(run);
                } else if Gap::between_words(source, run_span).bond == Bond::Fixed {
                    self.spacing.extend(run);
                }
                self.seam(start, true, false);
            } else if let Some(branch) = loose_in(run_span) {
                self.classes.insert((branch, &source[run_span]));
            } else {
                self.write(run);
            }
        }
    }

    fn in_lines(&mut self, byte: u8) {
        if byte.is_ascii_whitespace() { self.spacing.push(byte) } else { self.write(&[byte]) }
    }

    fn boundary(&mut self) {
        self.write(&[BOUNDARY]);
        for (branch, class) in std::mem::take(&mut self.classes) {
            self.write(&[CLASS]);
            self.write(&branch.to_le_bytes());
            self.write(class.as_bytes());
        }
    }

    fn write(&mut self, bytes: &[u8]) {
        if !self.spacing.is_empty() {
            let spacing = if self.spacing.contains(&b'\n') { b"\n" } else { &self.spacing[..] };
            self.transcript.bytes.extend_from_slice(spacing);
            self.spacing.clear();
        }
        self.transcript.bytes.extend_from_slice(bytes);
    }

    fn seam(&mut self, offset: usize, is_output: bool, is_glued: bool) {
        let place = self.transcript.bytes.len();
        match self.transcript.seams.last_mut().filter(|last| last.place == place) {
            Some(last) => {
                last.is_output |= is_output;
                last.is_glued &= is_glued;
            }
            None => self.transcript.seams.push(Seam { place, offset, is_output, is_glued }),
        }
    }

    /// Calls `write` for the parts of `span` that are not excused, and marks the place of each excused span it passes.
    fn outside_excused(&mut self, span: Span, mut write: impl FnMut(&mut Self, Span)) {
        let start = |writer: &Self| span.start().max(writer.resumed.unwrap_or(0));
        while let [next, rest @ ..] = self.excused
            && (next.start() < span.end() || next.end() <= span.end())
        {
            if start(self) <= next.start() {
                write(self, Span::new(start(self), next.start()));
            }
            self.write(&[EXCUSED]);
            (self.excused, self.resumed) = (rest, Some(next.end()));
        }
        if start(self) <= span.end() {
            write(self, Span::new(start(self), span.end()));
        }
    }
}
