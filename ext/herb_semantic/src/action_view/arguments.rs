use herb_syntax::ruby::{Call, Helper, RubyNode};

/// What the arguments of one call stand for.
#[derive(Default)]
pub(crate) struct Arguments<'t> {
    pub(crate) content: Option<RubyNode<'t>>,
    /// An argument that becomes an attribute, such as the `href` of `link_to`.
    pub(crate) attribute: Option<(&'static str, RubyNode<'t>)>,
    /// The other attributes, as a hash or as something that may give one.
    pub(crate) options: Option<RubyNode<'t>>,
}

impl<'t> Arguments<'t> {
    pub(crate) fn of(helper: Helper, call: Call<'t>) -> Self {
        let mut given = call.arguments().skip(usize::from(helper == Helper::ContentTag)).peekable();
        let has_block = call.block().is_some();
        let mut arguments = Self::default();
        match helper {
            Helper::Tag | Helper::ContentTag | Helper::JavascriptTag => {
                arguments.content = given.next_if(|it| !it.is_hash() && (!has_block || it.literal().is_some()));
            }
            Helper::LinkTo => {
                arguments.content = given.next_if(|_| !has_block);
                // A record alone is both the text and the target.
                let record = arguments.content.filter(|it| it.literal().is_none());
                arguments.attribute = given.next().or(record).map(|url| ("href", url));
            }
            Helper::ImageTag | Helper::JavascriptIncludeTag => arguments.attribute = given.next().map(|it| ("src", it)),
            Helper::TurboFrameTag => arguments.attribute = given.next_if(|it| !it.is_hash()).map(|id| ("id", id)),
            Helper::TagAttributes => {}
        }
        let takes_a_list = matches!(helper, Helper::JavascriptIncludeTag | Helper::TurboFrameTag);
        arguments.options = given.last().filter(|last| last.is_hash() || !takes_a_list && last.literal().is_none());
        arguments
    }
}
