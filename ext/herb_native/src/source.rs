//! Questions about sources, which Ruby asks on behalf of the rules written in it.

use herb_syntax::{Lines, Text};
use herb_workspace::{Diff, DiffFormat};
use magnus::{Error, RString, Ruby, Symbol};

use crate::convert::{self, lint_error};
use crate::guard;

/// `Native.place`: the lines and columns of two offsets in bytes.
pub(crate) fn place(ruby: &Ruby, source: RString, start: usize, end: usize) -> Result<(u32, u32, u32, u32), Error> {
    let bytes = convert::bytes(source);
    let text = Text::decode_anything(&bytes).map_err(|refusal| lint_error(ruby, refusal))?;
    let lines = Lines::new(text.as_str());
    let [start, end] = [start, end].map(|offset| lines.position(text.as_str(), text.text_offset(offset)));
    Ok((start.line, start.column, end.line, end.column))
}

/// `Native.difference`: the one edit that makes `after` of `before`, as offsets in its decoded text and what goes there.
pub(crate) fn difference(before: RString, after: RString) -> Option<(usize, usize, String)> {
    let (before, after) = (convert::bytes(before), convert::bytes(after));
    let (before, after) = (Text::decode_anything(&before).ok()?, Text::decode_anything(&after).ok()?);
    let (old, new) = (before.as_str(), after.as_str());

    let alike = |pairs: &mut dyn Iterator<Item = (char, char)>| {
        pairs.take_while(|(a, b)| a == b).map(|(it, _)| it.len_utf8()).sum()
    };
    let head: usize = alike(&mut old.chars().zip(new.chars()));
    let tail: usize = alike(&mut old[head..].chars().rev().zip(new[head..].chars().rev()));
    (old != new).then(|| (head, old.len() - tail, new[head..new.len() - tail].to_owned()))
}

/// `Native.sound?`
pub(crate) fn is_sound_change(ruby: &Ruby, before: RString, after: RString) -> Result<bool, Error> {
    let (before, after) = (convert::bytes(before), convert::bytes(after));
    guard::run(ruby, before.len(), || herb_linter::is_sound_change(&before, &after))
}

/// `Native.diff`
pub(crate) fn diff(
    ruby: &Ruby,
    path: RString,
    before: RString,
    after: RString,
    format: Symbol,
    context: usize,
) -> Result<RString, Error> {
    let format = convert::choice(ruby, format, &[("unified", DiffFormat::Unified), ("context", DiffFormat::Context)])?;
    let [path, old, new] = [path, before, after].map(convert::bytes);
    let patch = guard::run(ruby, old.len(), || Diff { format, context }.between(&path, &old, &new))?;
    Ok(convert::string_like(ruby, after, &patch))
}
