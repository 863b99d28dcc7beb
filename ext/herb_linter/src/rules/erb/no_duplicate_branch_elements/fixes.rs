use herb_semantic::page::is_always_block;

use super::Conditional;
use crate::rules::prelude::*;

pub(super) fn dissolve(conditional: &Conditional) -> Option<Fix> {
    let source = conditional.node.tree().source();
    let first = conditional.outputs[0];
    conditional.outputs.iter().all(|&output| source[output] == source[first]).then_some(())?;
    let fix = Fix::new(conditional.safety_of_postponing()?, "Remove the conditional").on_purpose();
    // Without the conditional's tags after it, a tag may have Erubi trim its line.
    let last = conditional.node.branches().next()?.body().filter(|node| !node.is_blank()).last();
    let is_trimmable = |tag: ErbTag| !tag.is_output() || tag.closing() != "%>";
    let may_trim =
        !conditional.is_block && last.is_none_or(|it| it.kind() == Kind::Erb && it.erb().is_some_and(is_trimmable));
    Some(fix.unsafe_if(may_trim).replace(conditional.footprint, conditional.dedented(first)))
}

/// Moves an element that starts or ends every branch, with the whitespace that goes with it.
pub(super) fn hoist(conditional: &Conditional, twins: &[Node]) -> Option<Fix> {
    let source = conditional.node.tree().source();
    let chunks: Vec<_> = twins
        .iter()
        .map(|twin| if conditional.is_block { own_lines(*twin) } else { Some(twin.span()) })
        .collect::<Option<_>>()?;
    let mut placed = chunks.iter().zip(&conditional.outputs);
    let assigns = twins[0]
        .descendants()
        .filter_map(Node::erb)
        .any(|tag| !tag.is_output() || tag.ruby_nodes().any(RubyNode::is_assignment));

    let (place, safety) = if placed.clone().all(|(chunk, output)| chunk.start() == output.start()) && !assigns {
        (conditional.footprint.start(), conditional.safety_of_running_first(twins[0])?)
    } else if placed.all(|(chunk, output)| chunk.end() == output.end()) && !conditional.may_jump() {
        (conditional.footprint.end(), Safe)
    } else {
        return None;
    };
    let whole = conditional.footprint;
    let starts = [whole.start()].into_iter().chain(chunks.iter().map(|chunk| chunk.end()));
    let ends = chunks.iter().map(|chunk| chunk.start()).chain([whole.end()]);
    let mut result: String = starts.zip(ends).map(|(start, end)| &source[start..end]).collect();
    result.insert_str(if place == whole.start() { 0 } else { result.len() }, &conditional.dedented(chunks[0]));
    Some(Fix::new(safety, "Move the element out").on_purpose().replace(whole, result))
}

/// The lines of an element that shares them with nothing.
fn own_lines(element: Node) -> Option<Span> {
    let source = element.tree().source();
    let before = source[..element.span().start()].trim_end_matches([' ', '\t']);
    (before.ends_with('\n') && source[element.span().end()..].starts_with('\n'))
        .then(|| Span::new(before.len(), element.span().end() + 1))
}

/// Turns a conditional whose branches are each one element inside out.
pub(super) fn wrap(conditional: &Conditional, twins: &[Node]) -> Option<Fix> {
    let source = conditional.node.tree().source();
    let (open, close) = (twins[0].children().next()?, twins[0].closer()?);
    let is_block = conditional.is_block;
    // Lines inside the element add whitespace there, which only a block does not show.
    if is_block && !is_always_block(open) || conditional.may_jump() {
        return None;
    }
    let safety = conditional.safety_of_running_first(open)?;

    let (indentation, mut inner, mut copied) =
        (conditional.indentation(), String::new(), conditional.footprint.start());
    let own = own_lines(twins[0]).map_or("", |lines| &source[lines.start()..twins[0].span().start()]);
    let step = if is_block { own.strip_prefix(indentation)? } else { "" };
    let indented = |lines: &str| lines.split_inclusive('\n').map(|line| format!("{step}{line}")).collect::<String>();
    for (twin, &output) in twins.iter().zip(&conditional.outputs) {
        let tag = twin.children().next().filter(|tag| tag.text() == open.text())?;
        (output == if is_block { own_lines(*twin)? } else { twin.span() }).then_some(())?;
        let body = &source[tag.span().end()..twin.closer()?.span().start()];
        // On lines of their own, the tags at the ends of the body would have their newlines trimmed.
        let is_multiline_flow = |it: Node| it.kind().is_control_flow() && it.text().contains('\n');
        let touches_tags = !body.starts_with('\n') || !body.trim_end_matches([' ', '\t']).ends_with('\n');
        (!touches_tags || !twin.body().any(is_multiline_flow)).then_some(())?;
        inner += &indented(&source[copied..output.start()]);
        inner += &match body.trim_ascii() {
            _ if !is_block => body.to_owned(),
            "" => String::new(),
            content => format!("{own}{step}{content}\n"),
        };
        copied = output.end();
    }
    inner += &indented(&source[copied..conditional.footprint.end()]);

    let newline = if is_block { "\n" } else { "" };
    let result = format!("{indentation}{}{newline}{inner}{indentation}{}{newline}", open.text(), close.text());
    Some(Fix::new(safety, "Put the conditional inside the element").on_purpose().replace(conditional.footprint, result))
}
