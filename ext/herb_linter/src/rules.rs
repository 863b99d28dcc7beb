//! The registry. Each family lists its rules, one a line.

use std::sync::LazyLock;

use crate::{Rule, RuleId, RuleSet};

/// Declares a family's modules, each of which has a `RULE`, and lists those.
macro_rules! register {
    ($($rule:ident,)*) => {
        $(mod $rule;)*

        pub(super) static RULES: &[&crate::Rule] = &[$(&$rule::RULE),*];
    };
}

mod a11y;
mod actionview;
mod attribute_removal;
mod block_form;
mod erb;
mod herb_config;
mod herb_disable;
mod html;
mod indentation;
mod parser;
pub(crate) mod rubocop;
mod source;
mod stimulus;
mod svg;
mod turbo;
mod ujs;

/// Every built-in rule, sorted by name.
pub static RULES: LazyLock<Vec<&'static Rule>> = LazyLock::new(|| {
    let families = [
        a11y::RULES,
        actionview::RULES,
        erb::RULES,
        herb_config::RULES,
        herb_disable::RULES,
        html::RULES,
        parser::RULES,
        rubocop::RULES,
        source::RULES,
        stimulus::RULES,
        svg::RULES,
        turbo::RULES,
        ujs::RULES,
    ];
    let mut rules = families.concat();
    rules.sort_unstable_by_key(|rule| rule.name);
    rules
});

impl RuleId {
    pub fn named(name: &str) -> Option<Self> {
        RULES.binary_search_by_key(&name, |rule| rule.name).ok().map(Self)
    }

    pub fn built_in(self) -> Option<&'static Rule> {
        RULES.get(self.0).copied()
    }
}

impl RuleSet {
    /// The built-in rules that are on without a config.
    pub fn defaults() -> Self {
        (0..RULES.len()).filter(|&index| RULES[index].enabled).map(RuleId).collect()
    }
}

/// Herb's rules for its own rendering engine. Configs and comments may name them, and nothing comes of it.
pub const ENGINE_RULES: [&str; 8] = [
    "herb-into-requires-collection",
    "herb-state-no-unused-states",
    "herb-state-requires-client-mode",
    "herb-state-valid-actions",
    "herb-state-valid-bindings",
    "herb-state-valid-declaration",
    "herb-state-valid-reads",
    "herb-valid-slot-names",
];

/// What nearly every rule's file needs.
mod prelude {
    pub(super) use herb_index::Companion;
    pub(super) use herb_semantic::html::Enclosure;
    pub(super) use herb_semantic::html::rendered::{RenderedAttribute, RenderedElement, Value};
    pub(super) use herb_semantic::prelude::*;
    pub(super) use herb_syntax::html::{Attribute, Element};
    pub(super) use herb_syntax::ruby::{Call, RubyNode};
    pub(super) use herb_syntax::{ErbKind, ErbTag, Kind, Node, Span};

    pub(super) use crate::Safety::{self, Dangerous, Safe, Unsafe};
    pub(super) use crate::context::Context;
    pub(super) use crate::rule::{ANY, Check};
    pub(super) use crate::{Category, Difference, Fix, Fixability, HerbVersion, Rule, RuleOption, Severity};
}
