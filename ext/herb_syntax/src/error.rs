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
    #[error("This tag stands where the `<{name}>` of line {line} should end. Write `</{name}>`.")]
    MistypedCloseTag { name: String, line: u32 },
    #[error("This tag is not in the same element or branch as its `<{name}>` on line {line}. {advice}")]
    MisplacedCloseTag { name: String, line: u32, advice: String },
    #[error("`<{0}>` is a void element and has no end tag. Write `<{0}>` alone.")]
    VoidCloseTag(String),
    #[error("This tag never ends. Add its `>`.")]
    UnclosedOpenTag,
    #[error("This end tag does not end after its name. Add its `>`.")]
    UnclosedCloseTag,
    #[error("This quote is never closed. End the value with the same kind of quote.")]
    UnclosedQuote,
    #[error("What starts here never ends. Add its `{0}`.")]
    Unterminated(&'static str),
    #[error("Nothing follows this `=`. Give the attribute a value, or remove the `=`.")]
    MissingAttributeValue,
    #[error(
        "This quote ends the value, but more follows at once. Part attributes by a space alone, or escape the quote."
    )]
    TextAfterAttributeValue,
    #[error("`{0}` cannot stand here in a tag. Remove it, or put it in a quoted value.")]
    UnexpectedCharacter(char),
    #[error("This ERB tag never ends. Add its `%>`.")]
    UnclosedErbTag,
    #[error("This `%>` ends no ERB tag. Add its `<%`, or write `%&gt;` to show it.")]
    StrayErbClosing,
    #[error("An ERB tag starts here, inside another. End the first one with `%>`.")]
    NestedErbTag,
    #[error("This tag opens control flow that is never closed. Add its `<% end %>`.")]
    MissingEnd,
    #[error("`else if` opens a second conditional, which needs an `end` of its own. Write `elsif`.")]
    ElseIf,
    #[error("This tag continues or ends control flow that is not open here.")]
    StrayKeyword,
    #[error("This control flow starts and ends in different parts of the markup. Keep it within one tag or value.")]
    TangledControlFlow,
    #[error("A space parts this `=` from its `<%`. Write `<%=`.")]
    DetachedEquals,
    #[error("A Ruby string or other literal starts here, and does not end before `%>`. End it within the tag.")]
    UnendedLiteral,
    #[error("Ruby syntax error: {0}.")]
    RubySyntax(String),

    #[error(
        "An output tag must hold a whole expression, or end in the `do` or `{{` of a block. Write `<%`, or end it there."
    )]
    IncompleteOutput,
    #[error("This Ruby comment runs past `%>` and hides the code after it. Move it to a `<%#` tag of its own.")]
    RunawayComment,
    #[error("Nothing may be output between `case` and its first branch, not even a space or a blank line. Remove it.")]
    OutputBeforeBranch,
    #[error("Rails takes this comment to name the file's encoding, and Ruby knows no `{0}`. Reword the comment.")]
    UnknownEncoding(String),
    #[error("Rails cannot make a method's keywords of these locals. Write them as `(title:, size: 1)`.")]
    InvalidSignature,
    #[error("Rails before 8.1 reads the locals up to this `)`. Give their comment a line of its own.")]
    SignatureOverrun,
    #[error("Action View compiles a template into a method, and there this is an error: {0}.")]
    InvalidInMethod(String),
}

impl ErrorKind {
    /// The name that Herb's own parser has for this kind of error.
    pub fn code(&self) -> &'static str {
        match self {
            Self::MissingCloseTag(_) => "MISSING_CLOSING_TAG_ERROR",
            Self::MissingOpenTag(_) => "MISSING_OPENING_TAG_ERROR",
            Self::MistypedCloseTag { .. } | Self::MisplacedCloseTag { .. } => "TAG_NAMES_MISMATCH_ERROR",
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
            Self::MissingEnd | Self::ElseIf => "MISSING_ERB_END_TAG_ERROR",
            Self::StrayKeyword | Self::TangledControlFlow => "ERB_CONTROL_FLOW_SCOPE_ERROR",
            Self::RubySyntax(_)
            | Self::DetachedEquals
            | Self::UnendedLiteral
            | Self::IncompleteOutput
            | Self::RunawayComment
            | Self::OutputBeforeBranch
            | Self::UnknownEncoding(_)
            | Self::InvalidSignature
            | Self::SignatureOverrun
            | Self::InvalidInMethod(_) => "RUBY_PARSE_ERROR",
        }
    }

    /// For an error of nesting, the element's name as it is written.
    pub(crate) fn element(&self) -> Option<&str> {
        match self {
            Self::MissingCloseTag(name) | Self::MissingOpenTag(name) | Self::VoidCloseTag(name) => Some(name),
            Self::MistypedCloseTag { name, .. } | Self::MisplacedCloseTag { name, .. } => Some(name),
            _ => None,
        }
    }

    pub(crate) fn at(self, span: Span) -> ParseError {
        ParseError { kind: self, span }
    }
}
