use crate::erb_tags::{self, TagData};
use crate::node_data::NONE;
use crate::ruby::RubyNode;
use crate::{ErbKind, Node, NodeId, Span, Tree};

/// One `<% … %>`.
#[derive(Clone, Copy)]
pub struct ErbTag<'t> {
    pub(crate) tree: &'t Tree<'t>,
    pub(crate) index: u32,
}

impl Tree<'_> {
    pub fn erb_tags(&self) -> impl DoubleEndedIterator<Item = ErbTag<'_>> + ExactSizeIterator + Clone {
        (0..self.tags.len() as u32).map(|index| ErbTag { tree: self, index })
    }

    /// The ERB tag that holds the byte at `offset`.
    pub fn erb_tag_at(&self, offset: usize) -> Option<ErbTag<'_>> {
        let index = erb_tags::index_at(&self.tags, offset);
        self.tags.get(index)?.span.range().contains(&offset).then_some(ErbTag { tree: self, index: index as u32 })
    }
}

impl<'t> Node<'t> {
    /// The ERB tag that this node is, or starts with. Of several keywords in one tag, as in `<% end; end %>`, only the
    /// first one's node has it.
    pub fn erb(self) -> Option<ErbTag<'t>> {
        let index = self.data().tag;
        (index != NONE).then_some(ErbTag { tree: self.tree, index })
    }

    /// The tag in which that keyword stands, whether or not this node holds it.
    pub fn keyword_tag(self) -> Option<ErbTag<'t>> {
        self.keyword().map(|keyword| ErbTag { tree: self.tree, index: keyword.tag })
    }
}

impl<'t> ErbTag<'t> {
    fn data(self) -> &'t TagData {
        &self.tree.tags[self.index as usize]
    }

    pub fn tree(self) -> &'t Tree<'t> {
        self.tree
    }

    pub fn node(self) -> Node<'t> {
        self.tree.node(NodeId(self.data().node))
    }

    pub fn kind(self) -> ErbKind {
        self.data().kind
    }

    pub fn is_output(self) -> bool {
        self.kind().is_output()
    }

    pub fn span(self) -> Span {
        self.data().span
    }

    pub fn text(self) -> &'t str {
        &self.tree.source()[self.span()]
    }

    pub fn opening_span(self) -> Span {
        Span::new(self.span().start(), self.code_span().start())
    }

    /// `<%`, `<%=`, `<%-` and so on.
    pub fn opening(self) -> &'t str {
        &self.tree.source()[self.opening_span()]
    }

    pub fn code_span(self) -> Span {
        self.data().code
    }

    /// What stands between the delimiters, whitespace included.
    pub fn code(self) -> &'t str {
        &self.tree.source()[self.code_span()]
    }

    pub fn closing_span(self) -> Span {
        Span::new(self.code_span().end(), self.span().end())
    }

    /// `%>`, `-%>`, `=%>`, an escaped tag's `%%>`, or nothing if the file ends first.
    pub fn closing(self) -> &'t str {
        &self.tree.source()[self.closing_span()]
    }

    /// How many keywords of control flow across tags it holds: 2 in `<% end; end %>`, 0 in `<% a if b %>`.
    pub fn keyword_count(self) -> usize {
        self.tree.flow.of(self.index as usize).len()
    }

    /// The line of a statement or comment that is alone on it, with its newline. Erubi outputs none of that line.
    pub fn trimmed_line(self) -> Option<Span> {
        erb_tags::trimmed_line(self.tree.source(), self.data())
    }

    /// Whether this is an output tag that ends in `-%>` or `=%>`. On other tags Erubi ignores the mark.
    pub fn trims_newline(self) -> bool {
        self.data().trims_newline()
    }

    /// The tag with what Erubi drops along with it: its [line](Self::trimmed_line), or the newline that it trims.
    pub fn footprint(self) -> Span {
        erb_tags::footprint(self.tree.source(), self.data())
    }

    /// Whether its code takes the output after it for an operand, as `when 2..` and `f key:` do alone on their line.
    pub fn runs_on(self) -> bool {
        self.tree.program.runs_on(self.index as usize)
    }

    /// A Ruby comment that does not end at `%>`, since Erubi puts more code on its line.
    pub fn runaway_comment(self) -> Option<Span> {
        let last = self.ruby_comments().last().filter(|comment| comment.end() == self.code_span().end())?;
        (!self.code().ends_with('\n') && self.trimmed_line().is_none()).then_some(last)
    }

    /// The Ruby nodes that start in this tag, by position and outer ones first. Those of control flow end in a later tag.
    pub fn ruby_nodes(self) -> impl Iterator<Item = RubyNode<'t>> + Clone {
        self.tree.program.starting_in(self.index as usize)
    }

    /// The outermost statements that start in this tag. In `<% if a then b %>` that is the `if` alone, and in
    /// `<% else; b %>` it is `b`.
    pub fn statements(self) -> impl Iterator<Item = RubyNode<'t>> + Clone {
        let start = self.span().start();
        let mut covered = start;
        self.ruby_nodes().filter(move |node| {
            let is_outermost = node.span().start() >= covered;
            covered = covered.max(node.span().end());
            is_outermost && node.is_statement()
        })
    }

    /// The tag's only statement.
    pub fn expression(self) -> Option<RubyNode<'t>> {
        let mut statements = self.statements();
        statements.next().filter(|_| statements.next().is_none())
    }

    /// Whether the value of `node` goes nowhere but to this tag, which outputs or drops it. Conditions and parentheses
    /// hand a value on; a call or an assignment takes it.
    pub fn ends_in(self, node: RubyNode) -> bool {
        use ruby_prism::Node::{CaseNode, IfNode, ParenthesesNode, UnlessNode, WhenNode};

        let mut around = node.ancestors().take_while(|ancestor| ancestor.span().start() >= self.span().start());
        node.is_statement()
            && around.all(|ancestor| match ancestor.prism() {
                WhenNode { .. } => true,
                IfNode { .. } => ancestor.is_statement() || ancestor.text().starts_with("elsif"),
                CaseNode { .. } | ParenthesesNode { .. } | UnlessNode { .. } => ancestor.is_statement(),
                _ => false,
            })
    }

    /// The Ruby comments that start in this tag.
    pub fn ruby_comments(self) -> impl Iterator<Item = Span> {
        self.tree.program.comments_in(self.code_span())
    }
}
