//! The layout IR: text, places where a line may break, indentation, and groups that break as one.
//!
//! A group is decided as soon as it is complete, from running totals. That costs nothing per level of nesting, and lets
//! the layout of a node depend on how its neighbours came out.

use std::borrow::Cow;

use crate::{Options, width};

/// What becomes of a [`Item::Line`] in a broken group. In a flat one it never breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Break {
    Never,
    /// Never, and what follows may run past the limit.
    Overflow,
    /// Only if what follows would not fit on the line.
    Fill,
    /// The same, with a column to spare for the space after it.
    FillBeforeSpace,
    Newline,
    BlankLine,
    TwoBlankLines,
    /// Only if the group started a line, so that what follows stands right under its start.
    UnderStart,
    /// Indents a line that text has already started.
    Indentation,
}

#[derive(Debug)]
pub(crate) enum Item<'t> {
    Text {
        text: Cow<'t, str>,
        width: u32,
    },
    /// Text with newlines, which get no indentation.
    Lines(Cow<'t, str>),
    /// Where it does not break, it is a space or nothing.
    Line {
        kind: Break,
        space: bool,
    },
    /// Notes where the later lines of an ERB tag start.
    Anchor(Anchor),
    /// Indents a line that text has just started, this many columns past the last anchor.
    Margin(usize),
    Indent,
    Dedent,
    /// A flat group makes all groups within it flat.
    Group {
        flat: bool,
    },
    EndGroup,
}

/// So many columns from a place in the line.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    /// From the end of what has been written.
    Column(isize),
    /// From the end of its indentation.
    Indentation(isize),
}

/// When a group stays on one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flat {
    Never,
    /// If it ends by this column, and no group within it broke.
    Within(usize),
    /// Unless something within it needs a line of its own.
    IfPossible,
}

/// A place in a [`Document`], from which what follows can be measured.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    index: usize,
    width: usize,
    forced_breaks: u32,
    broken_groups: u32,
    texts_with_newline: u32,
}

/// A [`Item::Line`] whose kind can still be changed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot(usize);

pub(crate) struct Document<'t> {
    items: Vec<Item<'t>>,
    totals: Mark,
    depth: usize,
    indent_width: usize,
}

impl<'t> Document<'t> {
    pub(crate) fn new(capacity: usize, options: &Options) -> Self {
        Self { items: Vec::with_capacity(capacity), totals: Mark::default(), depth: 0, indent_width: options.indent() }
    }

    pub(crate) fn items(&self) -> &[Item<'t>] {
        &self.items
    }

    /// The columns of indentation that a line would get here.
    pub(crate) fn indentation(&self) -> usize {
        self.depth.saturating_mul(self.indent_width)
    }

    /// Adds text that has no newline.
    pub(crate) fn text(&mut self, text: impl Into<Cow<'t, str>>) {
        let text = text.into();
        let width = width::of(&text);
        self.totals.width += width;
        self.items.push(Item::Text { text, width: width as u32 });
    }

    /// Adds text whose newlines, if it has any, are printed as they are, with no indentation.
    pub(crate) fn lines(&mut self, text: impl Into<Cow<'t, str>>) {
        let text = text.into();
        if !text.contains('\n') {
            return self.text(text);
        }
        self.totals.texts_with_newline += 1;
        self.totals.width += width::of(&text);
        self.items.push(Item::Lines(text));
    }

    pub(crate) fn anchor(&mut self, anchor: Anchor) {
        self.items.push(Item::Anchor(anchor));
    }

    pub(crate) fn margin(&mut self, columns: usize) {
        self.items.push(Item::Margin(columns));
    }

    pub(crate) fn line(&mut self, kind: Break, space: bool) -> Slot {
        self.totals.width += usize::from(space);
        self.items.push(Item::Line { kind, space });
        Slot(self.items.len() - 1)
    }

    /// Adds a line that breaks whatever the groups around it would prefer.
    pub(crate) fn hard_line(&mut self, kind: Break) -> Slot {
        self.force_break();
        self.line(kind, true)
    }

    pub(crate) fn set(&mut self, slot: Slot, new_kind: Break) {
        if let Item::Line { kind, .. } = &mut self.items[slot.0] {
            *kind = new_kind;
        }
    }

    /// Breaks every group that is open.
    pub(crate) fn force_break(&mut self) {
        self.totals.forced_breaks += 1;
    }

    /// Breaks every open group that is only flat if it fits.
    pub(crate) fn prefer_break(&mut self) {
        self.totals.broken_groups += 1;
    }

    pub(crate) fn indent(&mut self) {
        self.depth += 1;
        self.items.push(Item::Indent);
    }

    pub(crate) fn dedent(&mut self) {
        self.depth -= 1;
        self.items.push(Item::Dedent);
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { index: self.items.len(), ..self.totals }
    }

    pub(crate) fn start_group(&mut self) -> Mark {
        let start = self.mark();
        self.items.push(Item::Group { flat: false });
        start
    }

    /// Returns whether the group is flat.
    pub(crate) fn end_group(&mut self, start: Mark, when: Flat) -> bool {
        let flat = !self.is_forced_since(start)
            && match when {
                Flat::Never => false,
                Flat::Within(column) => {
                    !self.broke_since(start) && self.indentation() + self.width_since(start) <= column
                }
                Flat::IfPossible => true,
            };
        self.totals.broken_groups += u32::from(!flat);
        self.items[start.index] = Item::Group { flat };
        self.items.push(Item::EndGroup);
        flat
    }

    /// The width of all that follows `start`, were it on one line.
    pub(crate) fn width_since(&self, start: Mark) -> usize {
        self.totals.width - start.width
    }

    pub(crate) fn is_forced_since(&self, start: Mark) -> bool {
        self.totals.forced_breaks > start.forced_breaks
    }

    pub(crate) fn broke_since(&self, start: Mark) -> bool {
        self.totals.broken_groups > start.broken_groups
    }

    pub(crate) fn has_newline_since(&self, start: Mark) -> bool {
        self.totals.texts_with_newline > start.texts_with_newline
    }
}
