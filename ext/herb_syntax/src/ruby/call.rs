use ruby_prism as prism;

use super::RubyNode;
use crate::Span;

/// A method call.
#[derive(Clone, Copy, Debug)]
pub struct Call<'t>(RubyNode<'t>);

impl<'t> RubyNode<'t> {
    pub fn as_call(self) -> Option<Call<'t>> {
        matches!(self.prism(), prism::Node::CallNode { .. }).then_some(Call(self))
    }
}

impl<'t> Call<'t> {
    pub fn node(self) -> RubyNode<'t> {
        self.0
    }

    pub fn prism(self) -> prism::CallNode<'t> {
        self.0.prism().as_call_node().expect("checked when it was made")
    }

    pub fn name(self) -> &'t str {
        self.0.entry().method
    }

    /// Where the method's name stands. `a.()` has none, so there it is the whole call.
    pub fn name_span(self) -> Span {
        self.prism().message_loc().map_or(self.0.span(), Span::from)
    }

    pub fn receiver(self) -> Option<RubyNode<'t>> {
        self.0.children().next().filter(|_| self.0.entry().parts.has_receiver)
    }

    /// Whether this calls `name` without a receiver, as one calls a view's helper.
    pub fn is_helper(self, name: &str) -> bool {
        self.name() == name && !self.0.entry().parts.has_receiver
    }

    /// Whether it goes to the view: it has no receiver, or one that stands for the view, as `helpers` does.
    pub fn is_on_view(self) -> bool {
        self.receiver().is_none_or(|receiver| {
            let name = receiver.as_call().map_or(receiver.text(), Call::name);
            matches!(name, "@template" | "@view" | "@view_context" | "h" | "helpers" | "self" | "view" | "view_context")
        })
    }

    /// The arguments without the block. Keyword arguments are one, the last.
    pub fn arguments(self) -> impl Iterator<Item = RubyNode<'t>> + Clone {
        let parts = self.0.entry().parts;
        self.0.children().skip(usize::from(parts.has_receiver)).take(parts.arguments as usize)
    }

    /// The value of the keyword argument `name`.
    pub fn keyword(self, name: &str) -> Option<RubyNode<'t>> {
        self.arguments().last()?.pairs().find(|(key, _)| key.literal() == Some(name)).map(|(_, value)| value)
    }

    /// Whether it is surely not given the keyword argument `name`, for which it has room after `positional` others.
    pub fn lacks_keyword(self, name: &str, positional: usize) -> bool {
        let is_splat =
            |node: RubyNode| matches!(node.prism(), prism::Node::SplatNode { .. } | prism::Node::AssocSplatNode { .. });
        let may_hold_it = |(index, argument): (usize, RubyNode)| match argument.is_hash() {
            true => argument.children().any(is_splat) || argument.pairs().any(|(key, _)| key.literal() == Some(name)),
            false => index >= positional || is_splat(argument),
        };
        !self.arguments().enumerate().any(may_hold_it)
    }

    /// The block, or the `&block` argument.
    pub fn block(self) -> Option<RubyNode<'t>> {
        self.0.entry().parts.has_block.then(|| self.0.children().last())?
    }
}
