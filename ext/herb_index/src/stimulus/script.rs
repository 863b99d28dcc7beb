//! All that is kept of one JavaScript or TypeScript file, from one parse.

use herb_semantic::stimulus::Feature;
use herb_syntax::Span;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Script {
    /// Why nothing is known of it, unless that is its language.
    pub(super) problem: Option<String>,
    pub(super) is_read: bool,
    pub(super) classes: Vec<Class>,
    pub(super) variables: FxHashMap<String, Value>,
    pub(super) exports: FxHashMap<String, Value>,
    /// The modules that it imports, as they are written.
    pub(super) sources: Vec<String>,
    /// Each identifier that it registers by name, with the class.
    pub(super) registrations: Vec<(String, Value)>,
    /// The prefixes in the import map from which it loads every controller.
    pub(super) loaded_prefixes: Vec<String>,
    /// Whether it registers controllers under names that it works out, as from a bundler's glob.
    pub(super) computes_names: bool,
    /// The functions that it gives the Stimulus application to, or whose results it loads.
    pub(super) installers: Vec<Value>,
    /// What it adds to classes from outside, as by `Bell.targets = []`.
    pub(super) patched: Vec<Feature>,
}

/// What an expression stands for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    /// Among its script's.
    Class(usize),
    Variable(String),
    Import {
        source: String,
        name: String,
    },
    Unknown,
}

#[derive(Default)]
pub(super) struct Class {
    pub(super) span: Span,
    pub(super) base: Option<Value>,
    pub(super) members: Vec<Member>,
    /// The features of which it may have more than is written out.
    pub(super) computed: Vec<Feature>,
    /// Whether it hands itself to a function, which may give it methods.
    pub(super) takes_mixins: bool,
    /// Whether it acts as soon as it is registered.
    pub(super) starts_itself: bool,
}

pub(super) struct Member {
    pub(super) feature: Feature,
    /// As markup spells it: `soft-after` for the value `softAfter`.
    pub(super) name: String,
    pub(super) span: Span,
}
