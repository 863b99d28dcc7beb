//! Where a `herb:disable` comment can go without changing the page.

use herb_linter::{File, Linter, Offense};
use herb_semantic::page::{Destination, meaning};
use herb_syntax::{ErbKind, Span, Text};

use crate::session::Parsed;

/// The file with a comment that silences `offense`. None if no place will do, as in the middle of a long ERB tag,
/// or if the file has a parse error.
pub(super) fn disabled(parsed: &Parsed, linter: &Linter, file: &File, offense: &Offense) -> Option<Vec<u8>> {
    let code = linter.code(offense);
    let silences_it = |bytes: &[u8], line| {
        let text = Text::decode(bytes).ok()?;
        let tree = Destination::of(parsed.tree).parse(text.as_str()).ok()?;
        meaning::compare(parsed.tree, &tree).ok()?;
        let rules = [offense.rule].into_iter().collect();
        let offenses = linter.lint_tree(&File { bytes, rules: &rules, ..*file }, &text, &tree, false).offenses;
        Some(!offenses.iter().any(|it| it.start.line == line && linter.code(it) == code))
    };
    insertions(parsed, offense.start.line, code).into_iter().find_map(|(offset, comment)| {
        let bytes = parsed.text.splice([(Span::empty(offset), comment.as_str())]);
        let line = offense.start.line + u32::from(comment.contains('\n'));
        (silences_it(&bytes, line) == Some(true)).then_some(bytes)
    })
}

/// The best first.
fn insertions(parsed: &Parsed, line: u32, code: &str) -> Vec<(usize, String)> {
    let (tree, line) = (parsed.tree, parsed.tree.lines().span(line));
    let content = &tree.source()[line];
    let indentation = &content[..content.len() - content.trim_start().len()];

    let mut comments = tree.erb_tags().filter(|tag| tag.kind() == ErbKind::Comment && line.contains(tag.span()));
    let directive = comments.find(|tag| tag.code().trim_start().starts_with("herb:disable "));
    let in_its_list = directive.map(|tag| (tag.code_span().start() + tag.code().trim_end().len(), format!(", {code}")));
    let new_comments = [
        (line.end(), format!(" <%# herb:disable {code} %>")),
        (line.start(), format!("{indentation}<%# herb:disable-next-line {code} %>\n")),
        (line.end(), format!("<%# herb:disable {code} %>")),
    ];
    let is_outside_erb =
        |(offset, _): &(usize, String)| tree.erb_tag_at(*offset).is_none_or(|it| it.span().start() == *offset);
    in_its_list.into_iter().chain(new_comments.into_iter().filter(is_outside_erb)).collect()
}
