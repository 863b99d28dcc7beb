//! A lossless parser for HTML+ERB templates.
//!
//! [`Text`] turns a file's bytes into UTF-8 with `\n` line ends and remembers the way back. [`Tree::parse`] reads that
//! text into a flat arena of [`Node`]s, in which every byte belongs to exactly one token, in broken input too.
//!
//! ```
//! use herb_syntax::{Kind, Tree};
//!
//! let tree = Tree::parse("<% if admin? %><b>Hi</b><% end %>").unwrap();
//! let branch = tree.root().children().next().unwrap();
//!
//! assert_eq!(branch.kind(), Kind::If);
//! assert_eq!(branch.body().next().unwrap().text(), "<b>Hi</b>");
//! ```

mod blame;
mod compilation;
mod control_flow;
mod damage;
mod erb;
mod erb_tags;
mod error;
pub mod html;
mod kind;
mod limits;
mod magic_comments;
mod memo;
mod node;
mod node_data;
mod parser;
mod position;
mod print;
pub mod ruby;
pub mod scan;
mod source;
mod span;
mod text;
mod tree;

pub use erb::ErbTag;
pub use erb_tags::ErbKind;
pub use error::{ErrorKind, ParseError};
pub use kind::Kind;
pub use limits::{MAX_DEPTH, MAX_FILE_SIZE, Refusal, STACK_SIZE};
pub use magic_comments::{EncodingComment, LocalsComment};
pub use node::{Node, NodeId, Siblings};
pub use position::{Lines, Position};
pub use ruby_prism as prism;
pub use span::Span;
pub use text::Text;
pub use tree::Tree;
