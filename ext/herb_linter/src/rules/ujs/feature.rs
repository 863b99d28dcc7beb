//! The check that the family shares.

use herb_semantic::action_view::Helper;

use crate::rules::prelude::*;

pub(super) const LINK_HELPERS: &[&str] =
    &["link_to", "link_to_if", "link_to_unless", "link_to_unless_current", "mail_to", "phone_to", "sms_to"];

/// A `data-` attribute that rails-ujs acts on.
pub(super) struct Feature {
    /// Its key under `data:`.
    pub(super) key: &'static str,
    /// The elements on which it has that meaning.
    pub(super) elements: &'static [&'static str],
    /// Whether a helper takes the key as an option of its own.
    pub(super) is_option_of: fn(Call) -> bool,
    pub(super) in_html: &'static str,
    pub(super) in_ruby: &'static str,
}

impl Feature {
    pub(super) fn check_attribute(&self, attribute: Attribute, cx: &mut Context) {
        if self.elements.contains(&attribute.element().name()) && may_have_turbo(cx) {
            cx.report(attribute.name_node().span(), self.in_html);
        }
    }

    pub(super) fn check_options(&self, cx: &mut Context) {
        let stem = self.key.split('_').next().unwrap_or_default();
        if memchr::memmem::find(cx.tree.ruby_source().as_bytes(), stem.as_bytes()).is_none() {
            return;
        }
        let hashes = cx.tree.ruby_nodes().filter(|node| node.is_hash());
        for (hash, key) in hashes.flat_map(|hash| hash.pairs().map(move |(key, _)| (hash, key))) {
            if let Some(span) = key.literal_span().filter(|_| self.is_set_by(key, hash) && may_have_turbo(cx)) {
                cx.report(span, self.in_ruby);
            }
        }
    }

    fn is_set_by(&self, key: RubyNode, hash: RubyNode) -> bool {
        let Some(written) = key.literal() else { return false };
        let is_key = |word: &str| word.replace('-', "_") == self.key;
        if let Some(word) = written.strip_prefix("data-") {
            return is_key(word) && self.gives_attributes(hash);
        }
        if !written.starts_with(&self.key[..1]) || !is_key(written) {
            return false;
        }
        match hash.parent().and_then(RubyNode::as_call) {
            Some(call) => call.arguments().last() == Some(hash) && (self.is_option_of)(call) && !is_route(hash, call),
            None => holder(hash).is_some_and(|(key, outer)| key == "data" && self.gives_attributes(outer)),
        }
    }

    /// Whether the hash holds the attributes of an element on which the feature works, as far as can be told.
    fn gives_attributes(&self, hash: RubyNode) -> bool {
        if let Some((key, outer)) = holder(hash) {
            return (key == "form" || key.ends_with("html")) && self.gives_attributes(outer);
        }
        hash.parent().and_then(RubyNode::as_call).is_some_and(|call| match Helper::of(call) {
            Some(helper) => helper.element_name(call).is_none_or(|name| self.elements.contains(&name)),
            None => !call.is_helper("render"),
        })
    }
}

/// The key under which a hash stands in another, and that other.
fn holder(hash: RubyNode<'_>) -> Option<(&str, RubyNode<'_>)> {
    let pair = hash.parent().filter(|pair| pair.prism().as_assoc_node().is_some())?;
    pair.children().next()?.literal().zip(pair.parent())
}

/// In `link_to "Pay", action: :pay, method: :card` the hash makes the URL.
fn is_route(hash: RubyNode, call: Call) -> bool {
    call.name() == "link_to" && call.arguments().nth(usize::from(call.block().is_none())) == Some(hash)
}

/// Without Turbo the advice would switch the feature off.
fn may_have_turbo(cx: &Context) -> bool {
    !cx.file.index.is_some_and(|index| index.does_without("turbo-rails"))
}
