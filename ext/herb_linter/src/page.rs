//! The documentation of the rules, for `docs/rules/` and `--explain`.

use std::borrow::Cow;
use std::fmt::Write;
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::{Difference, OptionKey, OptionKind, RULES, Rule};

/// The end of the table of all rules.
const COMMON_DIFFERENCES: &str = r#"
## Unlike the Node linter

A rule's page ends with how its findings differ from those of `@herb-tools/linter` 0.10.4. These hold for many rules:

| Example | What differs |
| --- | --- |
| `<div><div></div>` | One mistake is one offense, where it was made. Of two rules that would report it, the second does so only when the first is off. |
| `<ul><li><BR></ul>` | A file that only the Node linter cannot parse is checked by every rule. |
| `<%= image_tag url, **options %>` | A splat, or a variable in place of the options, may hold an attribute that a rule asks for. |
| `<img <% if a %>alt="A"<% else %>alt="B"<% end %>>` | An attribute or a child that every branch gives is present. So is what `tag.attributes` gives. |
| `<div <% if a %>role="dropdown"<% end %>></div>` | An attribute under control flow is checked too. |
| `<%= tag.svg aria_label: "Cart" %>` | Rails renders this as `aria_label`. Only keys under `aria:` and `data:` get hyphens. |
| `<p><% content_for :side do %><div></div><% end %></p>` | Captured content, and that of a `<template>`, stands elsewhere for the rules about nesting. |
| `<%= t "größe" %><br />`, `🙂 ` | Columns count characters. The Node linter counts the bytes of an ERB tag, and in some rules an emoji as two. |
| `<fieldset disabled><input type="text"></fieldset>` | The Node linter's column can be too large just after an attribute without a value. |
| A lone CR | It ends a line. |
"#;

impl Rule {
    /// [`Self::why`] for an editor or a report, where links into the manual would lead nowhere.
    pub fn why_without_links(&self) -> Cow<'static, str> {
        static LINK: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\[([^\]]+)\]\(\.\./[^)]+\)").expect("the pattern is valid"));
        LINK.replace_all(self.why, "$1")
    }

    /// The rule's page, in Markdown.
    pub fn page(&self) -> String {
        let mut page = format!("# {}\n\n{}\n\n", self.name, self.summary);
        let state = if self.enabled { "on" } else { "off" };
        let in_editor = self.editor_severity.map(|severity| format!(" ({severity} in an editor)")).unwrap_or_default();
        let earlier = self.error_since.map(|version| format!("; as {} before version {version}", self.severity));
        let (severity, earlier) = (self.severity_under(None), earlier.unwrap_or_default());
        _ = writeln!(page, "- Category: {}", self.category);
        _ = writeln!(page, "- Default: {state}, as {severity}{in_editor}{earlier}\n- Since Herb {}", self.since);
        if self.for_action_view {
            _ = writeln!(page, "- Off where `framework` is not `actionview`, if it is set");
        }
        if !self.excludes.is_empty() {
            _ = writeln!(page, "- Skips: `{}`", self.excludes.join("`, `"));
        }
        if self.skips_mail {
            page.push_str("- Skips the templates and layouts of mail\n");
        }
        if self.needs_nesting {
            page.push_str("- Skips a file that has a markup error\n");
        }
        if !self.yields_to.is_empty() {
            _ = writeln!(page, "- Leaves to these rules what they report too: `{}`", self.yields_to.join("`, `"));
        }
        _ = writeln!(page, "\n## Why\n\n{}", self.why);

        for (path, text) in self.example_files {
            let language = language_of(path);
            _ = writeln!(page, "\nThe examples have this in `{path}`:\n\n```{language}\n{text}```");
        }

        for (heading, examples) in [("Reported", self.bad), ("Accepted", self.good)] {
            _ = writeln!(page, "\n## {heading}");
            if let Some((written, _)) = self.example_options {
                _ = writeln!(page, "\nWith `{written}`:");
            }
            if self.example_path != Self::DEFAULTS.example_path || !self.example_files.is_empty() {
                _ = writeln!(page, "\nIn `{}`:", self.example_path);
            }
            let language = language_of(self.example_path);
            examples
                .iter()
                .for_each(|it| _ = writeln!(page, "\n```{language}\n{}\n```", it.strip_suffix('\n').unwrap_or(it)));
        }
        if !self.options.is_empty() {
            _ = writeln!(page, "\n## Options\n\nUnder `linter.rules.{}.options`:\n", self.name);
            list_options(self.options, "", &mut page);
        }
        if let Some(fix) = self.fix {
            _ = writeln!(page, "\n## Fix\n\nApplied by `{}`. {}", fix.level.flag(), fix.note);
        }
        if let Some(change) = self.changes {
            _ = writeln!(
                page,
                "\nThe safe fix [changes the template on purpose](../fixes.md#changes-made-on-purpose). {change}"
            );
        }
        if !self.differences.is_empty() {
            page.push_str("\n## Unlike the Node linter\n\n");
            self.differences.iter().for_each(|difference| _ = writeln!(page, "- {}", describe(difference)));
        }
        page
    }
}

