//! Finds the control flow that spans ERB tags.

use ruby_prism::{self as prism, Location};

use super::entry::Entry;
use crate::control_flow::Keyword;
use crate::erb_tags::{self, TagData};
use crate::node_data::NONE;
use crate::{Kind, Span};

pub(super) fn across_tags(entries: &[Entry], tags: &[TagData]) -> Vec<Keyword> {
    let mut found = Found { tags, keywords: Vec::new(), construct: 0 };
    for (index, entry) in entries.iter().enumerate() {
        let Some(Construct { kind, opener, then, end, body }) = Construct::of(&entry.node) else { continue };
        if (end.start() as usize) < tags[erb_tags::index_at(tags, opener.start() as usize)].span.end() {
            continue;
        }
        found.push(kind, opener, index as u32, then);

        let mut child = index + 1;
        while child < entry.end as usize {
            found.listed_clause(&entries[child].node, child as u32);
            child = entries[child].end as usize;
        }
        found.unlisted_clauses(&entry.node);
        body.filter(|body| body.as_begin_node().is_some()).inspect(|body| found.unlisted_clauses(body));

        found.push(Kind::End, end, NONE, None);
        found.construct += 1;
    }
    found.keywords
}

struct Construct<'p> {
    kind: Kind,
    opener: Location<'p>,
    then: Option<Location<'p>>,
    end: Location<'p>,
    /// The body of a block or definition, which may have `rescue` clauses without a `begin`.
    body: Option<prism::Node<'p>>,
}

impl<'p> Construct<'p> {
    /// None for modifiers, ternaries and everything else that has no `end`.
    fn of(node: &prism::Node<'p>) -> Option<Self> {
        use prism::Node::*;
        let plain = |kind, opener, end| Self { kind, opener, then: None, end, body: None };
        let block = |opener, end, body| Self { body, ..plain(Kind::Block, opener, end) };
        match node {
            IfNode { .. } => node.as_if_node().and_then(|it| {
                let opener = it.if_keyword_loc().filter(|keyword| keyword.as_slice() == b"if")?;
                Some(Self { then: it.then_keyword_loc(), ..plain(Kind::If, opener, it.end_keyword_loc()?) })
            }),
            UnlessNode { .. } => node.as_unless_node().and_then(|it| {
                Some(Self {
                    then: it.then_keyword_loc(),
                    ..plain(Kind::Unless, it.unless_keyword_loc(), it.end_keyword_loc()?)
                })
            }),
            CaseNode { .. } => {
                node.as_case_node().map(|it| plain(Kind::Case, it.case_keyword_loc(), it.end_keyword_loc()))
            }
            CaseMatchNode { .. } => {
                node.as_case_match_node().map(|it| plain(Kind::CaseMatch, it.case_keyword_loc(), it.end_keyword_loc()))
            }
            WhileNode { .. } => node
                .as_while_node()
                .and_then(|it| Some(plain(Kind::While, it.while_keyword_loc(), it.end_keyword_loc()?))),
            UntilNode { .. } => node
                .as_until_node()
                .and_then(|it| Some(plain(Kind::Until, it.until_keyword_loc(), it.end_keyword_loc()?))),
            ForNode { .. } => node.as_for_node().map(|it| plain(Kind::For, it.for_keyword_loc(), it.end_keyword_loc())),
            BeginNode { .. } => node
                .as_begin_node()
                .and_then(|it| Some(plain(Kind::Begin, it.begin_keyword_loc()?, it.end_keyword_loc()?))),
            BlockNode { .. } => node.as_block_node().map(|it| block(it.opening_loc(), it.closing_loc(), it.body())),
            LambdaNode { .. } => node.as_lambda_node().map(|it| block(it.opening_loc(), it.closing_loc(), it.body())),
            DefNode { .. } => {
                node.as_def_node().and_then(|it| Some(block(it.def_keyword_loc(), it.end_keyword_loc()?, it.body())))
            }
            ClassNode { .. } => {
                node.as_class_node().map(|it| block(it.class_keyword_loc(), it.end_keyword_loc(), it.body()))
            }
            ModuleNode { .. } => {
                node.as_module_node().map(|it| block(it.module_keyword_loc(), it.end_keyword_loc(), it.body()))
            }
            _ => None,
        }
    }
}

struct Found<'a> {
    tags: &'a [TagData],
    keywords: Vec<Keyword>,
    construct: u32,
}

impl Found<'_> {
    fn push(&mut self, kind: Kind, location: Location, ruby: u32, then: Option<Location>) {
        let span = Span::from(location);
        let tag = erb_tags::index_at(self.tags, span.start()) as u32;
        self.keywords.push(Keyword { kind, span, tag, construct: self.construct, ruby, then: then.map(Span::from) });
    }

    /// `elsif`, `when` and `in`, which the outline lists as children.
    fn listed_clause(&mut self, node: &prism::Node, index: u32) {
        if let Some(clause) = node.as_when_node() {
            self.push(Kind::When, clause.when_keyword_loc(), index, clause.then_keyword_loc());
        } else if let Some(clause) = node.as_in_node() {
            self.push(Kind::In, clause.in_keyword_loc(), index, clause.then_keyword_loc());
        } else if let Some(clause) = node.as_if_node()
            && let Some(keyword) = clause.if_keyword_loc().filter(|keyword| keyword.as_slice() == b"elsif")
        {
            self.push(Kind::Elsif, keyword, index, clause.then_keyword_loc());
        }
    }

    /// `else`, `rescue` and `ensure`.
    fn unlisted_clauses(&mut self, node: &prism::Node) {
        if let Some(begin) = node.as_begin_node() {
            for clause in std::iter::successors(begin.rescue_clause(), prism::RescueNode::subsequent) {
                self.push(Kind::Rescue, clause.keyword_loc(), NONE, clause.then_keyword_loc());
            }
            begin.ensure_clause().inspect(|clause| self.push(Kind::Ensure, clause.ensure_keyword_loc(), NONE, None));
        }
        else_of(node).inspect(|clause| self.push(Kind::Else, clause.else_keyword_loc(), NONE, None));
    }
}

fn else_of<'p>(node: &prism::Node<'p>) -> Option<prism::ElseNode<'p>> {
    use prism::Node::*;
    match node {
        IfNode { .. } => {
            let chain = std::iter::successors(node.as_if_node()?.subsequent(), |it| it.as_if_node()?.subsequent());
            chain.last()?.as_else_node()
        }
        UnlessNode { .. } => node.as_unless_node()?.else_clause(),
        CaseNode { .. } => node.as_case_node()?.else_clause(),
        CaseMatchNode { .. } => node.as_case_match_node()?.else_clause(),
        BeginNode { .. } => node.as_begin_node()?.else_clause(),
        _ => None,
    }
}
