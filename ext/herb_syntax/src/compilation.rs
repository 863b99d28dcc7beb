//! What Action View cannot compile, although it is plain what the template means.
//!
//! The parser accepts such a template, so that rules can name the mistake and mend it. Few templates have anything
//! that could be one. Only those are compiled as Action View does it, for Prism to judge.

mod method;

use ruby_prism as prism;

use self::method::Method;
use crate::ruby::RubyNode;
use crate::{ErbKind, ErbTag, ErrorKind, Kind, Node, ParseError, Span, Tree};

impl Tree<'_> {
    /// Why Action View cannot compile a template whose Ruby parses. These leave the tree whole.
    pub fn compile_errors(&self) -> &[ParseError] {
        &self.remembered(errors).0
    }
}

impl ErbTag<'_> {
    /// Whether Action View takes its code to end in the start of a block, and so puts no parentheses around it.
    pub fn opens_block(self) -> bool {
        method::opens_block(self.code())
    }
}

struct CompileErrors(Vec<ParseError>);

fn errors(tree: &Tree) -> CompileErrors {
    if !tree.has_sound_ruby() {
        return CompileErrors(Vec::new());
    }
    let mut errors = magic_comment_errors(tree);
    if errors.is_empty() && is_doubtful(tree) {
        let found = Method::of(tree).errors();
        if !found.is_empty() {
            errors = causes(tree).unwrap_or(found);
        }
    }
    errors.sort_by_key(|error| error.span);
    CompileErrors(errors)
}

fn magic_comment_errors(tree: &Tree) -> Vec<ParseError> {
    let source = tree.source();
    let encoding = tree.encoding_comment().map(|comment| comment.name).filter(|&name| !is_encoding(&source[name]));
    let signature = tree.locals_comment().and_then(|signature| match signature.overrun(source) {
        _ if tree.program.locals.are_invalid => Some(ErrorKind::InvalidSignature.at(signature.span)),
        overrun => overrun.map(|bracket| ErrorKind::SignatureOverrun.at(Span::at(bracket, 1))),
    });
    encoding
        .map(|name| ErrorKind::UnknownEncoding(source[name].to_owned()).at(name))
        .into_iter()
        .chain(signature)
        .collect()
}

fn is_encoding(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
        && prism::parse(format!("# encoding: {name}\n").as_bytes()).is_success()
}

/// Whether there is anything that Action View might read otherwise than the parser did.
fn is_doubtful(tree: &Tree) -> bool {
    let is_whole_comment = |span: Span| {
        let tag = tree.erb_tag_at(span.start()).filter(|tag| tag.kind() == ErbKind::Comment);
        tag.is_some_and(|tag| tag.code().trim().len() == tree.source()[span][1..].trim().len())
    };
    tree.program.is_second_try
        || tree.locals_comment().is_some_and(|signature| !is_whole_comment(signature.span))
        || tree.ruby_comments().next().is_some()
        || tree.ruby_nodes().any(depends_on_its_place)
        || tree.erb_tags().any(|tag| tag.kind().is_ruby() && is_doubtful_tag(tag))
}

fn is_doubtful_tag(tag: ErbTag) -> bool {
    let may_end_in_heredoc = || !tag.code().ends_with([' ', '\n']) && tag.code().contains("<<");
    let crosses_tags = |node: RubyNode| node.span().end() > tag.code_span().end();
    outputs_incomplete_code(tag)
        || tag.code().ends_with('\\')
        || may_end_in_heredoc()
        || tag.keyword_count() > 0 && output_before_branch(tag.node()).is_some()
        || tag.keyword_count() == 0 && tag.ruby_nodes().any(crosses_tags)
}

/// What is an error in a method, outside a loop, or as a value to output.
#[rustfmt::skip]
fn depends_on_its_place(node: RubyNode) -> bool {
    use prism::Node::*;
    matches!(
        node.prism(),
        BreakNode { .. } | NextNode { .. } | RedoNode { .. } | RetryNode { .. } | ReturnNode { .. }
            | ClassNode { .. } | ModuleNode { .. } | SingletonClassNode { .. } | PreExecutionNode { .. }
            | MatchRequiredNode { .. } | CaseNode { .. } | CaseMatchNode { .. }
            | ConstantWriteNode { .. } | ConstantAndWriteNode { .. } | ConstantOrWriteNode { .. }
            | ConstantOperatorWriteNode { .. } | ConstantTargetNode { .. }
            | ConstantPathWriteNode { .. } | ConstantPathTargetNode { .. }
    ) && !is_plain_case(node)
}

/// A `case` that starts its tag has a node in the tree, which tells whether anything is output before its branches.
fn is_plain_case(node: RubyNode) -> bool {
    node.text().starts_with("case") && node.parent().is_none_or(|parent| parent.span().end() > node.span().end())
}

/// The mistakes that have a name. What Prism says of them is about code that the author never wrote.
fn causes(tree: &Tree) -> Option<Vec<ParseError>> {
    let in_tags = tree.erb_tags().filter_map(|tag| match tag.runaway_comment() {
        Some(comment) => Some(ErrorKind::RunawayComment.at(comment)),
        None => outputs_incomplete_code(tag).then(|| ErrorKind::IncompleteOutput.at(tag.opening_span())),
    });
    let in_cases = tree.nodes().filter_map(output_before_branch).map(|span| ErrorKind::OutputBeforeBranch.at(span));
    Some(in_tags.chain(in_cases).collect::<Vec<_>>()).filter(|causes| !causes.is_empty())
}

fn outputs_incomplete_code(tag: ErbTag) -> bool {
    let starts_block = || tag.node().kind().is_control_flow() && method::opens_block(tag.code());
    tag.is_output() && tag.keyword_count() > 0 && !starts_block()
}

/// The first thing that a `case` outputs before its first clause, or else the first whitespace.
fn output_before_branch(case: Node) -> Option<Span> {
    if !matches!(case.kind(), Kind::Case | Kind::CaseMatch) {
        return None;
    }
    let (tree, first) = (case.tree(), case.keyword_tag()?);
    let last = case.clauses().next()?.keyword_tag()?;
    let tags = (first.index..=last.index).map(|index| ErbTag { tree, index });
    let mut outputs = tags.clone().zip(tags.skip(1)).filter_map(|(tag, next)| {
        let end = if next.kind() == ErbKind::Escaped { next.span().end() } else { next.footprint().start() };
        (tag.footprint().end() < end).then(|| Span::new(tag.footprint().end(), end))
    });
    let trimmed = |span: Span| {
        let text = &tree.source()[span];
        Span::at(span.end() - text.trim_ascii_start().len(), text.trim_ascii().len())
    };
    outputs.clone().map(trimmed).find(|span| !span.is_empty()).or_else(|| outputs.next())
}
