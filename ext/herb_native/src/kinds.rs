//! How each kind of node appears in Ruby.

use herb_syntax::Kind;

/// The name of its class in `Herb::AST`, and its `type`.
pub(crate) fn names(kind: Kind) -> (&'static str, &'static str) {
    let &(_, class, name) = KINDS.iter().find(|(kinds, ..)| kinds.contains(&kind)).expect("every kind is listed");
    (class, name)
}

/// `Native.kinds`: a bit for each kind that has one of these types.
pub(crate) fn mask(types: Vec<String>) -> u64 {
    let listed = KINDS.iter().filter(|(.., name)| types.iter().any(|it| it == name));
    listed.flat_map(|(kinds, ..)| *kinds).fold(0, |mask, &kind| mask | 1 << kind as u64)
}

pub(crate) fn is_in(mask: u64, kind: Kind) -> bool {
    mask >> kind as u64 & 1 == 1
}

pub(crate) fn is_known_type(name: &str) -> bool {
    KINDS.iter().any(|&(.., known)| known == name)
}

const KINDS: [(&[Kind], &str, &str); 31] = [
    (&[Kind::Document], "DocumentNode", "AST_DOCUMENT_NODE"),
    (&[Kind::Text], "HTMLTextNode", "AST_HTML_TEXT_NODE"),
    (&[Kind::Literal], "LiteralNode", "AST_LITERAL_NODE"),
    (&[Kind::Whitespace], "WhitespaceNode", "AST_WHITESPACE_NODE"),
    (&[Kind::Element], "HTMLElementNode", "AST_HTML_ELEMENT_NODE"),
    (&[Kind::OpenTag], "HTMLOpenTagNode", "AST_HTML_OPEN_TAG_NODE"),
    (&[Kind::CloseTag], "HTMLCloseTagNode", "AST_HTML_CLOSE_TAG_NODE"),
    (&[Kind::Attribute], "HTMLAttributeNode", "AST_HTML_ATTRIBUTE_NODE"),
    (&[Kind::AttributeName], "HTMLAttributeNameNode", "AST_HTML_ATTRIBUTE_NAME_NODE"),
    (&[Kind::AttributeValue], "HTMLAttributeValueNode", "AST_HTML_ATTRIBUTE_VALUE_NODE"),
    (&[Kind::Comment], "HTMLCommentNode", "AST_HTML_COMMENT_NODE"),
    (&[Kind::Doctype], "HTMLDoctypeNode", "AST_HTML_DOCTYPE_NODE"),
    (&[Kind::XmlDeclaration], "XMLDeclarationNode", "AST_XML_DECLARATION_NODE"),
    (&[Kind::Cdata], "CDATANode", "AST_CDATA_NODE"),
    (&[Kind::Erb], "ERBContentNode", "AST_ERB_CONTENT_NODE"),
    (&[Kind::Yield], "ERBYieldNode", "AST_ERB_YIELD_NODE"),
    (&[Kind::If, Kind::Elsif], "ERBIfNode", "AST_ERB_IF_NODE"),
    (&[Kind::Unless], "ERBUnlessNode", "AST_ERB_UNLESS_NODE"),
    (&[Kind::Case], "ERBCaseNode", "AST_ERB_CASE_NODE"),
    (&[Kind::CaseMatch], "ERBCaseMatchNode", "AST_ERB_CASE_MATCH_NODE"),
    (&[Kind::While], "ERBWhileNode", "AST_ERB_WHILE_NODE"),
    (&[Kind::Until], "ERBUntilNode", "AST_ERB_UNTIL_NODE"),
    (&[Kind::For], "ERBForNode", "AST_ERB_FOR_NODE"),
    (&[Kind::Begin], "ERBBeginNode", "AST_ERB_BEGIN_NODE"),
    (&[Kind::Block], "ERBBlockNode", "AST_ERB_BLOCK_NODE"),
    (&[Kind::Else], "ERBElseNode", "AST_ERB_ELSE_NODE"),
    (&[Kind::When], "ERBWhenNode", "AST_ERB_WHEN_NODE"),
    (&[Kind::In], "ERBInNode", "AST_ERB_IN_NODE"),
    (&[Kind::Rescue], "ERBRescueNode", "AST_ERB_RESCUE_NODE"),
    (&[Kind::Ensure], "ERBEnsureNode", "AST_ERB_ENSURE_NODE"),
    (&[Kind::End], "ERBEndNode", "AST_ERB_END_NODE"),
];
