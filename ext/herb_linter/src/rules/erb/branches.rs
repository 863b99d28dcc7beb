//! The branches of control flow, as rules that compare or rearrange them need them.

use crate::rules::prelude::*;

/// The control flow in one of whose branches `node` directly stands.
pub(super) fn flow_around(node: Node<'_>) -> Option<Node<'_>> {
    node.ancestors().find(|it| !it.kind().is_clause()).filter(|it| it.kind().is_control_flow())
}

/// A conditional that can be rearranged: each of its tags holds one keyword and its condition, and nothing else.
pub(super) struct Conditional<'t> {
    pub(super) node: Node<'t>,
    /// From the start of what Erubi drops with its first tag to the end of what it drops with the last.
    pub(super) footprint: Span,
    /// The part of the source that each branch outputs.
    pub(super) outputs: Vec<Span>,
    /// Whether each tag is alone on its line. If not, the whole conditional is within one line.
    pub(super) is_block: bool,
}

impl<'t> Conditional<'t> {
    pub(super) fn new(node: Node<'t>) -> Option<Self> {
        let parts = [node].into_iter().chain(node.clauses()).chain(node.closer());
        let tags: Vec<_> = parts.map(|part| part.erb().filter(|&tag| is_plain(tag, part))).collect::<Option<_>>()?;
        let is_block = tags.iter().all(|tag| tag.trimmed_line().is_some());
        let is_between_elements = node.holder().is_none_or(|it| matches!(it.kind(), Kind::Element | Kind::Document));
        if !is_block && node.text().contains('\n')
            || !is_between_elements
            || node.tree().verbatim().reason(node.span()).is_some()
        {
            return None;
        }
        let outputs = tags.windows(2).map(|pair| Span::new(pair[0].footprint().end(), pair[1].footprint().start()));
        let outputs = outputs.skip(usize::from(node.kind() == Kind::Case)).collect();
        Some(Self { node, footprint: tags[0].footprint().cover(tags.last()?.footprint()), outputs, is_block })
    }

    /// The level of running its conditions later than before, or not at all. None if they assign.
    pub(super) fn safety_of_postponing(&self) -> Option<Safety> {
        let tests = || {
            let heads = [self.node].into_iter().chain(self.node.clauses()).filter_map(Node::ruby);
            heads.flat_map(|head| head.children().take_while(|child| !child.is_statement() && !child.is_clause()))
        };
        // A test that matches a pattern assigns `$1` and its kin.
        let reads_a_match = self.node.ruby()?.subtree().any(|it| it.text().starts_with('$') || it.text() == "Regexp");
        (!reads_a_match && !tests().flat_map(RubyNode::subtree).any(RubyNode::is_assignment))
            .then(|| Safety::safe_if(tests().all(RubyNode::only_reads)))
    }

    /// The level of moving `markup` from its branches to before its conditions, whose answers that Ruby could change.
    pub(super) fn safety_of_running_first(&self, markup: Node) -> Option<Safety> {
        let mut ruby = markup.descendants().filter_map(Node::erb).flat_map(ErbTag::statements).peekable();
        match ruby.peek() {
            None => Some(Safe),
            Some(_) => Some(self.safety_of_postponing()?.max(Safety::safe_if(ruby.all(RubyNode::only_reads)))),
        }
    }

    /// Whether something in it may keep the rest of a branch from running.
    pub(super) fn may_jump(&self) -> bool {
        self.node.ruby().is_some_and(|ruby| ruby.subtree().any(RubyNode::is_jump))
    }

    /// The indentation of its first tag.
    pub(super) fn indentation(&self) -> &'t str {
        &self.node.tree().source()[self.footprint.start()..self.node.span().start()]
    }

    /// Part of a branch, at the indentation of the conditional.
    pub(super) fn dedented(&self, lines: Span) -> String {
        let text = &self.node.tree().source()[lines];
        if !self.is_block {
            return text.to_owned();
        }
        let first = text.trim_start_matches('\n');
        let own = &first[..first.len() - first.trim_start_matches([' ', '\t']).len()];
        let shift =
            |line: &str| line.strip_prefix(own).map_or(line.to_owned(), |rest| format!("{}{rest}", self.indentation()));
        text.split_inclusive('\n').map(|line| if line == "\n" { line.to_owned() } else { shift(line) }).collect()
    }
}

fn is_plain(tag: ErbTag, part: Node) -> bool {
    let code = tag.code().trim();
    let starts_tag =
        part.keyword_span().is_some_and(|it| it.start() == tag.code_span().end() - tag.code().trim_start().len());
    tag.kind() == ErbKind::Statement
        && tag.keyword_count() == 1
        && starts_tag
        && tag.ruby_comments().next().is_none()
        && (part.kind() != Kind::End || code == "end")
        && tag.ruby_nodes().all(|it| {
            !it.is_statement()
                || Some(it) == part.ruby()
                || it.parent().is_some_and(|parent| parent.span().end() <= tag.span().end() && !parent.is_clause())
        })
}
