//! Lays out HTML+ERB templates without changing the page.
//!
//! ```
//! use herb_formatter::{Options, format_bytes};
//! use herb_semantic::page::Destination;
//!
//! let template = b"<ul><li><%=name%></li></ul>";
//! let formatted = format_bytes(template, &Destination::default(), &Options::default()).unwrap();
//!
//! assert_eq!(formatted, b"<ul>\n  <li><%= name %></li>\n</ul>\n");
//! ```
//!
//! A [`Page`] says which whitespace a browser would show. Within those bounds `layout` turns the tree into the `ir`,
//! and `printer` turns that into text. [`meaning`] then compares the result with the source.

mod error;
mod ir;
mod kept;
mod layout;
mod options;
mod printer;
mod skip;
mod tailwind;
mod text;
mod width;
mod wrap;

use std::ops::Range;

use herb_semantic::page::Page;
use herb_semantic::page::{Destination, meaning};
use herb_syntax::{Refusal, Span, Text, Tree};

pub use self::error::Error;
use self::kept::Kept;
pub use self::options::{IndentStyle, Layout, Options};
pub use self::skip::Skip;
pub use self::tailwind::ClassOrder;
pub use self::wrap::wrap_ruby;

/// The layout follows some of the source's line breaks, so it can take more than one pass to settle.
const MAX_PASSES: usize = 8;

/// Gives a template's destination with all that other files mean for it, or None if they make no difference.
pub type Ask<'a> = &'a dyn Fn(&Tree) -> Option<Destination>;

const NOBODY: Ask = &|_| None;

/// Formats a file. It keeps its encoding, byte-order mark and line ends, and gets a final newline.
pub fn format_bytes(bytes: &[u8], destination: &Destination, options: &Options) -> Result<Vec<u8>, Error> {
    format_asking(bytes, destination, NOBODY, options)
}

/// The same for a file of an application, which is asked only if there is something to change.
pub fn format_asking(bytes: &[u8], destination: &Destination, ask: Ask, options: &Options) -> Result<Vec<u8>, Error> {
    let text = Text::decode(bytes)?;
    let formatted = Run { destination, ask, options, final_newline: true }.format(text.as_str(), &[])?;
    save(&text, formatted)
}

/// Whether [`format_bytes`] has nothing to change. It takes about half the time, as there is no output to check.
pub fn is_formatted(bytes: &[u8], destination: &Destination, options: &Options) -> Result<bool, Error> {
    is_formatted_asking(bytes, destination, NOBODY, options)
}

/// The same for [`format_asking`].
pub fn is_formatted_asking(
    bytes: &[u8],
    destination: &Destination,
    ask: Ask,
    options: &Options,
) -> Result<bool, Error> {
    let text = Text::decode(bytes)?;
    let tree = destination.parse(text.as_str())?;
    check_is_to_be_formatted(&tree)?;
    let run = Run { destination, ask, options, final_newline: true };
    if run.pass(&tree, &Page::of(&tree), &[])? == tree.source() {
        return Ok(true);
    }
    ask(&tree).map_or(Ok(false), |informed| is_formatted(bytes, &informed, options))
}

/// Formats a part of a template. It is like [`format_bytes`], but adds no final newline, and leaves the byte ranges in
/// `keep` as they are.
pub fn format_fragment(bytes: &[u8], keep: &[Range<usize>], options: &Options) -> Result<Vec<u8>, Error> {
    let text = Text::decode(bytes)?;
    let source = text.as_str();
    let keep = keep.iter().filter(|range| !range.is_empty());
    let keep: Vec<Span> =
        keep.map(|range| Span::new(text.text_offset(range.start), text.text_offset(range.end))).collect();

    let run = Run { destination: &Destination::default(), ask: NOBODY, options, final_newline: source.ends_with('\n') };
    let formatted = run.format(source, &keep)?;
    save(&text, formatted)
}

fn save(text: &Text, formatted: Option<String>) -> Result<Vec<u8>, Error> {
    let Some(formatted) = formatted else { return Ok(text.bytes().to_vec()) };
    let bytes = text.encode(&formatted);
    // With less whitespace, odd bytes can come to look like a byte-order mark, another encoding or binary data.
    match Text::decode(&bytes).map(|saved| saved.as_str() == formatted) {
        Ok(true) => Ok(bytes),
        Err(Refusal::TooLarge) => Err(Error::TooLarge),
        _ => Err(Error::Misread),
    }
}

struct Run<'o> {
    destination: &'o Destination,
    ask: Ask<'o>,
    options: &'o Options,
    final_newline: bool,
}

impl Run<'_> {
    /// `None` if there is nothing to change.
    fn format(&self, source: &str, keep: &[Span]) -> Result<Option<String>, Error> {
        let tree = self.destination.parse(source)?;
        check_is_to_be_formatted(&tree)?;
        let page = Page::of(&tree);
        let mut formatted = self.pass(&tree, &page, keep)?;
        if formatted == source {
            return Ok(None);
        }
        if let Some(informed) = (self.ask)(&tree) {
            return Run { destination: &informed, ask: NOBODY, ..*self }.format(source, keep);
        }

        for _ in 0..MAX_PASSES {
            let new_tree = self.destination.parse(&formatted)?;
            if !new_tree.errors().is_empty() {
                return Err(meaning::Difference::Syntax.into());
            }
            let new_page = Page::of(&new_tree);
            meaning::compare_pages((&tree, &page), (&new_tree, &new_page), &[])?;
            // The ranges to keep are only known in the source.
            let again = keep.is_empty().then(|| self.pass(&new_tree, &new_page, &[])).transpose()?;
            drop(new_tree);
            match again {
                Some(again) if again != formatted => formatted = again,
                _ => return Ok(Some(formatted)),
            }
        }
        Err(Error::Unstable)
    }

    fn pass(&self, tree: &Tree, page: &Page, keep: &[Span]) -> Result<String, Error> {
        let kept = Kept::new(tree, page, keep, self.options);
        let order = self.options.class_order.as_deref();
        match order.and_then(|order| tailwind::sort_classes(tree, page, &kept, order)) {
            // The next pass lays it out.
            Some(sorted) => Ok(sorted),
            None => self.lay_out(tree, page, &kept),
        }
    }

    fn lay_out(&self, tree: &Tree, page: &Page, kept: &Kept) -> Result<String, Error> {
        let document = layout::lay_out(tree, page, kept, self.options);
        let mut text = printer::print(document.items(), tree.source().len() * 5 / 4, self.options)?;
        let wants_newline = self.final_newline && !page.must_keep_its_end() && !kept.needs_open_end;
        if wants_newline && !tree.source().is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        Ok(text)
    }
}

fn check_is_to_be_formatted(tree: &Tree) -> Result<(), Error> {
    if let Some(skip) = Skip::of(tree) {
        return Err(skip.into());
    }
    match tree.errors().first() {
        Some(error) => Err(Error::Parse { error: error.clone(), position: tree.position(error.span.start()) }),
        None => Ok(()),
    }
}
