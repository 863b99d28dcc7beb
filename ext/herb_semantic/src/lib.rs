//! What one template does: the elements that it renders, where its whitespace is content, what its Ruby may change, and
//! whether another template gives the same page.
//!
//! Each module uses only those before it: [`ruby`], [`action_view`], [`html`], [`stimulus`], [`css`], [`page`].
//! Most of what they know is asked of a tree's own nodes, through the traits in the [`prelude`].

pub mod action_view;
pub mod css;
pub mod html;
pub mod page;
pub mod ruby;
pub mod script_limits;
pub mod stimulus;

pub mod prelude {
    pub use crate::action_view::partials::{DeclaresLocals as _, PartialTag as _};
    pub use crate::html::enclosure::Enclosed as _;
    pub use crate::html::occurrence::Occurrence as _;
    pub use crate::html::rendered::{MayLack as _, RendersAttributes as _, RendersElements as _};
    pub use crate::page::verbatim::HasVerbatim as _;
    pub use crate::ruby::effects::Effects as _;
}
