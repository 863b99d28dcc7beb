//! Turns the layout IR into text.

use herb_syntax::MAX_FILE_SIZE;

use crate::ir::{Anchor, Break, Item};
use crate::text::last_line;
use crate::{Error, Options, width};

/// Indentation can make gigabytes of a deep template. No encoding fits this much text into a file of the largest size.
const MAX_OUTPUT: usize = 4 * MAX_FILE_SIZE;

pub(crate) fn print(items: &[Item], capacity: usize, options: &Options) -> Result<String, Error> {
    let mut output = String::with_capacity(capacity);
    let (mut depth, mut column, mut anchor) = (0, 0, 0);
    let mut groups = Groups::default();
    let mut content_start = 0;
    let mut open_groups_start_line = Vec::new();

    for (index, item) in items.iter().enumerate() {
        if output.len() > MAX_OUTPUT {
            return Err(Error::TooLarge);
        }
        match *item {
            Item::Text { ref text, width } => {
                output.push_str(text);
                column += width as usize;
            }
            Item::Lines(ref text) => {
                output.push_str(text);
                column = width::of(last_line(text));
            }
            Item::Anchor(place) => anchor = column_of(place, &output, options),
            Item::Margin(columns) => {
                column = anchor + columns;
                options.write_indentation(column, &mut output);
            }
            Item::Line { kind, space } => {
                let taken = column + usize::from(space) + usize::from(kind == Break::FillBeforeSpace);
                let next_fits =
                    || options.max_line_length.checked_sub(taken).is_some_and(|room| fits(&items[index + 1..], room));
                let newlines = match kind {
                    _ if groups.are_flat() => None,
                    Break::Never | Break::Overflow => None,
                    Break::Fill | Break::FillBeforeSpace if next_fits() => None,
                    Break::Fill | Break::FillBeforeSpace | Break::Newline => Some("\n"),
                    Break::UnderStart => (open_groups_start_line.last() == Some(&true)).then_some("\n"),
                    Break::BlankLine => Some("\n\n"),
                    Break::TwoBlankLines => Some("\n\n\n"),
                    Break::Indentation => Some(""),
                };
                if let Some(newlines) = newlines {
                    output.push_str(newlines);
                    column = depth * options.indent();
                    options.write_indentation(column, &mut output);
                    content_start = output.len();
                } else if space {
                    output.push(' ');
                    column += 1;
                }
            }
            Item::Indent => depth += 1,
            Item::Dedent => depth -= 1,
            Item::Group { flat } => {
                groups.enter(flat);
                open_groups_start_line.push(output.len() == content_start);
            }
            Item::EndGroup => {
                groups.leave();
                open_groups_start_line.pop();
            }
        }
    }
    Ok(output)
}

fn column_of(anchor: Anchor, output: &str, options: &Options) -> usize {
    let line = last_line(output);
    match anchor {
        Anchor::Column(offset) => options.columns(line).saturating_add_signed(offset),
        Anchor::Indentation(offset) => options.indentation_of(line).saturating_add_signed(offset),
    }
}

/// Whether everything up to the next place where the line can break takes at most `room` columns.
fn fits(items: &[Item], room: usize) -> bool {
    let mut groups = Groups::default();
    let mut taken = 0;
    for item in items {
        match *item {
            Item::Text { width, .. } => taken += width as usize,
            Item::Line { kind, space } if groups.are_flat() || kind == Break::Never => taken += usize::from(space),
            Item::Lines(ref text) => taken += width::of(text),
            Item::Line { .. } => break,
            Item::Group { flat } => groups.enter(flat),
            Item::EndGroup => groups.leave(),
            Item::Anchor(_) | Item::Margin(_) | Item::Indent | Item::Dedent => {}
        }
        if taken > room {
            return false;
        }
    }
    true
}

/// How many of the open groups are flat, counted from the outermost flat one.
#[derive(Default)]
struct Groups(usize);

impl Groups {
    fn enter(&mut self, flat: bool) {
        self.0 += usize::from(flat || self.are_flat());
    }

    fn leave(&mut self) {
        self.0 = self.0.saturating_sub(1);
    }

    fn are_flat(&self) -> bool {
        self.0 > 0
    }
}
