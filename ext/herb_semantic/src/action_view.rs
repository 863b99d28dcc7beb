//! What Action View makes of a template: its helpers, escaping, renders, translations, signature and format.

mod arguments;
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
pub use translate::Translate;

use herb_syntax::ErbTag;
use herb_syntax::ruby::{Call, RubyNode};

pub fn is_tag_attributes(call: Call) -> bool {
    call.name() == "attributes" && call.receiver().and_then(RubyNode::as_call).is_some_and(|it| it.name() == "tag")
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
