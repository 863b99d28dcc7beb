//! Which ERB tags open, continue and end control flow.

use crate::erb_tags::TagData;
use crate::node_data::{NONE, NodeData};
use crate::{ErrorKind, Kind, ParseError, Span};

/// One `if`, `when`, `do`, `end`, `}` or the like, of a construct that spans tags.
#[derive(Clone, Copy)]
pub(crate) struct Keyword {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
    pub(crate) tag: u32,
    /// The same number for all keywords of one construct.
    pub(crate) construct: u32,
    /// The Ruby node that the keyword starts, if there is one.
    pub(crate) ruby: u32,
    pub(crate) then: Option<Span>,
}

/// The keywords of a template in source order. Every construct is complete and nests within the others.
pub(crate) struct ControlFlow {
    pub(crate) keywords: Vec<Keyword>,
    /// Where each tag's keywords start, and one more entry for the end.
    first_of_tag: Vec<u32>,
    /// For each construct, the tag that ends it.
    end_tags: Vec<u32>,
}

impl ControlFlow {
    pub(crate) fn new(mut keywords: Vec<Keyword>, tag_count: usize) -> Self {
        keywords.sort_by_key(|keyword| keyword.span.start());
        let constructs = keywords.iter().map(|keyword| keyword.construct as usize + 1).max().unwrap_or(0);
        let mut end_tags = vec![NONE; constructs];
        let mut first_of_tag = vec![0; tag_count + 1];
        for keyword in &keywords {
            first_of_tag[keyword.tag as usize + 1] += 1;
            end_tags[keyword.construct as usize] = keyword.tag;
        }
        for tag in 0..tag_count {
            first_of_tag[tag + 1] += first_of_tag[tag];
        }
        Self { keywords, first_of_tag, end_tags }
    }

    pub(crate) fn first_of(&self, tag: usize) -> usize {
        self.first_of_tag[tag] as usize
    }

    pub(crate) fn of(&self, tag: usize) -> &[Keyword] {
        &self.keywords[self.first_of(tag)..self.first_of(tag + 1)]
    }

    /// The last tag of what a tag starts: itself if it has no keywords, and none if it continues or ends something.
    pub(crate) fn extent(&self, tag: usize) -> Option<usize> {
        match self.of(tag).first() {
            None => Some(tag),
            Some(first) => first.kind.is_control_flow().then(|| self.end_tags[first.construct as usize] as usize),
        }
    }

    /// Turns constructs that no tree can hold into plain tags: those that start in an attribute and end outside it,
    /// say, or that cross another by way of a heredoc.
    pub(crate) fn drop_tangled(&mut self, tokens: &[NodeData], tags: &[TagData], errors: &mut Vec<ParseError>) {
        let mut tangled = vec![false; self.end_tags.len()];
        let mut open = Vec::new();
        for token in tokens.iter().filter(|token| token.tag != NONE) {
            for keyword in self.of(token.tag as usize) {
                let here = (keyword.construct, token.parent);
                if keyword.kind.is_control_flow() {
                    open.push(here);
                    continue;
                }
                if open.last() != Some(&here) && !std::mem::replace(&mut tangled[keyword.construct as usize], true) {
                    errors.push(ErrorKind::TangledControlFlow.at(tags[keyword.tag as usize].span));
                }
                if keyword.kind == Kind::End
                    && let Some(index) = open.iter().rposition(|&(construct, _)| construct == keyword.construct)
                {
                    open.remove(index);
                }
            }
        }
        if tangled.contains(&true) {
            self.keywords.retain(|keyword| !tangled[keyword.construct as usize]);
            *self = Self::new(std::mem::take(&mut self.keywords), tags.len());
        }
    }
}
