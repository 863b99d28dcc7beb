use super::{Program, RubyNode};

/// Ruby that stands in no template, with the same handles on its nodes.
pub struct RubyFile(Program);

impl RubyFile {
    /// None if it has a syntax error or nests too deeply. Needs a stack of [`STACK_SIZE`](crate::STACK_SIZE).
    pub fn parse(text: String) -> Option<Self> {
        Program::parse_alone(text).map(Self)
    }

    /// Outer ones first.
    pub fn nodes(&self) -> impl Iterator<Item = RubyNode<'_>> + Clone {
        self.0.nodes()
    }

    /// The statements of its top level.
    pub fn statements(&self) -> impl Iterator<Item = RubyNode<'_>> + Clone {
        self.nodes().filter(|node| node.parent().is_none())
    }
}

#[test]
fn reads_what_would_end_a_tag() {
    let file = RubyFile::parse("warn '100%>' # a\n".into()).unwrap();

    assert_eq!(file.nodes().find_map(RubyNode::literal), Some("100%>"));
    assert!(RubyFile::parse("if a".into()).is_none());
}
