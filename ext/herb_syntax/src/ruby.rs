//! The Ruby in a template, as Prism reads it.

mod blanked;
mod call;
mod depth;
mod entry;
mod file;
mod helper;
mod keywords;
mod literals;
mod locals;
mod matching;
mod node;
mod outline;
mod program;
mod recovery;

pub use call::Call;
pub use file::RubyFile;
pub use helper::{Helper, element_around_block, leaves_form_open};
pub use locals::ambiguous_names;
pub(crate) use locals::unknown_local;
pub use node::RubyNode;
pub(crate) use program::Program;
