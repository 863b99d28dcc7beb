//! Moves a part of a template into a partial of its own, with strict locals for what it reads.

use herb_semantic::action_view::Signature;
use herb_semantic::page::{Destination, meaning};
use herb_semantic::prelude::*;
use herb_semantic::ruby::names;
use herb_semantic::ruby::variables::{Binding, Origin, name_read_by};
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Kind, Node, Span, Tree};

use super::instance_variables::passable_reads;
use super::local::variable_name;
use super::{Change, Obstacle, lazy_keys};
use crate::Index;
use crate::answer::Answer;
use crate::resolve::{Definition, Resolver};
use crate::views::render_name;

/// They answer for the template that they stand in.
const OF_THE_TEMPLATE: [&str; 5] = ["binding", "block_given?", "eval", "local_assigns", "local_variables"];

impl Index {
    pub fn extract_partial(&self, path: &str, selection: Span) -> Result<Change, Obstacle> {
        let (template, tree) = (self.resolver(path), self.sound_tree(path)?);
        if !tree.errors().is_empty() {
            return Err(Obstacle::Unreadable(path.to_owned()));
        }
        let folder = template.path.virtual_folder().filter(|it| !it.is_empty() && template.component().is_none());
        let (root, folder) = template.path.root().zip(folder).ok_or(Obstacle::NotAView)?;
        let span = whole_nodes(&tree, selection).ok_or(Obstacle::NotWholeNodes)?;
        let nodes: Vec<_> = tree.ruby_nodes().filter(|node| span.contains(node.span())).collect();

        let mut variables = locals_read(&template, &tree, span)?;
        self.check_whitespace(path, &tree, span)?;
        let mut body = tree.source()[span].to_owned();
        let mut edits = lazy_keys::spelt_out(&template, tree.source(), nodes.iter().copied())?;
        for read in passable_reads(&template, &nodes) {
            edits.push((Span::at(read.span().start(), "@".len()), String::new()));
            if !variables.contains(&read.text()) {
                variables.push(read.text());
            }
        }
        edits.sort_unstable();
        for (at, text) in edits.iter().rev() {
            body.replace_range(Span::at(at.start() - span.start(), at.len()).range(), text);
        }

        let name = self.free_name(folder, &suggested_name(&tree, span));
        let format = template.path.details().format.map(|it| format!(".{it}")).unwrap_or_default();
        let key = |variable: &str| format!("{}:", variable.trim_start_matches('@'));
        let declared = variables.iter().map(|it| key(it)).collect::<Vec<_>>().join(", ");
        let passed: String = variables.iter().map(|it| format!(", {} {it}", key(it))).collect();
        let text = format!("<%# locals: ({declared}) %>\n{}", laid_out(&body, indentation(&tree, span)));

        let mut change = Change { new_files: vec![(format!("{root}{name}{format}.erb"), text)], ..Change::default() };
        change.replace(path, span, format!("<%= render \"{}\"{passed} %>", render_name(&name)));
        Ok(change)
    }

    /// Puts what the partial would give in the place of the selection, and compares the pages.
    fn check_whitespace(&self, path: &str, tree: &Tree, span: Span) -> Result<(), Obstacle> {
        let source = tree.source();
        let output = laid_out(&source[span], indentation(tree, span));
        let inlined = format!("{}{output}{}", &source[..span.start()], &source[span.end()..]);
        let informed = self.informed_destination(path, tree);
        let destination = informed.as_ref().unwrap_or(Destination::of(tree));
        let trees = destination.parse(source).ok().zip(destination.parse(&inlined).ok());
        let is_same = trees.is_some_and(|(before, after)| meaning::compare(&before, &after).is_ok());
        if is_same { Ok(()) } else { Err(Obstacle::Whitespace) }
    }

    /// One that no partial has in any folder, so that no bare name comes to find the new one.
    fn free_name(&self, folder: &str, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let is_free = |name: &String| self.views().directory().partials_called(name).is_empty();
        let name = [wanted.to_owned()].into_iter().chain(numbered).find(is_free);
        format!("{folder}/_{}", name.unwrap_or_default())
    }
}

