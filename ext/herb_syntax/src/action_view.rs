//! What Action View's helpers render.

use crate::ruby::{Call, RubyNode};

/// The name of the element that a helper puts around its block, as in `tag.pre do` or `javascript_tag do`.
pub fn element_around_block(block: RubyNode<'_>) -> Option<&str> {
    block.prism().as_block_node()?;
    element_name(block.parent()?.as_call()?)
}

fn element_name(call: Call<'_>) -> Option<&str> {
    if call.receiver().and_then(RubyNode::as_call).is_some_and(|receiver| receiver.name() == "tag") {
        return Some(call.name());
    }
    match call.name() {
        "content_tag" => call.arguments().next()?.literal(),
        "javascript_tag" => Some("script"),
        _ => None,
    }
}
