//! Where a template's output goes: what is known of it besides its text.

use std::fmt::Debug;
use std::sync::Arc;

use herb_syntax::{Refusal, Tree};
use serde::{Deserialize, Serialize};

use crate::action_view::{self, OutputFormat};
use crate::page::{Outlet, Shown, StyleRules};

/// By default, an HTML page under a browser's own styles.
#[derive(Clone, Debug, Default)]
pub struct Destination {
    pub format: OutputFormat,
    pub is_mail: bool,
    pub surroundings: Surroundings,
    pub conventions: Conventions,
    /// The locals that its callers pass.
    pub locals: Vec<String>,
    /// None for a template that stands alone.
    pub application: Option<Arc<dyn Application>>,
}

/// What other files mean for a template's whitespace. They are read when a question first needs them.
pub trait Application: Debug + Send + Sync {
    fn style_rules(&self) -> Arc<StyleRules>;

    fn shown(&self, outlet: &Outlet) -> Shown;
}

/// An application in which no whitespace matters.
#[derive(Debug)]
struct Indifferent;

impl Application for Indifferent {
    fn style_rules(&self) -> Arc<StyleRules> {
        Arc::default()
    }

    fn shown(&self, _: &Outlet) -> Shown {
        Shown::AsProse
    }
}

/// Where a partial's callers put it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Surroundings {
    /// In `<pre>`, `<textarea>`, a script or the like.
    pub is_preformatted: bool,
    /// Right after something visible, so that whitespace at its start would show.
    pub touches_before: bool,
    pub touches_after: bool,
}

/// What a project says about its style sheets and helpers, which no template shows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Conventions {
    pub whitespace: Whitespace,
    pub preserved: Arc<Preserve>,
}

/// Which elements may be part of a line of text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Whitespace {
    /// Those that are by default, or by their own style or class.
    #[default]
    Css,
    /// All of them.
    Strict,
}

/// Names of things whose content keeps its bytes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preserve {
    pub classes: Vec<String>,
    pub elements: Vec<String>,
    pub helpers: Vec<String>,
}

impl Preserve {
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty() && self.elements.is_empty() && self.helpers.is_empty()
    }
}

impl Destination {
    pub fn at(path: &str, conventions: &Conventions) -> Self {
        let (format, is_mail) = (OutputFormat::of(path), action_view::is_mail(path));
        Self { format, is_mail, conventions: conventions.clone(), ..Self::default() }
    }

    /// The same, but no other file is read for it. A rewrite that changes nothing here has no need to ask them.
    pub fn unasked(&self) -> Self {
        Self { application: self.application.as_ref().map(|_| Arc::new(Indifferent) as _), ..self.clone() }
    }

    /// Whether every byte of the output matters, whatever the template holds.
    pub(crate) fn is_exact(&self) -> bool {
        !self.format.is_markup() || self.surroundings.is_preformatted
    }

    /// The one that the tree was given, or else the default.
    pub fn of<'t>(tree: &'t Tree) -> &'t Self {
        tree.remembered(|_| Self::default())
    }

    /// Gives a tree this destination. It must come before any question about the tree's whitespace.
    pub fn apply_to(&self, tree: &Tree) {
        tree.remembered(|_| self.clone());
    }

    /// [`Tree::parse`], for this destination.
    pub fn parse<'s>(&self, text: &'s str) -> Result<Tree<'s>, Refusal> {
        Tree::parse_with_locals(text, &self.locals).inspect(|tree| self.apply_to(tree))
    }
}
