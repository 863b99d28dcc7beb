//! Prints Ruby nodes as they are now.
//!
//! Nodes are told apart by the fields that they have, not by their class, so that the herb gem's nodes print too,
//! those of later versions included.

use std::ops::Range;

use magnus::encoding::EncodingCapable;
use magnus::prelude::*;
use magnus::{Error, RArray, RObject, RString, Ruby, TryConvert, Value};

use crate::tree::LEADING_SPACE;

/// Deeper than this, a tree must contain itself. Each `elsif` is a level, so it cannot be as low as the parser's limit.
const MAX_LEVELS: usize = 2_000_000;

/// `Native.print`: the text of some nodes.
pub(crate) fn print(ruby: &Ruby, nodes: RArray) -> Result<RString, Error> {
    print_and_locate(ruby, nodes, |_, _| Ok(()))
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
            levels.push(parts(ruby, part)?)?;
            cursors.push((0, output.len()));
        }
    }
    Ok(output)
}

/// `Native.parts`: the strings and child nodes that make up a node, in order.
pub(crate) fn parts(ruby: &Ruby, node: Value) -> Result<RArray, Error> {
    let parts = Parts { ruby, node: checked(ruby, node)?, list: ruby.ary_new() };
    let has = |field| node.respond_to(field, false);

    if has("tag_opening")? {
        parts.token("tag_opening")?;
        if has("content")? {
            parts.token("content")?;
            parts.token("tag_closing")?;
            parts.nodes(parts.field("child_nodes")?)?;
        } else {
            parts.inside_tag()?;
            parts.token("tag_closing")?;
        }
    } else if has("content")? {
        parts.list.push(parts.field::<RString>("content")?)?;
    } else if has("equals")? {
        parts.node("name")?;
        parts.token("equals")?;
        parts.node("value")?;
    } else if has("open_quote")? {
        parts.delimited("open_quote", "close_quote")?;
    } else if has("comment_start")? {
        parts.delimited("comment_start", "comment_end")?;
    } else if has("value")? {
        parts.token("value")?;
    } else if has("open_conditional")? {
        parts.node("open_conditional")?;
        parts.nodes(parts.field("body")?)?;
        parts.node("close_conditional")?;
    } else {
        parts.nodes(parts.field("child_nodes")?)?;
    }
    Ok(parts.list)
}

pub(crate) fn checked(ruby: &Ruby, node: Value) -> Result<Value, Error> {
    match node.respond_to("child_nodes", false)? {
        true => Ok(node),
        false => Err(Error::new(ruby.exception_type_error(), format!("expected a node, but got {}", node.class()))),
    }
}

/// `Native.count_before`: how many of a close tag's children stand before its name, as the space in `</ div>` does.
pub(crate) fn count_before(children: RArray, name: Value) -> Result<usize, Error> {
    let name_start = edge(name, "start")?;
    let mut count = 0;
    while count < children.len() && edge(children.entry(count as isize)?, "start")? < name_start {
        count += 1;
    }
    Ok(count)
}

/// The line and column at which a node or token starts or ends.
fn edge(located: Value, side: &str) -> Result<Option<(i64, i64)>, Error> {
    let Some(location) = located.funcall::<_, _, Option<Value>>("location", ())? else { return Ok(None) };
    let position: Value = location.funcall(side, ())?;
    Ok(Some((position.funcall("line", ())?, position.funcall("column", ())?)))
}

struct Parts<'a> {
    ruby: &'a Ruby,
    node: Value,
    list: RArray,
}

impl Parts<'_> {
    fn field<T: TryConvert>(&self, name: &str) -> Result<T, Error> {
        self.node.funcall(name, ())
    }

    fn token(&self, field: &str) -> Result<(), Error> {
        let Some(token) = self.field::<Option<Value>>(field)? else { return Ok(()) };
        self.leading_space(token)?;
        self.list.push(token.funcall::<_, _, RString>("value", ())?)
    }

    fn node(&self, field: &str) -> Result<(), Error> {
        self.field::<Option<Value>>(field)?.map_or(Ok(()), |child| self.list.push(child))
    }

    fn nodes(&self, nodes: RArray) -> Result<(), Error> {
        for child in nodes.into_iter().filter(|child| !child.is_nil()) {
            self.leading_space(child)?;
            self.list.push(child)?;
        }
        Ok(())
    }

    fn delimited(&self, opening: &str, closing: &str) -> Result<(), Error> {
        self.token(opening)?;
        self.list.concat(self.field("children")?)?;
        self.token(closing)
    }

    fn inside_tag(&self) -> Result<(), Error> {
        let children: RArray = self.field("children")?;
        if self.node.respond_to("is_void", false)? {
            self.token("tag_name")?;
            return self.attributes(children);
        }
        let field = if self.node.respond_to("target", false)? { "target" } else { "tag_name" };
        let name = if self.node.respond_to(field, false)? { self.field::<Option<Value>>(field)? } else { None };
        let Some(name) = name else { return self.nodes(children) };
        let before = count_before(children, name)?;
        self.nodes(children.funcall("take", (before,))?)?;
        self.token(field)?;
        self.nodes(children.funcall("drop", (before,))?)
    }

    /// An attribute that was added with no whitespace before it gets some, so that it does not run into its neighbour.
    fn attributes(&self, children: RArray) -> Result<(), Error> {
        let mut previous: Option<Value> = self.field("tag_name")?;
        for child in children.into_iter().filter(|child| !child.is_nil()) {
            let is_attribute = child.respond_to("equals", false)?;
            if !self.leading_space(child)?
                && let Some(previous) = previous.filter(|_| is_attribute)
                && edge(previous, "end")? != edge(child, "start")?
            {
                self.list.push(self.ruby.str_new(" "))?;
            }
            self.list.push(child)?;
            previous = is_attribute.then_some(child);
        }
        Ok(())
    }

    fn leading_space(&self, located: Value) -> Result<bool, Error> {
        let location = if located.respond_to("location", false)? {
            RObject::from_value(located.funcall("location", ())?)
        } else {
            None
        };
        let space = location.map(|it| it.ivar_get::<_, Option<RString>>(LEADING_SPACE)).transpose()?.flatten();
        space.map(|space| self.list.push(space)).transpose().map(|pushed| pushed.is_some())
    }
}
