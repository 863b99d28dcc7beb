//! The check that the family shares.

use herb_semantic::action_view::Helper;

use crate::rules::prelude::*;

pub(super) const LINK_HELPERS: &[&str] =
    &["link_to", "link_to_if", "link_to_unless", "link_to_unless_current", "mail_to", "phone_to", "sms_to"];

/// A `data-` attribute that rails-ujs acts on.
pub(super) struct Feature {
    /// Its key under `data:`.
    pub(super) key: &'static str,
    /// The key that does the same for Turbo.
    pub(super) turbo_key: Option<&'static str>,
    /// The elements on which it has that meaning.
    pub(super) elements: &'static [&'static str],
    /// Whether a helper takes the key as an option of its own.
    pub(super) is_option_of: fn(Call) -> bool,
    pub(super) in_html: &'static str,
    pub(super) in_ruby: &'static str,
}

impl Feature {
    pub(super) fn check_attribute(&self, attribute: Attribute, cx: &mut Context) {
        let element = attribute.element();
        let has_twin = element.attributes().filter_map(Attribute::name).any(|name| self.is_twin(name));
        let is_idle = attribute.static_value().is_some_and(|value| self.is_idle(value));
        if self.elements.contains(&element.name()) && !has_twin && !is_idle && is_up_to_turbo(cx) {
            cx.report(attribute.name_node().span(), self.in_html);
        }
    }

    pub(super) fn check_option(&self, name: &str, key: RubyNode, value: RubyNode, cx: &mut Context) {
        let attribute = name.strip_prefix("data-");
        if !is_spelt(attribute.unwrap_or(name), self.key) || self.is_idle(value.literal().unwrap_or(value.text())) {
            return;
        }
        let Some((span, hash)) = key.literal_span().zip(key.ancestors().nth(1)) else { return };
        let is_set = if attribute.is_some() { self.gives_attributes(hash) } else { self.is_set_by_key_of(hash) };
        if is_set && !self.has_twin(hash) && is_up_to_turbo(cx) {
            cx.report(span, self.in_ruby);
        }
    }

    /// Whether the value asks nothing of rails-ujs.
    fn is_idle(&self, value: &str) -> bool {
        matches!(value, "false" | "nil") || self.key == "method" && value.eq_ignore_ascii_case("get")
    }

    fn is_twin(&self, name: &str) -> bool {
        self.turbo_key.is_some_and(|key| is_spelt(name.strip_prefix("data-").unwrap_or(name), key))
    }

    /// Whether the call that is given `hash` speaks to Turbo too.
    fn has_twin(&self, hash: RubyNode) -> bool {
        let arguments = hash.ancestors().find_map(RubyNode::as_call).into_iter().flat_map(Call::arguments);
        let mut keys =
            arguments.flat_map(RubyNode::subtree).flat_map(RubyNode::pairs).filter_map(|(key, _)| key.literal());
        keys.any(|key| self.is_twin(key))
    }

    fn is_set_by_key_of(&self, hash: RubyNode) -> bool {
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

fn is_spelt(word: &str, key: &str) -> bool {
    word.len() == key.len() && word.bytes().map(|it| if it == b'-' { b'_' } else { it }).eq(key.bytes())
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

/// Without Turbo the advice would switch the feature off, and with rails-ujs the feature works.
fn is_up_to_turbo(cx: &Context) -> bool {
    !cx.file.index.is_some_and(|index| index.does_without("turbo-rails") || index.loads_ujs(cx.file.path))
}
