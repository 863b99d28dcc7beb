//! Renames a partial's local, there and in every caller.

use herb_semantic::action_view::Signature;
use herb_semantic::ruby::names::{self, Guards, can_be_a_local};
use herb_semantic::ruby::variables::{self, Binding, Origin, name_read_by};
use herb_syntax::ruby::{RubyFile, RubyNode};
use herb_syntax::{Span, Tree};

use super::{Change, Obstacle, Partial};
use crate::Index;
use crate::files::FilePath;
use crate::resolve::Resolver;
use crate::views::Use;

/// The methods of `local_assigns` that are about the one key in their first argument.
const BY_KEY: [&str; 6] = ["[]", "dig", "fetch", "has_key?", "include?", "key?"];

/// Action View has a use of its own for these, or in some version passes over them.
const RESERVED: [&str; 6] = ["_", "arg", "args", "block", "local_assigns", "output_buffer"];

impl Index {
    pub fn rename_local(&self, partial: &str, old: &str, new: &str) -> Result<Change, Obstacle> {
        let (base_name, partial) = (FilePath(partial).base_name(), Partial::at(self, partial)?);
        let is_implied = |it: &&Use| {
            it.render.local_names(base_name).iter().any(|name| name == old)
                && it.render.locals.iter().all(|local| local.name != old)
        };
        if let Some(it) = partial.uses.iter().find(is_implied) {
            return Err(Obstacle::ImpliedLocal(it.path.to_owned()));
        }
        let mut change = Change::default();
        partial.rename_local(old, new, &mut change)?;
        Ok(change)
    }

    /// Whether a partial declares this local, or is passed it.
    pub fn has_local(&self, partial: &str, name: &str) -> bool {
        let is_there = || self.signature(partial).is_some_and(|it| it.local(name).is_some());
        FilePath(partial).is_partial() && (is_there() || self.resolver(partial).is_passed(name))
    }
}

impl Partial<'_> {
    pub(super) fn rename_local(&self, old: &str, new: &str, change: &mut Change) -> Result<(), Obstacle> {
        if !can_be_passed(new) {
            return Err(Obstacle::BadName(new.to_owned()));
        }
        // A partial that renders itself may leave a value out, which its own edit then has to give.
        self.uses.iter().try_for_each(|it| self.rename_in_caller(it, old, new, change))?;
        for file in &self.files {
            let tree = self.index.sound_tree(file.path.0)?;
            check_is_plain(file, &tree, old, new)?;
            rename_in_partial(file.path.0, &tree, old, new, change);
        }
        Ok(())
    }

    fn rename_in_caller(&self, it: &Use, old: &str, new: &str, change: &mut Change) -> Result<(), Obstacle> {
        let &Use { path, render } = it;
        if render.hides_locals {
            return Err(Obstacle::HiddenLocals(path.to_owned()));
        }
        if render.locals.iter().any(|local| local.name == new) || render.variable.as_deref() == Some(new) {
            return Err(Obstacle::NameInUse(path.to_owned()));
        }
        for local in render.locals.iter().filter(|local| local.name == old) {
            let mut all = self.file_of(path).into_iter().flat_map(|file| self.index.views().renders_in(file));
            if all.any(|other| other.name != render.name && other.locals.iter().any(|it| it.span == local.span)) {
                return Err(Obstacle::SharedRender(path.to_owned()));
            }
            if !self.spells(path, local.span, old) {
                return Err(Obstacle::Unreadable(path.to_owned()));
            }
            change.replace(path, local.span, new);
            if local.value.start() == local.span.start() {
                change.replace(path, Span::empty(local.span.end() + 1), format!(" {old}"));
            }
        }
        Ok(())
    }
}

/// Whether Action View gives a partial a local of this name.
pub(super) fn can_be_passed(name: &str) -> bool {
    can_be_a_local(name) && !RESERVED.contains(&name) && RubyFile::parse(format!("{name} = 1")).is_some()
}

fn check_is_plain(file: &Resolver, tree: &Tree, old: &str, new: &str) -> Result<(), Obstacle> {
    let signature = Signature::of_template(tree);
    let declared = |name| signature.and_then(|it| it.local(name));
    let is_indirect = variables::are_exposed(tree)
        || tree.ruby_nodes().any(|node| node.text() == "local_assigns" && key_asked_of(node).is_none())
        || Binding::all_in(tree).any(|it| it.name == old && it.origin == Origin::Named)
        || declared(old).is_some_and(|it| it.is_read_by_a_default)
        || signature.is_some_and(|it| it.takes_any) && declared(old).is_none()
        || signature.is_none() && tree.locals_comment().is_some();
    if is_indirect {
        return Err(Obstacle::IndirectLocals(file.path.0.to_owned()));
    }
    let has_the_new = tree.ruby_nodes().any(|node| variable_name(node) == Some(new))
        || Guards::of(tree).include(new)
        || declared(new).is_some()
        || signature.is_some_and(|it| it.rest.as_deref() == Some(new));
    if has_the_new {
        return Err(Obstacle::NameInUse(file.path.0.to_owned()));
    }
    let is_always_passed = declared(old).is_some() || file.is_always_passed(old);
    let is_read = || tree.ruby_nodes().any(|node| variable_name(node) == Some(old));
    match [old, new].into_iter().find(|name| !is_always_passed && is_read() && file.may_be_a_method(name)) {
        Some(name) => Err(Obstacle::AlsoAHelper(name.to_owned())),
        None => Ok(()),
    }
}

/// A block's own variable of that name is renamed along with it, which changes nothing.
fn rename_in_partial(path: &str, tree: &Tree, old: &str, new: &str, change: &mut Change) {
    if let Some(local) = Signature::of_template(tree).and_then(|it| it.local(old)) {
        change.replace(path, local.span, new);
    }
    for node in tree.ruby_nodes() {
        if let Some(key) = key_asked_of(node).filter(|key| key.literal() == Some(old)).and_then(RubyNode::literal_span)
        {
            change.replace(path, key, new);
        } else if variable_name(node) == Some(old) {
            let span = Binding::of(node).map_or(Span::at(node.span().start(), old.len()), |it| it.span);
            match node.parent().is_some_and(|it| it.prism().as_implicit_node().is_some()) {
                true => change.replace(path, Span::empty(span.end() + 1), format!(" {new}")),
                false => change.replace(path, span, new),
            }
        }
    }
}

/// Of a node that reads or sets a local, or may.
pub(super) fn variable_name(node: RubyNode<'_>) -> Option<&str> {
    names::bare_name(node).or(name_read_by(node)).or(Binding::of(node).map(|it| it.name))
}

/// The literal key in `local_assigns[:size]`, given its receiver.
fn key_asked_of(receiver: RubyNode<'_>) -> Option<RubyNode<'_>> {
    let call = receiver.parent()?.as_call().filter(|call| call.receiver() == Some(receiver))?;
    let is_by_key = receiver.text() == "local_assigns" && BY_KEY.contains(&call.name());
    call.arguments().next().filter(|key| is_by_key && key.literal().is_some())
}

impl Resolver<'_> {
    pub(super) fn is_always_passed(&self, name: &str) -> bool {
        let passes_it = |it: &Use| it.render.local_names(self.path.base_name()).iter().any(|it| it == name);
        let uses = self.file().map(|file| self.parts.views.uses(file));
        uses.is_some_and(|uses| !uses.may_have_more && !uses.renders.is_empty() && uses.renders.iter().all(passes_it))
    }
}
