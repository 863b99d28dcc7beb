//! Lays out HTML+ERB templates without changing the page.

mod options;

pub use options::{IndentStyle, Layout, Options};
