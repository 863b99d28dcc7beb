//! The helpers whose element and attributes can be read from the call. From the API documentation of Action View 8 and
//! turbo-rails 2. The parser needs them, since the block of `javascript_tag` holds no markup.

use super::{Call, RubyNode};
use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Helper {
    /// `tag.div`
    Tag,
    /// `tag.attributes`, which renders no element of its own.
    TagAttributes,
    ContentTag,
    ImageTag,
    JavascriptIncludeTag,
    JavascriptTag,
    LinkTo,
    TurboFrameTag,
}

impl Helper {
    pub fn of(call: Call) -> Option<Self> {
        let builder = call.receiver().and_then(RubyNode::as_call).filter(|receiver| receiver.name() == "tag");
        if let Some(builder) = builder {
            // Neither `post.tag.name` nor `tag.try(:name)` builds anything.
            let builds = builder.is_on_view() && may_name_an_element(call.name());
            return builds.then(|| if call.name() == "attributes" { Self::TagAttributes } else { Self::Tag });
        }
        match call.name() {
            _ if !call.is_on_view() => None,
            "content_tag" => Some(Self::ContentTag),
            // Without arguments these are a partial's locals.
            "image_tag" | "link_to" if call.prism().is_variable_call() => None,
            "image_tag" => Some(Self::ImageTag),
            "javascript_include_tag" => Some(Self::JavascriptIncludeTag),
            "javascript_tag" => Some(Self::JavascriptTag),
            "link_to" => Some(Self::LinkTo),
            "turbo_frame_tag" => Some(Self::TurboFrameTag),
            _ => None,
        }
    }

    /// As the call spells it. None if it is not known before the template runs.
    pub fn element_name(self, call: Call<'_>) -> Option<&str> {
        match self {
            Self::Tag => Some(call.name()).filter(|name| !matches!(*name, "send" | "public_send")),
            Self::TagAttributes => None,
            Self::ContentTag => call.arguments().next()?.literal(),
            Self::ImageTag => Some("img"),
            Self::JavascriptIncludeTag | Self::JavascriptTag => Some("script"),
            Self::LinkTo => Some("a"),
            Self::TurboFrameTag => Some("turbo-frame"),
        }
    }

    /// Where the call spells the name of its element, if it does.
    pub fn spelling(self, call: Call) -> Option<Span> {
        match self {
            Self::Tag => Some(call.name_span()),
            Self::ContentTag => call.arguments().next()?.literal_span(),
            _ => None,
        }
    }

    /// Whether it turns `nonce: true` into the request's nonce.
    pub fn fills_in_nonce(self) -> bool {
        matches!(self, Self::JavascriptIncludeTag | Self::JavascriptTag)
    }
}

/// Whether the call writes the open tag of a form and no more, as `form_tag` does without a block.
pub fn leaves_form_open(call: Call) -> bool {
    let is_called = !call.prism().is_variable_call() && call.is_on_view();
    matches!(call.name(), "form_tag" | "form_with") && is_called && call.block().is_none()
}

fn may_name_an_element(method: &str) -> bool {
    method.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !matches!(method, "dig" | "each" | "fetch" | "gsub" | "map" | "tap" | "then" | "truncate" | "try")
}

/// The name of the element that a helper puts around its block, as in `tag.pre do` or `javascript_tag do`.
pub fn element_around_block(block: RubyNode<'_>) -> Option<&str> {
    block.prism().as_block_node()?;
    let call = block.parent()?.as_call()?;
    let name = Helper::of(call)?.element_name(call)?;
    // Only for these does the name decide how the block is read, so it must not matter how it is spelled.
    ["pre", "script", "style", "textarea"].into_iter().find(|known| known.eq_ignore_ascii_case(name)).or(Some(name))
}
