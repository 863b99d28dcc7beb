//! What becomes of the tags that have no partner: most are legal, and the rest give one error for each slip.

use rustc_hash::FxHashSet;

use super::pairing::Fate;
use crate::blame::{Bracket, Indentation};
use crate::html::end_tags;
use crate::node_data::NodeData;
use crate::source::Source;
use crate::{ErrorKind, Kind, ParseError, Span};

/// `tags` are the indices of the open and close tags among `tokens`. Helpers have written `open_forms` more.
pub(super) fn settle(
    source: &Source,
    tokens: &[NodeData],
    tags: &[usize],
    fates: &mut [Fate],
    open_forms: impl FnOnce() -> usize,
) -> Vec<ParseError> {
    if tags.iter().all(|&index| fates[index] != Fate::Unmatched) {
        return Vec::new();
    }
    let name_of = |index: usize| tokens[index].lowercase_name(source);
    let is_open = |index: usize| tokens[index].kind == Kind::OpenTag;
    let opened: FxHashSet<_> = tags.iter().copied().filter(|&index| is_open(index)).map(name_of).collect();
    // How many close and open tags with a computed name are left. Each may be the partner of any other tag.
    let mut computed = [0, 0];
    let mut open_forms = open_forms();
    let mut errors = Vec::new();
    let mut brackets = Vec::new();

    for (nth, &index) in tags.iter().enumerate() {
        let (name, opens, span) = (name_of(index), is_open(index), tokens[index].span);
        let previous = nth.checked_sub(1).map_or("", |previous| name_of(tags[previous]));
        match fates[index] {
            Fate::Paired => brackets.push(Bracket { name, opens, is_matched: true, span }),
            Fate::Whole | Fate::Omitted | Fate::Split => {}
            Fate::Unmatched if opens && end_tags::is_void(name) => fates[index] = Fate::Whole,
            Fate::Unmatched if opens && end_tags::has_optional_end_tag(name) => fates[index] = Fate::Omitted,
            Fate::Unmatched if may_be_computed(&tokens[index..]) && (!opens || !end_tags_expected(name)) => {
                computed[usize::from(opens)] += 1;
            }
            Fate::Unmatched if end_tags::is_void(name) => {
                errors.push(ErrorKind::VoidCloseTag(source.text[tokens[index].name].to_owned()).at(span));
            }
            Fate::Unmatched if !opens && may_omit_start_tag(name, previous, &opened) => {}
            Fate::Unmatched if !opens && name == "form" && open_forms > 0 => open_forms -= 1,
            Fate::Unmatched => brackets.push(Bracket { name, opens, is_matched: false, span }),
        }
    }
    if brackets.iter().all(|bracket| bracket.is_matched) {
        return errors;
    }

    let indentation = Indentation::of(source.text);
    let mut unpaired = indentation.blame(&brackets);
    unpaired.retain(|bracket| {
        let partners = &mut computed[usize::from(!bracket.opens)];
        let is_excused = *partners > 0;
        *partners -= usize::from(is_excused);
        !is_excused
    });
    errors.extend(describe(source.text, &without_casualties(unpaired), &indentation));
    errors
}

/// Whether ERB follows the name of the first token at once.
fn may_be_computed(tokens: &[NodeData]) -> bool {
    matches!(tokens, [tag, next, ..] if next.kind == Kind::Erb && next.span.start() == tag.name.end())
}

/// In `<div<%= extra %>>` the name is whole, and the output adds attributes.
fn end_tags_expected(written: &str) -> bool {
    !matches!(written, "" | "h" | "t") && !written.ends_with(['-', ':'])
}

/// From "Optional tags" in the HTML standard.
fn may_omit_start_tag(name: &str, previous_tag: &str, opened: &FxHashSet<&str>) -> bool {
    match name {
        "body" | "head" | "html" => !opened.contains(name),
        "colgroup" => previous_tag == "col",
        "tbody" => matches!(previous_tag, "td" | "th" | "tr"),
        _ => false,
    }
}

/// A close tag too many ends an outer element, and so parts the two tags of each element between. Those are no slip.
fn without_casualties(unpaired: Vec<Bracket>) -> Vec<Bracket> {
    let is_pair = |open: Bracket, close: Bracket| open.opens && !close.opens && open.name == close.name;
    let mut kept: Vec<Bracket> = Vec::new();
    for tag in unpaired {
        match kept[..] {
            [.., open, stray] if !stray.opens && is_pair(open, tag) => {
                kept.swap_remove(kept.len() - 2);
            }
            // The same, where that close tag is meant for an open tag in another branch.
            [.., open, inner, stray] if is_pair(inner, stray) && is_pair(open, tag) => _ = kept.remove(kept.len() - 3),
            _ => kept.push(tag),
        }
    }
    kept
}

/// An open tag and the tag that was meant to close it are one slip.
fn describe(text: &str, unpaired: &[Bracket], indentation: &Indentation) -> Vec<ParseError> {
    let written = |tag: Bracket| {
        let rest = text[tag.span].trim_start_matches(['<', '/']).trim_ascii_start();
        text[Span::at(tag.span.end() - rest.len(), tag.name.len())].to_owned()
    };
    let was_meant_to_close = |open: Bracket, next: Bracket| {
        let is_aligned = indentation.width(open) == indentation.width(next);
        // Text that runs over a few lines ends in its tag, which then does not start a line.
        let is_near = !text[..next.span.start()].ends_with([' ', '\t', '\n'])
            && indentation.line(next) - indentation.line(open) < 5;
        let lacks_its_slash = next.name == open.name && next.span.len() == open.name.len() + "<>".len();
        open.opens
            && if next.opens {
                (is_aligned || is_near) && lacks_its_slash
            } else {
                is_aligned || next.name == open.name
            }
    };

    let mut errors = Vec::new();
    let mut tags = unpaired.iter().copied().peekable();
    while let Some(tag) = tags.next() {
        let (name, line) = (written(tag), indentation.line(tag));
        errors.push(match tags.next_if(|&next| was_meant_to_close(tag, next)) {
            Some(next) if !next.opens && next.name == tag.name => {
                ErrorKind::MisplacedCloseTag { name, line, advice: "Move it there.".to_owned() }.at(next.span)
            }
            Some(next) => ErrorKind::MistypedCloseTag { name, line }.at(next.span),
            None if tag.opens => ErrorKind::MissingCloseTag(name).at(tag.span),
            None => ErrorKind::MissingOpenTag(name).at(tag.span),
        });
    }
    errors
}
