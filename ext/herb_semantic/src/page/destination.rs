//! Where a template's output goes: what is known of it besides its text.

use std::sync::Arc;

use herb_syntax::{Refusal, Tree};
use rustc_hash::FxHashMap;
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
    pub application: Application,
}

/// What other files mean for a template's whitespace.
#[derive(Clone, Debug, Default)]
pub enum Application {
    /// There are none to ask, so it is not known where text goes that leaves the template.
    #[default]
    Absent,
    /// They are taken to mean nothing. Whoever is about to move whitespace asks them first.
    Unasked,
    Asked {
        style_rules: Arc<StyleRules>,
        outlets: Arc<FxHashMap<Outlet, Shown>>,
    },
}

impl Application {
    pub(super) fn style_rules(&self) -> Option<&StyleRules> {
        if let Self::Asked { style_rules, .. } = self { Some(style_rules) } else { None }
    }

    pub(super) fn shown(&self, outlet: &Outlet) -> Shown {
        // Nearly all helpers show their block as prose.
        let unseen = if matches!(outlet, Outlet::Helper(_)) { Shown::AsProse } else { Shown::Unknown };
        match self {
            Self::Absent => unseen,
            Self::Unasked => Shown::AsProse,
            Self::Asked { outlets, .. } => outlets.get(outlet).copied().unwrap_or(unseen),
        }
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
