//! The Ruby in a template, as Prism reads it.

mod call;
mod depth;
mod file;
mod helper;
mod keywords;
mod node;
mod outline;
mod program;
mod recovery;

pub use call::Call;
pub use file::RubyFile;
pub use helper::{Helper, element_around_block};
pub use node::RubyNode;
pub(crate) use program::Program;
