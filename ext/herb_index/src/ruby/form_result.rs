//! What a method returns, as far as that may be a form.

use herb_semantic::action_view::element_of_block;
use herb_semantic::html::renders_form;
use herb_syntax::prism::Node::{BlockArgumentNode, BlockNode, IfNode, UnlessNode, YieldNode};
use herb_syntax::ruby::{Call, RubyNode};

/// The call that each branch ends in. Empty if one ends otherwise.
#[derive(Clone, Debug, Default)]
pub(crate) struct FormResult(pub(crate) Vec<FormEnd>);

#[derive(Clone, Debug)]
pub(crate) struct FormEnd {
    /// None for one of Rails' form helpers.
    pub(crate) helper: Option<String>,
    /// Whether it is given the method's own block.
    pub(crate) takes_the_block: bool,
}

impl FormResult {
    pub(super) fn of(method: RubyNode) -> Self {
        let may_leave_early = || method.subtree().any(|node| node.prism().as_return_node().is_some());
        Self(ends_of(method).filter(|_| !may_leave_early()).unwrap_or_default())
    }
}

fn ends_of(body: RubyNode) -> Option<Vec<FormEnd>> {
    let results = body.children().filter(|node| node.is_statement() && !node.is_followed() || node.is_clause());
    let ends = results.map(ends_of_value).collect::<Option<Vec<_>>>()?;
    Some(ends.concat()).filter(|ends| !ends.is_empty())
}

fn ends_of_value(value: RubyNode) -> Option<Vec<FormEnd>> {
    let has_else = match value.prism() {
        IfNode { .. } => value.prism().as_if_node()?.subsequent().is_some(),
        UnlessNode { .. } => value.prism().as_unless_node()?.else_clause().is_some(),
        _ => return ends_of_call(value.as_call()?),
    };
    ends_of(value).filter(|_| has_else)
}

fn ends_of_call(call: Call) -> Option<Vec<FormEnd>> {
    let helper = match (renders_form(call), element_of_block(call)) {
        (true, _) => None,
        // An element around the form, as in `tag.div { form_with … }`.
        (false, Some(_)) => return ends_of(call.block()?),
        (false, None) => Some(call.receiver().is_none().then(|| call.name().to_owned())?),
    };
    Some(vec![FormEnd { helper, takes_the_block: call.block().is_some_and(hands_on_the_block) }])
}

/// Whether the block that a call is given is, or runs, that of the method which makes the call.
fn hands_on_the_block(block: RubyNode) -> bool {
    let runs_it = |node: RubyNode| match node.prism() {
        YieldNode { .. } => true,
        BlockArgumentNode { .. } => !node.text().starts_with("&:"),
        _ => false,
    };
    if matches!(block.prism(), BlockNode { .. }) { block.subtree().any(runs_it) } else { runs_it(block) }
}