/// The selection without the whitespace at its ends, if that is a run of siblings in the flow of the page.
fn whole_nodes(tree: &Tree, selection: Span) -> Option<Span> {
    let selected = tree.source().get(selection.range())?;
    let start = selection.end() - selected.trim_ascii_start().len();
    let span = Span::at(start, selected.trim_ascii().len());
    let is_cut = |node: Node| {
        let overlaps = node.span().start() < span.end() && span.start() < node.span().end();
        overlaps && !span.contains(node.span()) && !node.span().contains(span) && node.kind() != Kind::Text
    };
    let is_content = |kind: Kind| matches!(kind, Kind::Document | Kind::Element) || kind.is_control_flow();
    let is_loose = |node: Node| {
        let is_a_part = node.kind().is_clause() || matches!(node.kind(), Kind::End | Kind::OpenTag | Kind::CloseTag);
        let has_its_whole = || node.parent().is_some_and(|it| span.contains(it.span()) && it.kind() != Kind::Document);
        span.contains(node.span()) && is_a_part && !has_its_whole()
    };
    let is_in_the_flow = |node: Node| is_content(node.kind()) || node.kind().is_clause() || node.kind() == Kind::Text;
    let mut around = tree.nodes().filter(|node| node.span().contains(span) && node.span() != span);
    let cuts_a_tag = tree.erb_tags().any(|tag| {
        let ends = [span.start(), span.end()];
        ends.iter().any(|&at| tag.span().start() < at && at < tag.span().end())
    });
    let has_the_signature = tree.locals_comment().is_some_and(|it| span.contains(it.parameters));
    let is_whole = !cuts_a_tag && !tree.nodes().any(|node| is_cut(node) || is_loose(node));
    (!span.is_empty() && is_whole && !has_the_signature && around.all(is_in_the_flow)).then_some(span)
}

/// The names that the selection takes from around it, in the order of their first use.
fn locals_read<'t>(template: &Resolver, tree: &'t Tree<'t>, span: Span) -> Result<Vec<&'t str>, Obstacle> {
    let mut locals = Vec::new();
    for node in tree.ruby_nodes() {
        let starts_inside = span.range().contains(&node.span().start());
        if starts_inside && (!span.contains(node.span()) || is_bound(node, tree, span)) {
            return Err(Obstacle::BoundCode(node.text().lines().next().unwrap_or_default().trim().to_owned()));
        }
        let Some(name) = variable_name(node).filter(|name| starts_inside && !locals.contains(name)) else { continue };
        if comes_from_outside(template, tree, node, name, span)? {
            locals.push(name);
        }
    }
    Ok(locals)
}

fn comes_from_outside<'t>(
    template: &Resolver,
    tree: &'t Tree<'t>,
    node: RubyNode<'t>,
    name: &str,
    span: Span,
) -> Result<bool, Obstacle> {
    let Some(call) = node.as_call() else {
        let is_its_own = names::variables_at(tree, node).any(|it| it.name == name && span.contains(it.span));
        return match name_read_by(node).is_some() && !is_its_own {
            true if is_numbered(name) => Ok(false),
            true if is_set_before(tree, node, name, span) || template.is_always_passed(name) => Ok(true),
            true => Err(Obstacle::BoundCode(name.to_owned())),
            false => Ok(false),
        };
    };
    let answer = template.names(tree).map(|names| names.bare_name(call));
    let is_a_method = matches!(answer, Some(Answer::Found(it)) if it != Definition::Local);
    let may_be_passed = template.is_passed(name) || !is_a_method && template.may_be_passed_unseen(name);
    match tree.locals_comment().is_none() && may_be_passed {
        true if template.is_always_passed(name) => Ok(true),
        true if !is_a_method && is_always_read(tree, name, span) => Ok(true),
        // Passing it on would raise wherever it is not passed.
        true => Err(Obstacle::BoundCode(name.to_owned())),
        false => Ok(false),
    }
}

