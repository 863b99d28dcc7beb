//! erb_lint's linters as rules of ours, and its disable comments.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use herb_syntax::{ErbKind, Tree};

/// One of the linters of erb_lint 0.9.
pub struct ErbLinter {
    pub name: &'static str,
    pub is_on_by_default: bool,
    /// The rules that report what it does.
    pub rules: &'static [&'static str],
}

const fn on(name: &'static str, rules: &'static [&'static str]) -> ErbLinter {
    ErbLinter { name, is_on_by_default: true, rules }
}

const fn off(name: &'static str, rules: &'static [&'static str]) -> ErbLinter {
    ErbLinter { name, is_on_by_default: false, rules }
}

pub static ERB_LINTERS: [ErbLinter; 23] = [
    on("AllowedScriptType", &["html-allowed-script-type"]),
    on("ClosingErbTagIndent", &["erb-closing-tag-indent"]),
    on("CommentSyntax", &["erb-comment-syntax"]),
    off("DeprecatedClasses", &["html-no-deprecated-classes"]),
    off(
        "ErbSafety",
        &[
            "erb-no-raw-output-in-attribute-value",
            "erb-no-statement-in-comment",
            "erb-no-statement-in-script",
            "erb-no-unsafe-js-attribute",
            "erb-no-unsafe-raw",
            "erb-no-unsafe-script-interpolation",
        ],
    ),
    on("ExtraNewline", &["erb-no-extra-newline"]),
    on("FinalNewline", &["erb-require-trailing-newline"]),
    off("HardCodedString", &["html-no-hard-coded-text"]),
    on("NoJavascriptTagHelper", &["erb-no-javascript-tag-helper"]),
    off("NoUnusedDisable", &["herb-disable-comment-unnecessary"]),
    on("ParserErrors", &["parser-no-errors"]),
    off("PartialInstanceVariable", &["erb-no-instance-variables-in-partials"]),
    on("RequireInputAutocomplete", &["html-input-require-autocomplete"]),
    off("RequireScriptNonce", &["html-require-script-nonce"]),
    on("RightTrim", &["erb-right-trim"]),
    off("Rubocop", &["rubocop"]),
    off("RubocopText", &["rubocop"]),
    on("SelfClosingTag", &["html-no-self-closing"]),
    on("SpaceAroundErbTag", &["erb-no-extra-whitespace-inside-tags", "erb-require-whitespace-inside-tags"]),
    on("SpaceIndentation", &["source-indentation"]),
    on("SpaceInHtmlTag", &["html-attribute-equals-spacing", "html-no-space-in-tag"]),
    off("StrictLocals", &["erb-strict-locals-required"]),
    on("TrailingWhitespace", &["erb-no-trailing-whitespace"]),
];

impl ErbLinter {
    pub fn named(name: &str) -> Option<&'static Self> {
        ERB_LINTERS.iter().find(|linter| linter.name == name)
    }
}

/// The rules that `erb_lint:disable` comments turn off, by line.
pub(crate) struct DisabledLines(BTreeMap<u32, Vec<&'static str>>);

impl DisabledLines {
    pub(crate) fn of(tree: &Tree) -> Self {
        let mut lines = BTreeMap::<_, Vec<_>>::new();
        let whole_tags = tree.erb_tags().filter(|tag| tag.kind() == ErbKind::Comment).map(|tag| tag.code_span());
        for comment in whole_tags.chain(tree.ruby_comments()).filter(|&it| tree.source()[it].contains("lint:disable")) {
            let rules = linters_in(&tree.source()[comment]).flat_map(|linter| linter.rules);
            lines.entry(tree.lines().line_at(comment.start())).or_default().extend(rules);
        }
        lines.retain(|_, rules| !rules.is_empty());
        Self(lines)
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = u32> {
        self.0.keys().copied()
    }

    /// A comment counts on any line that the offense spans.
    pub(crate) fn silence(&self, rule: &str, lines: RangeInclusive<u32>) -> bool {
        self.0.range(lines).any(|(_, rules)| rules.contains(&rule))
    }
}

fn linters_in(comment: &str) -> impl Iterator<Item = &'static ErbLinter> {
    let text = comment.trim_start_matches('#').trim_start();
    let list = ["erb_lint:disable ", "erblint:disable "].into_iter().find_map(|keyword| text.strip_prefix(keyword));
    list.unwrap_or_default().split([',', ' ']).filter_map(ErbLinter::named)
}
