//! From a cop's correction of the script to a fix of the template.

use herb_syntax::{ErbTag, Span};

use super::script::{Piece, Script};
use crate::{Correction, Fix, Safety};

/// None unless it changes the code of one tag, and leaves that a tag of the same kind.
pub(super) fn fix(correction: &Correction, script: &Script) -> Option<Fix> {
    let (mut edits, mut is_exclusive) = (Vec::new(), correction.is_exclusive);
    for (start, end, text) in &correction.edits {
        let span = script.span((*start, *end))?;
        if script.piece_at(span.start()).is_some_and(|piece| piece.in_script.contains(span)) {
            edits.push((span, text.as_str()));
        } else {
            edits.extend(narrowed(script.text(), span, text));
            is_exclusive = true;
        }
    }
    let piece = script.piece_at(edits.first()?.0.start())?;
    let code = corrected(piece, &edits, script.text())?;
    if !fits(&code, piece) {
        return None;
    }

    let fix = Fix::new(Safety::safe_if(correction.is_safe), "Apply RuboCop's correction").on_purpose();
    // Taking all of the code, it collides with the tag's other fixes, and so has a pass to itself.
    if is_exclusive {
        return Some(fix.replace(piece.in_template, code));
    }
    Some(edits.into_iter().fold(fix, |fix, (span, text)| fix.replace(piece.translate(span), text.to_owned())))
}

/// The edit without what it leaves as it is at either end. Cops often write out a whole node to change a word of it.
fn narrowed<'a>(script: &str, span: Span, new: &'a str) -> Option<(Span, &'a str)> {
    let old = &script[span];
    let alike = |pairs: &mut dyn Iterator<Item = (char, char)>| {
        pairs.take_while(|(one, other)| one == other).map(|(it, _)| it.len_utf8()).sum::<usize>()
    };
    let head = alike(&mut old.chars().zip(new.chars()));
    let tail = alike(&mut old[head..].chars().rev().zip(new[head..].chars().rev()));
    (old != new).then(|| (Span::new(span.start() + head, span.end() - tail), &new[head..new.len() - tail]))
}

/// The piece's code with the edits. None if any reaches out of it.
fn corrected(piece: Piece, edits: &[(Span, &str)], script: &str) -> Option<String> {
    let (mut code, mut done) = (String::new(), piece.in_script.start());
    for &(span, text) in edits {
        code.extend([script.get(done..span.start())?, text]);
        done = span.end();
    }
    Some(code + script.get(done..piece.in_script.end())?)
}

fn fits(code: &str, piece: Piece) -> bool {
    let (before, after) = padding(piece.tag, piece.in_template);
    let changes_opening = before.is_empty() && code.starts_with(['=', '#', '%', '-']);
    let changes_closing = after.is_empty() && code.ends_with(['=', '%', '-']);
    !code.trim().is_empty()
        && !code.contains("%>")
        && !Script::is_quoted_in(code)
        && !changes_opening
        && !changes_closing
}

/// The whitespace between a tag's delimiters and its code.
fn padding(tag: ErbTag<'_>, code: Span) -> (&str, &str) {
    let source = tag.tree().source();
    (&source[tag.code_span().start()..code.start()], &source[code.end()..tag.code_span().end()])
}
