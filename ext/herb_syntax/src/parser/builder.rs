//! Nests the tokens into elements and control flow.

use super::pairing::{Fate, Pairs};
use crate::control_flow::ControlFlow;
use crate::erb_tags::{self, TagData};
use crate::html::end_tags;
use crate::node_data::{NONE, NodeData};
use crate::ruby::Program;
use crate::source::Source;
use crate::{Kind, MAX_DEPTH, Refusal, Span};

/// The nodes in pre-order, and the nodes that make up each split element.
type Built = (Vec<NodeData>, Vec<Vec<u32>>);

pub(super) fn build(
    source: &Source,
    tokens: &[NodeData],
    mut pairs: Pairs,
    flow: &ControlFlow,
    program: &Program,
    tags: &mut [TagData],
) -> Result<Built, Refusal> {
    let nodes = Vec::with_capacity(tokens.len() + tokens.len() / 4 + 1);
    let mut builder =
        Builder { source, nodes, stack: Vec::with_capacity(32), offset: 0, element_depth: 0, flow_depth: 0 };
    builder.start(NodeData::new(Kind::Document, Span::empty(0)), Until::Told);

    let mut split_nodes = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        builder.finish_before(index);
        match token.kind {
            Kind::Erb => tags[token.tag as usize].node = builder.erb(token, flow),
            Kind::OpenTag | Kind::CloseTag => {
                builder.tag(token, pairs.fates[index]);
                if pairs.fates[index] == Fate::Split {
                    split_nodes.push((index as u32, builder.nodes.len() as u32 - 1));
                }
            }
            _ if token.end as usize == index + 1 => builder.leaf(*token),
            _ => builder.start(*token, Until::Token(token.end)),
        }
        if builder.element_depth > MAX_DEPTH {
            return Err(Refusal::HtmlTooDeep);
        } else if builder.flow_depth > MAX_DEPTH {
            return Err(Refusal::ControlFlowTooDeep);
        }
    }
    while !builder.stack.is_empty() {
        builder.finish();
    }

    for offset in program.yields() {
        let node = &mut builder.nodes[tags[erb_tags::index_at(tags, offset)].node as usize];
        node.kind = if node.kind == Kind::Erb { Kind::Yield } else { node.kind };
    }
    for token in pairs.splits.iter_mut().flatten() {
        *token = split_nodes[split_nodes.partition_point(|&(other, _)| other < *token)].1;
    }
    Ok((builder.nodes, pairs.splits))
}

/// When an unfinished node ends.
#[derive(Clone, Copy, PartialEq)]
enum Until {
    /// Before the token with this index.
    Token(u32),
    /// At its close tag or keyword.
    Told,
    /// With its parent, or at a tag that implies its end.
    Implied,
}

struct Builder<'a> {
    source: &'a Source<'a>,
    nodes: Vec<NodeData>,
    stack: Vec<(u32, Until)>,
    /// The end of what has been finished so far.
    offset: usize,
    element_depth: usize,
    flow_depth: usize,
}

impl Builder<'_> {
    fn tag(&mut self, token: &NodeData, fate: Fate) {
        if token.kind == Kind::OpenTag {
            self.finish_implied_by(token.name);
            let element = NodeData { kind: Kind::Element, opening: 0, closing: 0, ..*token };
            match fate {
                Fate::Paired => self.start(element, Until::Told),
                Fate::Whole => self.start(element, Until::Token(token.end)),
                Fate::Omitted => self.start(element, Until::Implied),
                Fate::Split | Fate::Unmatched => {}
            }
        } else if fate == Fate::Paired {
            self.finish_implied();
            self.mark_last_child();
            self.stack.last_mut().expect("the element is open").1 = Until::Token(token.end);
        }
        self.start(*token, Until::Token(token.end));
    }

    /// Adds a node for each keyword of a tag. The first holds the tag, and is returned.
    fn erb(&mut self, token: &NodeData, flow: &ControlFlow) -> u32 {
        let owner = self.nodes.len() as u32;
        let tag = token.tag as usize;
        if flow.of(tag).is_empty() {
            self.leaf(*token);
        }
        for (nth, keyword) in flow.of(tag).iter().enumerate() {
            let holder = if nth == 0 { *token } else { NodeData::new(Kind::Erb, Span::empty(token.span.end())) };
            let data = NodeData { kind: keyword.kind, keyword: (flow.first_of(tag) + nth) as u32, ..holder };
            if !keyword.kind.is_control_flow() {
                self.finish_implied();
                if self.nodes[self.parent() as usize].kind.is_clause() {
                    self.finish();
                }
            }
            if keyword.kind == Kind::End {
                self.mark_last_child();
                self.leaf(data);
                self.finish();
            } else {
                self.start(data, Until::Told);
                self.offset = token.span.end();
            }
        }
        owner
    }

    fn parent(&self) -> u32 {
        self.stack.last().map_or(NONE, |&(node, _)| node)
    }

    fn placed(&self, data: NodeData) -> NodeData {
        let parent = self.parent();
        let holder = match self.nodes.get(parent as usize) {
            Some(around) if around.kind.is_erb() => around.holder,
            _ => parent,
        };
        NodeData { parent, holder, ..data }
    }

    /// Notes that the next node is the close tag or `End` of its parent.
    fn mark_last_child(&mut self) {
        let parent = self.parent() as usize;
        self.nodes[parent].closer = self.nodes.len() as u32;
    }

    fn leaf(&mut self, data: NodeData) {
        self.nodes.push(NodeData { end: self.nodes.len() as u32 + 1, ..self.placed(data) });
        self.offset = data.span.end();
    }

    fn start(&mut self, data: NodeData, until: Until) {
        self.element_depth += usize::from(data.kind == Kind::Element);
        self.flow_depth += usize::from(data.kind.is_control_flow());
        self.nodes.push(self.placed(data));
        self.stack.push((self.nodes.len() as u32 - 1, until));
    }

    fn finish(&mut self) {
        let (node, _) = self.stack.pop().expect("every node is finished once");
        let end = self.nodes.len() as u32;
        let data = &mut self.nodes[node as usize];
        self.offset = self.offset.max(data.span.end());
        data.span = Span::new(data.span.start(), self.offset);
        data.end = end;
        self.element_depth -= usize::from(data.kind == Kind::Element);
        self.flow_depth -= usize::from(data.kind.is_control_flow());
    }

    fn finish_before(&mut self, token: usize) {
        while matches!(self.stack.last(), Some(&(_, Until::Token(end))) if end as usize <= token) {
            self.finish();
        }
    }

    fn finish_implied(&mut self) {
        while matches!(self.stack.last(), Some((_, Until::Implied))) {
            self.finish();
        }
    }

    /// Ends the elements without a close tag that cannot hold the one that opens next.
    fn finish_implied_by(&mut self, next: Span) {
        let implied = self.stack.iter().enumerate().rev().take_while(|(_, (_, until))| *until == Until::Implied);
        let ended = implied.filter(|(_, (node, _))| {
            end_tags::ends_before(self.source.lowercase(self.nodes[*node as usize].name), self.source.lowercase(next))
        });
        if let Some((depth, _)) = ended.last() {
            while self.stack.len() > depth {
                self.finish();
            }
        }
    }
}