fn describe(difference: &Difference) -> String {
    match difference {
        Difference::Accepts(examples, why) => format!("Accepts `{}`. {why}", examples.join("` and `")),
        Difference::Reports(examples, why) => format!("Reports `{}`. {why}", examples.join("` and `")),
        Difference::Other(text) => (*text).to_owned(),
    }
}

fn language_of(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("yml") => "yaml",
        Some("rb") => "ruby",
        Some("js") => "js",
        _ => "erb",
    }
}

fn list_options(keys: &[OptionKey], indentation: &str, page: &mut String) {
    for key in keys {
        let takes = match key.kind {
            OptionKind::Switch(default) => format!("`true` or `false`; by default `{default}`"),
            OptionKind::Number(default) => format!("a whole number; by default {default}"),
            OptionKind::Text("") => "text".to_owned(),
            OptionKind::Text(default) => format!("text; by default `{default}`"),
            OptionKind::Choice(choices) => format!("`{}`; by default the first", choices.join("` or `")),
            OptionKind::List([]) | OptionKind::Records(_) => "a list".to_owned(),
            OptionKind::List(default) => format!("a list; by default `{}`", default.join("`, `")),
            OptionKind::Patterns => "a list of regular expressions, each for a whole name".to_owned(),
        };
        _ = writeln!(page, "{indentation}- `{}` ({takes}). {}", key.name, key.about);
        if let OptionKind::Records(fields) = key.kind {
            list_options(fields, &format!("{indentation}  "), page);
        }
    }
}

/// The table of all rules, in Markdown.
pub fn index_page() -> String {
    let mut page = String::from(
        "# Rules\n\n`herb-lint --explain RULE` prints a rule's page. The last column has the lowest [level](../fixes.md) at \
         which a rule offers a fix.\n\n| Rule | What it asks | Category | Default | Fix |\n| --- | --- | --- | --- | --- |\n",
    );
    for rule in RULES.iter() {
        let default = if rule.enabled { rule.severity_under(None).as_str() } else { "off" };
        let fix = rule.fix.map_or("", |fix| fix.level.as_str());
        _ = writeln!(page, "| [{0}]({0}.md) | {1} | {2} | {default} | {fix} |", rule.name, rule.summary, rule.category);
    }
    page + COMMON_DIFFERENCES
}

/// The table of the safe fixes that change a template on purpose, in Markdown.
pub fn deliberate_changes() -> String {
    let rows =
        RULES.iter().filter_map(|rule| Some(format!("| [{0}](rules/{0}.md) | {1} |\n", rule.name, rule.changes?)));
    format!("| Rule | What changes |\n| --- | --- |\n{}", rows.collect::<String>())
}

#[test]
fn keeps_the_words_of_a_link() {
    let rule = Rule { why: "It [looks](../partials.md#lookup) at `a[0](b)`.", ..Rule::DEFAULTS };

    assert_eq!(rule.why_without_links(), "It looks at `a[0](b)`.");
}
