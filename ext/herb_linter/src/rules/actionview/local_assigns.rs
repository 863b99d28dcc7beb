//! What the rules about a partial's own strict locals share.

use herb_semantic::action_view::Signature;
use herb_syntax::Tree;

use crate::rules::prelude::*;

/// None for a template that is no partial.
pub(super) fn signature<'t>(cx: &Context<'t>) -> Option<&'t Signature> {
    Signature::of_template(cx.tree).filter(|_| cx.is_partial())
}

/// For each mention of `local_assigns`, the call that looks a symbol up in it and that symbol. None for any other use.
pub(super) fn uses<'t>(tree: &'t Tree) -> impl Iterator<Item = Option<(Call<'t>, &'t str)>> {
    let mentions = tree.ruby_nodes().filter_map(RubyNode::as_call).filter(|call| call.is_helper("local_assigns"));
    mentions.map(|mention| {
        let call = mention.node().parent()?.as_call().filter(|call| call.receiver() == Some(mention.node()))?;
        let looks_up = matches!(call.name(), "[]" | "dig" | "fetch" | "has_key?" | "include?" | "key?" | "member?");
        let key = call.arguments().next().filter(|key| looks_up && key.prism().as_symbol_node().is_some())?;
        Some((call, key.literal()?))
    })
}
