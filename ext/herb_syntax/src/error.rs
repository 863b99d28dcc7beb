use crate::Span;

/// A fault in a template. The parser records it and carries on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
pub struct ParseError {
    pub kind: ErrorKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ErrorKind {
    #[error("`<{0}>` is never closed. Add `</{0}>`.")]
    MissingCloseTag(String),
    #[error("`</{0}>` closes nothing. Remove it, or add the `<{0}>` that it belongs to.")]
    MissingOpenTag(String),
    #[error("`<{0}>` is a void element and has no end tag. Remove `</{0}>`.")]
    VoidCloseTag(String),
    #[error("This tag never ends. Add its `>`.")]
    UnclosedOpenTag,
    #[error("This end tag does not end after its name. Add its `>`.")]
    UnclosedCloseTag,
    #[error("This quote is never closed. End the value with the same kind of quote.")]
    UnclosedQuote,
    #[error("The file ends before the closing `{0}`.")]
    Unterminated(&'static str),
    #[error("Nothing follows this `=`. Give the attribute a value, or remove the `=`.")]
    MissingAttributeValue,
    #[error("This quote ends the value, but more follows at once. Add a space, or escape the quote.")]
    TextAfterAttributeValue,
    #[error("`{0}` cannot stand here in a tag. Remove it, or put it in a quoted value.")]
    UnexpectedCharacter(char),
    #[error("This ERB tag never ends. Add its `%>`.")]
    UnclosedErbTag,
    #[error("This `%>` ends no ERB tag. Remove it, or write `%&gt;` to show it.")]
    StrayErbClosing,
    #[error("An ERB tag starts here, inside another. End the first one with `%>`.")]
    NestedErbTag,
    #[error("This tag opens control flow that is never closed. Add its `<% end %>`.")]
    MissingEnd,
    #[error("This tag continues or ends control flow that is not open here.")]
    StrayKeyword,
    #[error("This control flow starts and ends in different parts of the markup. Keep it within one tag or value.")]
    TangledControlFlow,
    #[error("Ruby syntax error: {0}.")]
    RubySyntax(String),
}

impl ErrorKind {
    /// The name that Herb's own parser has for this kind of error.
    pub fn code(&self) -> &'static str {
        match self {
            Self::MissingCloseTag(_) => "MISSING_CLOSING_TAG_ERROR",
            Self::MissingOpenTag(_) => "MISSING_OPENING_TAG_ERROR",
            Self::VoidCloseTag(_) => "VOID_ELEMENT_CLOSING_TAG_ERROR",
            Self::UnclosedOpenTag => "UNCLOSED_OPEN_TAG_ERROR",
            Self::UnclosedCloseTag => "UNCLOSED_CLOSE_TAG_ERROR",
            Self::UnclosedQuote => "UNCLOSED_QUOTE_ERROR",
            Self::Unterminated(_) => "UNEXPECTED_TOKEN_ERROR",
            Self::MissingAttributeValue => "MISSING_ATTRIBUTE_VALUE_ERROR",
            Self::TextAfterAttributeValue | Self::UnexpectedCharacter(_) => "UNEXPECTED_ERROR",
            Self::UnclosedErbTag => "UNCLOSED_ERB_TAG_ERROR",
            Self::StrayErbClosing => "STRAY_ERB_CLOSING_TAG_ERROR",
            Self::NestedErbTag => "NESTED_ERB_TAG_ERROR",
            Self::MissingEnd => "MISSING_ERB_END_TAG_ERROR",
            Self::StrayKeyword | Self::TangledControlFlow => "ERB_CONTROL_FLOW_SCOPE_ERROR",
            Self::RubySyntax(_) => "RUBY_PARSE_ERROR",
        }
    }

    pub(crate) fn at(self, span: Span) -> ParseError {
        ParseError { kind: self, span }
    }
}
