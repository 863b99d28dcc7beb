//! The values that a query adds to the columns of its records.

use herb_syntax::ruby::RubyNode;

use super::code::Code;

const SELECTING: [&str; 4] = ["find_by_sql", "paginate_by_sql", "reselect", "select"];

/// The words in the SQL that a file selects, and the aliases in its hashes.
pub(super) fn selected_words<'t>(nodes: impl Iterator<Item = RubyNode<'t>>) -> Vec<String> {
    let queries = nodes.filter_map(RubyNode::as_call).filter(|call| SELECTING.contains(&call.name()));
    // A bare symbol is a column of the record's own table.
    let arguments = queries.flat_map(|call| call.arguments()).filter(|it| it.prism().as_symbol_node().is_none());
    let mut words = Vec::new();
    for argument in arguments.map(Code::of) {
        let all = argument.literals().flat_map(|sql| sql.split(|it: char| !it.is_alphanumeric() && it != '_'));
        words.extend(all.filter(|word| !word.is_empty()).map(str::to_owned));
    }
    words
}

/// Whether a text has the name after SQL's `AS` or Arel's `as`.
pub(crate) fn gives_an_alias(text: &str, name: &str) -> bool {
    memchr::memmem::find_iter(text.as_bytes(), name).any(|at| {
        let before = text[..at].trim_end_matches(|it: char| it.is_whitespace() || "\"'`\\(:".contains(it));
        let last_word = before.rsplit(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap_or_default();
        // `as: :name` is an option of some other method.
        last_word.eq_ignore_ascii_case("as") && !text[before.len()..].starts_with(':')
    })
}
