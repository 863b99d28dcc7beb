//! The check that a fixed template must pass before anyone sees it.

use herb_syntax::{ErbTag, Kind, Text, Tree};

/// Whether a template that parsed before a change still does after it.
pub fn is_sound_change(before: &[u8], after: &[u8]) -> bool {
    if_sound(before, usize::MAX, |_, tree| hazards(tree))
        .and_then(|allowed| if_sound(after, allowed, |_, _| ()))
        .is_some()
}

/// Calls `then` if the template parses and has no more than the `allowed` hazards.
pub(super) fn if_sound<T>(bytes: &[u8], allowed: usize, then: impl FnOnce(&Text, &Tree) -> T) -> Option<T> {
    let text = Text::decode(bytes).ok()?;
    let tree = Tree::parse(text.as_str()).ok()?;
    (tree.errors().is_empty() && hazards(&tree) <= allowed).then(|| then(&text, &tree))
}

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
