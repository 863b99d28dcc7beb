//! The `{{ }}` and `{% %}` of another template language, such as Vue's, Handlebars or Liquid. They hold code, not words.

use herb_syntax::{Kind, Node, Span, Tree};
use memchr::memmem;

const DELIMITERS: [(&str, &str); 2] = [("{{", "}}"), ("{%", "%}")];

/// Whether an attribute's value has one outside its ERB.
pub fn has_placeholder(value: Node) -> bool {
    let opens = |text: &str| DELIMITERS.iter().any(|(opening, _)| text.contains(opening));
    value.text().contains('{') && value.descendants().any(|part| part.kind() == Kind::Literal && opens(part.text()))
}

/// Those that start in the template's text, in order.
pub fn placeholders_in_text<'t>(tree: &'t Tree) -> &'t [Span] {
    struct Placeholders(Vec<Span>);

    let find = |tree: &Tree| {
        let mut spans: Vec<Span> = DELIMITERS.iter().flat_map(|&delimiters| between(delimiters, tree)).collect();
        spans.sort_unstable();
        spans.dedup_by(|next, kept| next.start() < kept.end());
        Placeholders(spans)
    };
    &tree.remembered(find).0
}

pub(super) fn is_in_placeholder(tree: &Tree, span: Span) -> bool {
    let placeholders = placeholders_in_text(tree);
    let next = placeholders.partition_point(|it| it.end() <= span.start());
    placeholders.get(next).is_some_and(|it| it.contains(span))
}

fn between((opening, closing): (&str, &str), tree: &Tree) -> Vec<Span> {
    let source = tree.source().as_bytes();
    let mut ends = memmem::find_iter(source, closing).map(|at| at + closing.len()).peekable();
    let mut spans = Vec::new();
    for start in memmem::find_iter(source, opening) {
        while ends.next_if(|&end| end <= start + opening.len()).is_some() {}
        let Some(&end) = ends.peek() else { break };
        let text = tree.node_covering(Span::at(start, opening.len()));
        let is_prose =
            text.kind() == Kind::Text && !text.holder().is_some_and(|it| matches!(it.name(), "script" | "style"));
        if is_prose && text.parent().is_some_and(|parent| end <= parent.span().end()) {
            spans.push(Span::new(start, end));
        }
    }
    spans
}
