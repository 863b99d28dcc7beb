//! Prints Ruby nodes as they are now.

use std::ops::Range;

use herb_syntax::{Lines, Text};
use magnus::encoding::EncodingCapable;
use magnus::prelude::*;
use magnus::{Error, RArray, RHash, RString, Ruby, Value};

use crate::convert::{self, lint_error};
use crate::parts;

/// Deeper than this, a tree must contain itself. Each `elsif` is a level, so it cannot be as low as the parser's limit.
const MAX_LEVELS: usize = 2_000_000;

/// `Native.print`: the text of some nodes.
pub(crate) fn print(ruby: &Ruby, nodes: RArray) -> Result<RString, Error> {
    print_and_locate(ruby, nodes, |_, _| Ok(()))
}

/// `Native.starts`: the line and column at which each node starts when its tree is printed.
pub(crate) fn starts(ruby: &Ruby, root: Value) -> Result<RHash, Error> {
    let nodes = ruby.ary_from_iter([root]);
    let bytes = convert::bytes(print(ruby, nodes)?);
    let text = Text::decode_anything(&bytes).map_err(|refusal| lint_error(ruby, refusal))?;
    let lines = Lines::new(text.as_str());

    let starts: RHash = ruby.hash_new().funcall("compare_by_identity", ())?;
    print_and_locate(ruby, nodes, |node, bytes| {
        let start = lines.position(text.as_str(), text.text_offset(bytes.start));
        starts.aset(node, (start.line, start.column))
    })?;
    Ok(starts)
}

/// Also tells `locate` which bytes each node takes up.
pub(crate) fn print_and_locate(
    ruby: &Ruby,
    nodes: RArray,
    mut locate: impl FnMut(Value, Range<usize>) -> Result<(), Error>,
) -> Result<RString, Error> {
    let output = ruby.str_new("");
    // For each unfinished node: its parts, in a Ruby array where the GC sees them, its next part, and where it started.
    let levels = ruby.ary_from_iter([nodes]);
    let mut cursors = vec![(0, 0)];

    while let Some((next, start)) = cursors.last_mut() {
        let current: RArray = levels.entry(-1)?;
        if *next >= current.len() {
            let span = *start..output.len();
            cursors.pop();
            levels.pop::<Value>()?;
            if let Some((next, _)) = cursors.last() {
                locate(levels.entry::<RArray>(-1)?.entry(*next as isize - 1)?, span)?;
            }
            continue;
        }
        let part: Value = current.entry(*next as isize)?;
        *next += 1;
        if let Some(text) = RString::from_value(part) {
            if output.is_empty() {
                output.enc_associate(text.enc_get())?;
            }
            output.buf_append(text)?;
        } else if cursors.len() > MAX_LEVELS {
            return Err(Error::new(ruby.exception_arg_error(), "cannot print a node that contains itself"));
        } else {
            levels.push(parts::of(ruby, part)?)?;
            cursors.push((0, output.len()));
        }
    }
    Ok(output)
}
