/// What a [`Node`](crate::Node) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Document,
    /// Text between tags.
    Text,
    /// Text in an attribute, comment, declaration, script or style sheet.
    Literal,
    /// Space inside an HTML tag: one newline, or a run of anything else.
    Whitespace,
    /// An open tag, a body and a close tag, unless that is omitted or the element is void.
    Element,
    /// Stands outside any `Element` when it has no close tag in the same branch of control flow.
    OpenTag,
    CloseTag,
    Attribute,
    AttributeName,
    AttributeValue,
    Comment,
    Doctype,
    XmlDeclaration,
    Cdata,

    /// An ERB tag that stands for itself: output, a statement or a comment.
    Erb,
    /// The same, with a `yield` in it.
    Yield,

    If,
    Unless,
    Case,
    /// A `case` with `in` clauses.
    CaseMatch,
    While,
    Until,
    For,
    Begin,
    /// A `do` or brace block, or a lambda, method or class whose body is template.
    Block,

    Elsif,
    Else,
    When,
    In,
    Rescue,
    Ensure,

    End,
}

impl Kind {
    pub const COUNT: usize = Self::End as usize + 1;

    /// Control flow: its children are its body, then its clauses, then its `End`.
    pub fn is_control_flow(self) -> bool {
        (Self::If as u8..=Self::Block as u8).contains(&(self as u8))
    }

    /// A later branch of control flow.
    pub fn is_clause(self) -> bool {
        (Self::Elsif as u8..=Self::Ensure as u8).contains(&(self as u8))
    }

    /// Control flow of which at most one branch runs, once.
    pub fn is_conditional(self) -> bool {
        matches!(self, Self::If | Self::Unless | Self::Case | Self::CaseMatch)
    }

    pub fn is_erb(self) -> bool {
        self as u8 >= Self::Erb as u8
    }
}
