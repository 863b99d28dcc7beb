//! All that is kept of one Ruby file, from one parse.

use std::sync::Arc;

use herb_semantic::action_view::render::{Name, Render};
use herb_semantic::ruby::Derivation;

use super::body::Body;
use super::code::Code;

#[derive(Default)]
pub(crate) struct Sheet {
    pub(crate) path: Arc<str>,
    /// Why nothing is known of it.
    pub(crate) problem: Option<String>,
    /// The first is its top level.
    pub(crate) bodies: Vec<Arc<Body>>,
    /// All of its code, if it sets something up: routes, a schema, an initializer, an engine. Otherwise empty.
    pub(crate) script: Vec<Code>,
    pub(crate) renders: Vec<RubyRender>,
    pub(crate) stray_names: Vec<Name>,
    /// The words in what its queries select.
    pub(crate) selected: Vec<String>,
}

pub(crate) struct RubyRender {
    pub(crate) render: Render,
    /// Among the sheet's.
    pub(crate) body: usize,
    pub(crate) method: Option<String>,
    /// Whether it is called on the class that it stands in, rather than on a renderer.
    pub(crate) is_on_self: bool,
    /// Of each local that it passes, and last of its subject.
    pub(crate) values: Vec<Derivation>,
}
