//! What a user can choose about the layout.

use std::iter::repeat_n;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::ClassOrder;

/// The settings of one formatting run.
#[derive(Debug, Clone)]
pub struct Options {
    /// Columns per level of indentation, from 1 to 32. A tab counts as this many.
    pub indent_width: usize,
    pub indent_style: IndentStyle,
    pub max_line_length: usize,
    pub layout: Layout,
    /// A tag with more attributes than this has one on each line.
    pub max_attributes_per_line: usize,
    /// Break Ruby that runs past `max_line_length`.
    pub wrap_ruby: bool,
    /// Put short control flow with one simple body on one line.
    pub compact_control_flow: bool,
    /// The share of `max_line_length` that compacted control flow may take.
    pub single_line_threshold_ratio: f64,
    /// Sort class lists.
    pub class_order: Option<Arc<ClassOrder>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            indent_width: 2,
            indent_style: IndentStyle::Space,
            max_line_length: 80,
            layout: Layout::Compact,
            max_attributes_per_line: 3,
            wrap_ruby: false,
            compact_control_flow: false,
            single_line_threshold_ratio: 0.70,
            class_order: None,
        }
    }
}

impl Options {
    /// A wider indentation is a mistake, and could fill the memory.
    pub const MAX_INDENT_WIDTH: usize = 32;
    /// Longer than any file, and far from an overflow.
    pub const MAX_LINE_LENGTH: usize = 1_000_000_000;

    /// At least one column: after a line that Erubi trims, indentation is the only space that the page gets.
    pub(crate) fn indent(&self) -> usize {
        self.indent_width.clamp(1, Self::MAX_INDENT_WIDTH)
    }

    /// How wide `text` is, with a tab as one level of indentation.
    pub(crate) fn columns(&self, text: &str) -> usize {
        crate::width::of(text) + text.matches('\t').count() * (self.indent() - 1)
    }

    pub(crate) fn indentation_of(&self, line: &str) -> usize {
        self.columns(&line[..line.len() - line.trim_ascii_start().len()])
    }

    /// With tabs, what is left over of `columns` is filled with spaces.
    pub(crate) fn write_indentation(&self, columns: usize, output: &mut String) {
        const SPACES: &str = "                                ";
        let tabs = if self.indent_style == IndentStyle::Tab { columns / self.indent() } else { 0 };
        let spaces = columns - tabs * self.indent();
        output.extend(repeat_n("\t", tabs));
        output.extend(repeat_n(SPACES, spaces / SPACES.len()));
        output.push_str(&SPACES[..spaces % SPACES.len()]);
    }
}

/// What a level of indentation is written with.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum IndentStyle {
    #[default]
    Space,
    Tab,
}

/// Where the short content of a block element goes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layout {
    /// Between the tags, on their line, when it fits.
    #[default]
    Compact,
    /// On a line of its own.
    Expanded,
}
