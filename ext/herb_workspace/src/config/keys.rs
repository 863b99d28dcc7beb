//! The keys of a config file. The doc comments become the descriptions in its JSON Schema.

use std::collections::BTreeMap;
use std::fmt;

use herb_formatter::{IndentStyle, Layout, Options as FormatOptions};
use herb_linter::{Category, FixSetting, Framework, Options, RuleId, Safety, Severity};
use herb_semantic::page::Whitespace;
use rustc_hash::FxHashMap;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::glob::Glob;

/// The settings of herb-lint and herb-format, in `.herb.yml` or `.herb-lint.yml`.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(title = "herb-lint configuration"))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Keys {
    /// A Herb version. Rules introduced after it stay off unless they are named under `linter.rules`.
    pub(crate) version: Option<String>,
    /// The framework that renders the templates. Any but `actionview` turns off what knows of Action View's helpers.
    #[cfg_attr(test, schemars(with = "Option<Named<Framework>>"))]
    pub(crate) framework: Option<Framework>,
    /// The engine that compiles the templates. They are always read as Erubi reads them.
    template_engine: Option<TemplateEngine>,
    /// Which files are templates, for both commands.
    pub(crate) files: FileKeys,
    /// Settings of Herb's rendering engine, which are not read here.
    #[cfg_attr(test, schemars(with = "Option<serde_json::Map<String, serde_json::Value>>"))]
    engine: Option<de::IgnoredAny>,
    pub(crate) linter: LinterKeys,
    pub(crate) formatter: FormatterKeys,
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
enum TemplateEngine {
    Erubi,
    Erb,
    Herb,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FileKeys {
    /// Globs of templates, in addition to the defaults.
    pub(crate) include: Vec<Glob>,
    /// Globs of files and folders to leave out, in addition to the defaults.
    pub(crate) exclude: Vec<Glob>,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct LinterKeys {
    /// With false, herb-lint does nothing unless it is given `--force`.
    pub(crate) enabled: Option<bool>,
    /// The lowest severity that makes a run fail.
    #[serde(rename = "failLevel")]
    #[cfg_attr(test, schemars(with = "Option<Named<Severity>>"))]
    pub(crate) fail_level: Option<Severity>,
    /// The lowest severity that reports show. The rest is still counted, and can still fail a run.
    #[serde(rename = "logLevel")]
    #[cfg_attr(test, schemars(with = "Option<Named<Severity>>"))]
    pub(crate) log_level: Option<Severity>,
    /// Globs of further files to lint.
    pub(crate) include: Vec<Glob>,
    /// Globs of files and folders not to lint.
    pub(crate) exclude: Vec<Glob>,
    /// Settings for all rules of a category. A rule's own entry goes before them.
    pub(crate) categories: Categories,
    /// Settings by rule name. Naming a rule turns it on. The `enabled` of `all` is for the rules that are not named.
    pub(crate) rules: BTreeMap<String, RuleKeys>,
    /// Ruby files or libraries to require, which define further rules.
    pub(crate) custom_rules: Vec<String>,
    /// What each rule's `options` hold. Their types are the rule's to say, so they are read apart.
    #[serde(skip)]
    pub(crate) rule_options: FxHashMap<RuleId, Options>,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Categories {
    correctness: CategoryKeys,
    security: CategoryKeys,
    accessibility: CategoryKeys,
    style: CategoryKeys,
    unused: CategoryKeys,
}

impl Categories {
    pub(crate) fn of(&self, category: Category) -> CategoryKeys {
        match category {
            Category::Correctness => self.correctness,
            Category::Security => self.security,
            Category::Accessibility => self.accessibility,
            Category::Style => self.style,
            Category::Unused => self.unused,
        }
    }
}

#[derive(Clone, Copy, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct CategoryKeys {
    /// With false, its rules are off. With true, its default rules are on; for `unused`, all of them.
    pub(crate) enabled: Option<bool>,
    /// One severity, or one for editors and one for the command line.
    pub(crate) severity: Option<SeverityKey>,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RuleKeys {
    /// With false, the rule is off.
    pub(crate) enabled: Option<bool>,
    /// One severity, or one for editors and one for the command line.
    pub(crate) severity: Option<SeverityKey>,
    /// With false, the rule's fixes are never applied. With a level, all of them have that level.
    pub(crate) fix: Option<FixKey>,
    /// The rule's own options, which its page lists.
    #[cfg_attr(test, schemars(with = "Option<serde_json::Map<String, serde_json::Value>>"))]
    options: Option<de::IgnoredAny>,
    /// The frameworks that the rule is for, in place of its own.
    #[cfg_attr(test, schemars(with = "Option<Vec<Named<Framework>>>"))]
    pub(crate) frameworks: Option<Vec<Framework>>,
    /// Globs of the files that the rule is for, unless `only` is given.
    pub(crate) include: Vec<Glob>,
    /// Globs of the files that the rule is for.
    pub(crate) only: Vec<Glob>,
    /// Globs of files that the rule skips, in place of its own.
    pub(crate) exclude: Option<Vec<Glob>>,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct FormatterKeys {
    /// In a project that has a config file, herb-format does nothing unless this is true or it is given `--force`.
    pub(crate) enabled: Option<bool>,
    /// Globs of further files to format.
    pub(crate) include: Vec<Glob>,
    /// Globs of files and folders not to format.
    pub(crate) exclude: Vec<Glob>,
    /// Columns per level of indentation.
    pub(crate) indent_width: Option<Within<{ FormatOptions::MAX_INDENT_WIDTH }>>,
    /// What a level of indentation is written with.
    #[cfg_attr(test, schemars(with = "Option<Named<IndentStyle>>"))]
    pub(crate) indent_style: Option<IndentStyle>,
    /// The column after which lines are broken.
    pub(crate) max_line_length: Option<Within<{ FormatOptions::MAX_LINE_LENGTH }>>,
    /// Whether the short content of a block element stays between its tags or gets a line of its own.
    #[cfg_attr(test, schemars(with = "Option<Named<Layout>>"))]
    pub(crate) layout: Option<Layout>,
    /// A tag with more attributes than this has one on each line.
    pub(crate) max_attributes_per_line: Option<Within<1000>>,
    /// With `strict`, every element is taken to be inline, as a style sheet may make it. Safe fixes obey it too.
    #[cfg_attr(test, schemars(with = "Option<Named<Whitespace>>"))]
    pub(crate) whitespace: Option<Whitespace>,
    /// Things whose content keeps its bytes, in the formatter and in safe fixes.
    pub(crate) preserve: PreserveKeys,
    /// Break Ruby that runs past `maxLineLength`.
    pub(crate) wrap_ruby: Option<bool>,
    /// Put short control flow with one simple body on one line.
    pub(crate) compact_control_flow: Option<bool>,
    /// The share of `maxLineLength` that compacted control flow may take.
    pub(crate) single_line_threshold_ratio: Option<Ratio>,
    /// With `tailwind-class-sorter` under `pre`, classes are sorted. Any other name gets a warning, and is not run.
    pub(crate) rewriter: RewriterKeys,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct PreserveKeys {
    /// Classes, without a dot.
    pub(crate) classes: Vec<String>,
    /// Names of elements.
    pub(crate) elements: Vec<String>,
    /// Names of helpers that take a block.
    pub(crate) helpers: Vec<String>,
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RewriterKeys {
    pub(crate) pre: Vec<String>,
    pub(crate) post: Vec<String>,
}

/// Stands in the schema for an enum of another crate.
#[cfg(test)]
pub(super) struct Named<T>(std::marker::PhantomData<T>);

/// A whole number from 1 to `MAX`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "usize")]
pub(crate) struct Within<const MAX: usize>(pub(crate) usize);

impl<const MAX: usize> TryFrom<usize> for Within<MAX> {
    type Error = String;

    fn try_from(number: usize) -> Result<Self, String> {
        (1..=MAX).contains(&number).then_some(Self(number)).ok_or(format!("{number} is not between 1 and {MAX}"))
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct Ratio(pub(crate) f64);

impl TryFrom<f64> for Ratio {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        (0.0..=1.0).contains(&number).then_some(Self(number)).ok_or(format!("{number} is not between 0 and 1"))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct SeverityKey {
    pub(crate) cli: Severity,
    pub(crate) editor: Severity,
}

impl<'de> Deserialize<'de> for SeverityKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct ByMode {
            cli: Severity,
            editor: Option<Severity>,
        }
        struct EitherForm;

        impl<'de> Visitor<'de> for EitherForm {
            type Value = SeverityKey;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("a severity, or one each under `editor` and `cli`")
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<SeverityKey, E> {
                Severity::deserialize(name.into_deserializer()).map(|both| SeverityKey { cli: both, editor: both })
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<SeverityKey, A::Error> {
                let ByMode { cli, editor } = ByMode::deserialize(MapAccessDeserializer::new(map))?;
                Ok(SeverityKey { cli, editor: editor.unwrap_or(cli) })
            }
        }
        deserializer.deserialize_any(EitherForm)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FixKey(pub(crate) FixSetting);

impl<'de> Deserialize<'de> for FixKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct SwitchOrLevel;

        impl Visitor<'_> for SwitchOrLevel {
            type Value = FixSetting;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("true, false, safe, unsafe or dangerous")
            }

            fn visit_bool<E: de::Error>(self, is_on: bool) -> Result<FixSetting, E> {
                Ok(if is_on { FixSetting::AsOffered } else { FixSetting::Off })
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<FixSetting, E> {
                Safety::deserialize(name.into_deserializer()).map(FixSetting::Level)
            }
        }
        deserializer.deserialize_any(SwitchOrLevel).map(Self)
    }
}
