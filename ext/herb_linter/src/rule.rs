use herb_index::Companion;
use herb_semantic::action_view::render::Render;
use herb_semantic::html::rendered::{RenderedAttribute, RenderedElement};
use herb_syntax::html::{Attribute, Element};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbTag, Kind, Node};

use crate::context::Context;
use crate::directive::Directive;
use crate::{Category, HerbVersion, OptionKey, Options, Profile, Safety, Severity};

type MakeOptions = fn() -> Options;

/// A built-in rule: its documentation, its defaults and its checks.
pub struct Rule {
    pub name: &'static str,
    pub category: Category,
    /// One sentence, in the imperative.
    pub summary: &'static str,
    /// Why it matters, and what the rule leaves alone. Markdown.
    pub why: &'static str,
    /// Templates that it reports.
    pub bad: &'static [&'static str],
    /// Templates that it accepts.
    pub good: &'static [&'static str],
    /// The file that the examples stand in.
    pub example_path: &'static str,
    /// The paths and texts of the other files in their project.
    pub example_files: &'static [(&'static str, &'static str)],
    /// The options that they need, as a config has them and as they are read from it.
    pub example_options: Option<(&'static str, MakeOptions)>,
    /// Where its findings are not those of the Node linter.
    pub differences: &'static [Difference],
    pub fix: Option<Fixability>,
    /// What its safe fix changes on purpose, if anything. The same-page check then holds outside the fix's edits.
    pub changes: Option<&'static str>,
    /// The Herb version that introduced it. A config with an older `version` holds it back.
    pub since: &'static str,
    pub enabled: bool,
    pub severity: Severity,
    /// The version from which it is an error. A config with an older `version` keeps `severity`.
    pub error_since: Option<HerbVersion>,
    /// Its severity in an editor, if that is lower: what it reports there is often just not typed to its end.
    pub editor_severity: Option<Severity>,
    /// Whether it is off where the config's `framework` is another.
    pub for_action_view: bool,
    /// Globs of files that it skips, unless the config has an `exclude` for it.
    pub excludes: &'static [&'static str],
    /// Whether it skips the templates of mail too, on the same terms.
    pub skips_mail: bool,
    /// Whether it goes by which element holds which, and so is silent in a file with a markup error.
    pub needs_nesting: bool,
    /// Rules that describe some of its findings better. Where one reports the same tag or attribute, this one is silent.
    pub yields_to: &'static [&'static str],
    /// The `key` of each [`RuleOption`](crate::RuleOption) that it reads.
    pub options: &'static [OptionKey],
    pub(crate) checks: &'static [Check],
}

impl Rule {
    pub(crate) const DEFAULTS: Self = Self {
        name: "",
        category: Category::Style,
        summary: "",
        why: "",
        bad: &[],
        good: &[],
        example_path: "app/views/posts/show.html.erb",
        example_files: &[],
        example_options: None,
        differences: &[],
        fix: None,
        changes: None,
        since: "",
        enabled: true,
        severity: Severity::Error,
        error_since: None,
        editor_severity: None,
        for_action_view: false,
        excludes: &[],
        skips_mail: false,
        needs_nesting: false,
        yields_to: &[],
        options: &[],
        checks: &[],
    };

    /// Its severity where the config has this `version`, and sets none.
    pub fn severity_under(&self, version: Option<HerbVersion>) -> Severity {
        let is_raised = self.error_since.is_some_and(|since| version.is_none_or(|version| version >= since));
        if is_raised { Severity::Error } else { self.severity }
    }

    pub(crate) fn profile(&self, version: Option<HerbVersion>) -> Profile {
        Profile {
            name: self.name.into(),
            summary: self.summary.into(),
            category: self.category,
            enabled: self.enabled,
            severity: self.severity_under(version),
            fix: self.fix.map(|fix| fix.level),
        }
    }
}

/// How a rule departs from the Node linter's rule of the same name. The reasons are Markdown.
pub enum Difference {
    /// Templates that only this one accepts, and why.
    Accepts(&'static [&'static str], &'static str),
    /// Templates that only this one reports, and why.
    Reports(&'static [&'static str], &'static str),
    /// What one line of a template cannot show.
    Other(&'static str),
}

/// What a rule promises about its fixes.
#[derive(Clone, Copy)]
pub struct Fixability {
    /// The lowest level at which it offers any. Each fix has its own, which may be higher.
    pub level: Safety,
    /// What the fix does, and when it needs a higher level. Markdown.
    pub note: &'static str,
}

/// Lowercase names to be called for, or [`ANY`].
pub(crate) type Names = &'static [&'static str];

pub(crate) const ANY: Names = &[];

/// What a rule wants to be called for. The template is walked once for all rules.
#[derive(Clone, Copy)]
pub(crate) enum Check {
    /// Once a file.
    Template(fn(&mut Context)),
    /// Once a file that has parse errors. The other checks run on such a file only as far as its tree can be trusted.
    BrokenTemplate(fn(&mut Context)),
    Nodes(&'static [Kind], fn(Node, &mut Context)),
    ErbTags(fn(ErbTag, &mut Context)),
    Elements(Names, fn(Element, &mut Context)),
    /// With [`ANY`], also those that have ERB in their name.
    Attributes(Names, fn(Attribute, &mut Context)),
    /// Elements in HTML, and those that helpers such as `link_to` render.
    RenderedElements(Names, fn(RenderedElement, &mut Context)),
    /// Attributes in HTML, and those that such helpers are given.
    RenderedAttributes(Names, fn(RenderedAttribute, &mut Context)),
    /// Ruby method calls, anywhere in any tag.
    Calls(Names, fn(Call, &mut Context)),
    /// The pairs of Ruby hashes and keyword arguments that have a literal key: its text, the key and the value.
    Pairs(fn(&str, RubyNode, RubyNode, &mut Context)),
    /// Each template that a call may render.
    Renders(fn(Call, &Render, &mut Context)),
    /// Once for each file of this kind. Its tree has no markup, and no offense in it gets a fix.
    Companions(Companion, fn(&mut Context)),
    /// `herb:disable` comments, after all other checks. These offenses cannot be disabled by a comment.
    Directives(fn(&Directive, &mut Context)),
}
