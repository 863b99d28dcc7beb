//! The check that a fixed template must pass before anyone sees it.

use herb_syntax::{ErbTag, Kind, Tree};

/// How many tags Erubi would compile to something other than they say, although the parser accepts them so that rules
/// can name the mistake. A fix may not add one.
pub(super) fn hazards(tree: &Tree) -> usize {
    tree.erb_tags().filter(|&tag| outputs_a_keyword(tag) || comments_out_what_follows(tag)).count()
}

fn outputs_a_keyword(tag: ErbTag) -> bool {
    tag.is_output() && tag.keyword_count() > 0 && tag.node().kind() != Kind::Block
}

/// Erubi puts the code of a whole line on one line, so there a Ruby comment does not end at `%>`.
fn comments_out_what_follows(tag: ErbTag) -> bool {
    let ends_in_comment = || tag.ruby_comments().last().is_some_and(|it| it.end() == tag.code_span().end());
    tag.kind().is_ruby() && ends_in_comment() && tag.trimmed_line().is_none()
}