/// Whether the selection raises without it anyway.
fn is_always_read(tree: &Tree, name: &str, span: Span) -> bool {
    let runs_all_its_parts = |node: RubyNode| match node.prism() {
        CallNode { .. } => node.as_call().is_some_and(|call| !call.prism().is_safe_navigation()),
        ArrayNode { .. } | AssocNode { .. } | HashNode { .. } | ImplicitNode { .. } | KeywordHashNode { .. } => true,
        EmbeddedStatementsNode { .. } | InterpolatedStringNode { .. } | ParenthesesNode { .. } => true,
        _ => false,
    };
    let mut reads = tree.ruby_nodes().filter(|&node| span.contains(node.span()) && variable_name(node) == Some(name));
    reads.any(|read| read.ancestors().take_while(|it| span.contains(it.span())).all(runs_all_its_parts))
}

fn is_set_before<'t>(tree: &'t Tree<'t>, node: RubyNode<'t>, name: &str, span: Span) -> bool {
    let is_declared = |it: &Signature| it.local(name).is_some() || it.rest.as_deref() == Some(name);
    Signature::of_template(tree).is_some_and(is_declared)
        || names::variables_at(tree, node).any(|it| it.name == name && it.span.start() < span.start())
}

fn is_numbered(name: &str) -> bool {
    name.strip_prefix('_').is_some_and(|digit| digit.len() == 1 && digit.parse::<u8>().is_ok())
}

/// Whether a node of the selection reaches out of it by other means than reading a variable.
fn is_bound<'t>(node: RubyNode<'t>, tree: &'t Tree<'t>, span: Span) -> bool {
    let mut blocks = node.ancestors().filter(|it| matches!(it.prism(), BlockNode { .. } | LambdaNode { .. }));
    let has_its_block = blocks.next().is_some_and(|block| span.contains(block.span()));
    if let Some(binding) = Binding::of(node) {
        let is_outside = |other: &RubyNode| !span.contains(other.span()) && variable_name(*other) == Some(binding.name);
        let is_a_parameter = node.ancestors().flat_map(Binding::all_of).any(|it| it.node == node) && has_its_block;
        let is_a_local = Signature::of_template(tree).is_some_and(|it| it.local(binding.name).is_some());
        let is_shared = is_a_local || tree.ruby_nodes().any(|other| is_outside(&other));
        // `size ||= 1` reads what a caller may have passed.
        let may_read_a_local =
            !has_its_block && node.subtree().skip(1).any(|it| variable_name(it) == Some(binding.name));
        return !is_a_parameter
            && (is_shared || may_read_a_local || binding.origin == Origin::Updated && !has_its_block);
    }
    match node.prism() {
        YieldNode { .. } | ReturnNode { .. } | DefinedNode { .. } | SourceFileNode { .. } => true,
        ItLocalVariableReadNode { .. } => !has_its_block,
        _ if node.is_jump() || name_read_by(node).is_some_and(is_numbered) => !has_its_block,
        _ => node.as_call().is_some_and(|call| OF_THE_TEMPLATE.iter().any(|name| call.is_helper(name))),
    }
}

fn indentation<'t>(tree: &Tree<'t>, span: Span) -> &'t str {
    let line = &tree.source()[tree.lines().span(tree.lines().line_at(span.start()))];
    &line[..line.len() - line.trim_ascii_start().len()]
}

/// As it stands in the partial, below the comment with the locals.
fn laid_out(body: &str, indentation: &str) -> String {
    let lines = body.split('\n').map(|line| line.strip_prefix(indentation).unwrap_or(line));
    format!("\n{}\n", lines.collect::<Vec<_>>().join("\n"))
}

/// After the id or the name of the element that it starts with.
fn suggested_name(tree: &Tree, span: Span) -> String {
    let first = tree.nodes().filter(|node| node.span().start() == span.start()).find_map(Node::as_element);
    let word = first.map(|it| it.static_value("id").unwrap_or(it.name()).replace('-', "_").to_lowercase());
    let is_telling =
        |word: &String| word.len() > 4 && word.starts_with(char::is_alphabetic) && names::can_be_a_local(word);
    word.filter(is_telling).unwrap_or_else(|| "part".to_owned())
}
