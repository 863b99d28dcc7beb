//! What one template does: the elements that it renders, where its whitespace is content, what its Ruby may change, and
//! whether another template gives the same page.
//!
//! Most of that is asked of a tree's own nodes, through the traits in the [`prelude`].

pub mod action_view;
mod conditions;
mod effects;
mod enclosure;
pub mod erubi;
mod foreign;
pub mod html;
mod iteration;
pub mod javascript;
pub mod meaning;
mod output_format;
pub mod page;
mod partials;
mod reach;
pub mod render;
pub mod rendered;
mod signature;
mod situation;
mod style;
mod translate;
pub mod trust;
pub mod values;
pub mod variables;
mod verbatim;

pub use enclosure::{Enclosure, renders_form};
pub use iteration::Iteration;
pub use output_format::{OutputFormat, is_mail};
pub use reach::Repeats;
pub use signature::{DeclaredLocal, LiteralKind, Signature};
pub use situation::{Conventions, Preserve, Situation, Surroundings, Whitespace};
pub use style::is_always_block;
pub use translate::Translate;
pub use verbatim::{Verbatim, VerbatimRanges};

pub mod prelude {
    pub use crate::effects::Effects as _;
    pub use crate::enclosure::Enclosed as _;
    pub use crate::partials::{DeclaresLocals as _, PartialTag as _};
    pub use crate::reach::Reach as _;
    pub use crate::rendered::{MayLack as _, RendersAttributes as _, RendersElements as _};
    pub use crate::verbatim::HasVerbatim as _;
}
