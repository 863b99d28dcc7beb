//! What one Ruby node is made of.
//!
//! Nodes are told apart by the fields that they have, not by their class, so that the herb gem's nodes print too,
//! those of later versions included.

use magnus::prelude::*;
use magnus::{Error, RArray, RObject, RString, Ruby, TryConvert, Value};

use crate::tree::LEADING_SPACE;

/// `Native.parts`: the strings and child nodes that make up a node, in order.
pub(crate) fn of(ruby: &Ruby, node: Value) -> Result<RArray, Error> {
    let parts = Parts { ruby, node: checked(ruby, node)?, list: ruby.ary_new() };
    let has = |field| node.respond_to(field, false);

    if has("tag_opening")? {
        parts.token("tag_opening")?;
        if has("content")? {
            parts.token("content")?;
            parts.token("tag_closing")?;
            parts.nodes(parts.after_erb_tag()?)?;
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

    /// The herb gem also has nodes for what is in the tag's code, which has been printed already.
    fn after_erb_tag(&self) -> Result<RArray, Error> {
        let mut children: RArray = self.field("child_nodes")?;
        for field in ["block_arguments", "keywords", "locals"] {
            if self.node.respond_to(field, false)? {
                let in_code: RArray = self.ruby.module_kernel().funcall("Array", (self.field::<Value>(field)?,))?;
                children = children.funcall("-", (in_code,))?;
            }
        }
        Ok(children)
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

    /// What has no whitespace before it, but did not stand right after its neighbour, gets some. It was added in Ruby,
    /// or the herb gem has parsed it without `track_whitespace`.
    fn attributes(&self, children: RArray) -> Result<(), Error> {
        let mut previous: Option<Value> = self.field("tag_name")?;
        for child in children.into_iter().filter(|child| !child.is_nil()) {
            let is_space = is_whitespace(child)?;
            if !self.leading_space(child)?
                && let Some(previous) = previous.filter(|_| !is_space)
                && edge(previous, "end")? != edge(child, "start")?
            {
                self.list.push(self.ruby.str_new(" "))?;
            }
            match self.respaced_control_flow(child)? {
                Some(parts) => self.list.concat(parts)?,
                None => self.list.push(child)?,
            }
            previous = (!is_space).then_some(child);
        }
        // A value without quotes would take the slash of `/>`.
        if let (Some(last), Some(closing)) = (previous, self.field::<Option<Value>>("tag_closing")?)
            && closing.funcall::<_, _, RString>("value", ())?.len() == "/>".len()
            && lost_space_between(last, closing)?
        {
            self.list.push(self.ruby.str_new(" "))?;
        }
        Ok(())
    }

    /// The parts of control flow among attributes, with spaces where it has lost them. None if it has lost none.
    fn respaced_control_flow(&self, node: Value) -> Result<Option<RArray>, Error> {
        let (pending, list) = (self.ruby.ary_from_iter([node]), self.ruby.ary_new());
        let (mut previous, mut is_respaced) = (None, false);
        while let Some(node) = pending.pop::<Option<Value>>()? {
            let parts = Parts { node, list, ..*self };
            let is_space = is_whitespace(node)?;
            if let Some(previous) = previous.filter(|_| !is_space)
                && !parts.leading_space(node)?
                && lost_space_between(previous, node)?
            {
                list.push(self.ruby.str_new(" "))?;
                is_respaced = true;
            }
            if node.respond_to("tag_closing", false)? && node.respond_to("content", false)? {
                ["tag_opening", "content", "tag_closing"].into_iter().try_for_each(|field| parts.token(field))?;
                previous = parts.field("tag_closing")?;
                let children: RArray = parts.after_erb_tag()?.funcall("compact", ())?;
                children.reverse()?;
                pending.concat(children)?;
            } else {
                list.push(node)?;
                previous = (!is_space).then_some(node);
            }
        }
        Ok(is_respaced.then_some(list))
    }

    /// Adds it, and says whether there is any.
    fn leading_space(&self, located: Value) -> Result<bool, Error> {
        let Some(space) = space_before(located)? else { return Ok(false) };
        self.list.push(space).map(|()| true)
    }
}

/// The whitespace that has no node of its own.
fn space_before(located: Value) -> Result<Option<RString>, Error> {
    let location = located.check_funcall::<_, _, Value>("location", ()).transpose()?.and_then(RObject::from_value);
    Ok(location.map(|it| it.ivar_get(LEADING_SPACE)).transpose()?.flatten())
}

fn lost_space_between(previous: Value, next: Value) -> Result<bool, Error> {
    Ok(space_before(next)?.is_none() && edge(previous, "end")? < edge(next, "start")?)
}

fn is_whitespace(node: Value) -> Result<bool, Error> {
    Ok(node.respond_to("value", false)? && !node.respond_to("equals", false)?)
}
