//! What Action View makes of a template: its helpers, escaping, renders, translations, signature and format.

mod arguments;
pub mod assets;
pub mod erubi;
mod escaping;
mod formats;
mod markup_helpers;
pub(crate) mod partials;
pub mod purity;
pub mod render;
mod signature;
mod translate;
pub mod user_text;

pub(crate) use arguments::Arguments;
pub use escaping::{may_output_markup, needs_its_quotes};
pub use formats::{OutputFormat, is_mail, is_static_page};
pub use herb_syntax::ruby::{Helper, element_around_block};
pub use markup_helpers::{is_form_control, returns_markup};
pub use signature::{DeclaredLocal, LiteralKind, Signature};
pub use translate::{Translate, wrapped_scope};

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{ErbTag, Span};

pub fn is_tag_attributes(call: Call) -> bool {
    call.name() == "attributes" && call.receiver().and_then(RubyNode::as_call).is_some_and(|it| it.name() == "tag")
}

/// The inside of a plain string that one of Action View's helpers is given as `class:`.
pub fn literal_classes(string: RubyNode) -> Option<Span> {
    string.prism().as_string_node()?;
    let options = hash_with(string, "class")?;
    let call = hash_with(options, "html").unwrap_or(options).parent()?.as_call()?;
    let is_on_builder = || {
        call.receiver().is_some_and(|it| it.text().starts_with(char::is_lowercase) && it.children().next().is_none())
    };
    let renders_element = Helper::of(call).is_some()
        || call.name() != "render" && returns_markup(call.name()) && (call.is_on_view() || is_on_builder());
    // In a heredoc or a `%(…)`, moving a bracket could end the string.
    let is_quoted = string.text().starts_with(['"', '\'']) && !string.text().contains('{');
    string.literal_span().filter(|_| renders_element && is_quoted)
}

/// The hash in which `value` has this key.
fn hash_with<'t>(value: RubyNode<'t>, key: &str) -> Option<RubyNode<'t>> {
    let pair = value.parent().filter(|pair| pair.prism().as_assoc_node().is_some())?;
    pair.children().next().filter(|first| *first != value && first.literal() == Some(key))?;
    pair.parent()
}

/// The element that a helper puts around its block.
pub fn element_of_block(call: Call<'_>) -> Option<&str> {
    match call.name() {
        _ if Helper::of(call).is_some() => element_around_block(call.block()?),
        "button" | "button_tag" | "button_to" => Some("button"),
        "field_set_tag" | "fieldset_tag" => Some("fieldset"),
        "form_for" | "form_tag" | "form_with" => Some("form"),
        "label" | "label_tag" => Some("label"),
        "mail_to" | "phone_to" | "sms_to" => Some("a"),
        "time_tag" => Some("time"),
        _ => None,
    }
}

/// Whether a tag that outputs nothing by itself writes to the page all the same.
pub(crate) fn writes_to_buffer(tag: ErbTag) -> bool {
    let is_writer = |call: Call| call.is_helper("concat") || call.is_helper("safe_concat");
    let code = tag.code();
    code.contains("output_buffer")
        || code.contains("concat") && tag.ruby_nodes().filter_map(RubyNode::as_call).any(is_writer)
}
