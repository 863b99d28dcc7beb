//! The helpers whose element and attributes can be read from the call. From the API documentation of Action View 8 and
//! turbo-rails 2.

use crate::Span;
use crate::ruby::{Call, RubyNode};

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

/// What the arguments of one call stand for.
#[derive(Default)]
pub(crate) struct Arguments<'t> {
    pub(crate) content: Option<RubyNode<'t>>,
    /// An argument that becomes an attribute, such as the `href` of `link_to`.
    pub(crate) attribute: Option<(&'static str, RubyNode<'t>)>,
    /// The other attributes, as a hash or as something that may give one.
    pub(crate) options: Option<RubyNode<'t>>,
}

impl Helper {
    pub fn of(call: Call) -> Option<Self> {
        let builder = call.receiver().and_then(RubyNode::as_call).filter(|receiver| receiver.name() == "tag");
        if let Some(builder) = builder {
            // `post.tag.name` reads a record, but `helpers.tag.p "Hi"` builds.
            let builds = builder.receiver().is_none() || call.arguments().next().or(call.block()).is_some();
            return builds.then(|| if call.name() == "attributes" { Self::TagAttributes } else { Self::Tag });
        }
        match call.name() {
            "content_tag" => Some(Self::ContentTag),
            "image_tag" => Some(Self::ImageTag),
            "javascript_include_tag" => Some(Self::JavascriptIncludeTag),
            "javascript_tag" => Some(Self::JavascriptTag),
            "link_to" => Some(Self::LinkTo),
            "turbo_frame_tag" => Some(Self::TurboFrameTag),
            _ => None,
        }
    }

    /// As the call spells it. None if it is not known before the template runs.
    pub(crate) fn element_name(self, call: Call<'_>) -> Option<&str> {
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
    pub(crate) fn spelling(self, call: Call) -> Option<Span> {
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

    pub(crate) fn arguments(self, call: Call<'_>) -> Arguments<'_> {
        let mut given = call.arguments().skip(usize::from(self == Self::ContentTag)).peekable();
        let has_block = call.block().is_some();
        let mut arguments = Arguments::default();
        match self {
            Self::Tag | Self::ContentTag | Self::JavascriptTag => {
                arguments.content = given.next_if(|it| !it.is_hash() && (!has_block || it.literal().is_some()));
            }
            Self::LinkTo => {
                arguments.content = given.next_if(|_| !has_block);
                // A record alone is both the text and the target.
                let record = arguments.content.filter(|it| it.literal().is_none());
                arguments.attribute = given.next().or(record).map(|url| ("href", url));
            }
            Self::ImageTag | Self::JavascriptIncludeTag => arguments.attribute = given.next().map(|it| ("src", it)),
            Self::TurboFrameTag => arguments.attribute = given.next_if(|it| !it.is_hash()).map(|id| ("id", id)),
            Self::TagAttributes => {}
        }
        let takes_a_list = matches!(self, Self::JavascriptIncludeTag | Self::TurboFrameTag);
        arguments.options = given.last().filter(|last| last.is_hash() || !takes_a_list && last.literal().is_none());
        arguments
    }
}
