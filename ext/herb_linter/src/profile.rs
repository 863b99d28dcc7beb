use std::borrow::Cow;

use crate::{Category, Safety, Severity};

/// What a rule says about itself, before any config has a say.
#[derive(Clone, Debug)]
pub struct Profile {
    pub name: Cow<'static, str>,
    /// What the rule asks, in one sentence.
    pub summary: Cow<'static, str>,
    pub category: Category,
    pub enabled: bool,
    pub severity: Severity,
    /// The lowest level at which it offers a fix.
    pub fix: Option<Safety>,
}
