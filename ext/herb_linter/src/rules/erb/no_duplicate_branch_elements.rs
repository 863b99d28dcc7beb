mod fixes;
#[cfg(test)]
mod tests;

use self::fixes::{dissolve, hoist, wrap};
use super::branches::Conditional;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-duplicate-branch-elements",
    category: Category::Style,
    summary: "Move what all branches of a conditional share out of it.",
    why: "Copies drift apart, and hide what really differs. The rule looks at the elements that start and end each \
          branch of a conditional that has an `else`. Where only their tags are the same, it gives a hint: for \
          tags with attributes, and for others that are all that is left of their branches.",
    bad: &["<% if post.draft? %>\n  <h2>Status</h2>\n  Draft\n<% else %>\n  <h2>Status</h2>\n  Published\n<% end %>\n"],
    good: &["<h2>Status</h2>\n<% if post.draft? %>\n  Draft\n<% else %>\n  Published\n<% end %>\n"],
    fix: Some(Fixability {
        level: Safe,
        note: "The shared element moves before, after or around the conditional, and a conditional whose branches are \
               all the same is removed. The output keeps its order and its visible whitespace. Where a condition \
               would then run later or not at all, the fix is unsafe unless it and the element only read, and there \
               is none if it assigns. Moving lines is also unsafe in a template that joins lines with `<%= … -%>`.",
    }),
    changes: Some("What the branches share moves out of the conditional."),
    differences: &[Difference::Accepts(
        &["<% if a %><p>Yes</p><hr><% else %><p>No</p><% end %>"],
        "Bare tags are alike by chance, unless they are all that the branches hold.",
    )],
    since: "0.9.0",
    severity: Severity::Warning,
    needs_nesting: true,
    yields_to: &["erb-no-empty-control-flow"],
    checks: &[Check::Nodes(&[Kind::If, Kind::Unless, Kind::Case], check)],
    ..Rule::DEFAULTS
};

fn check(flow: Node, cx: &mut Context) {
    if flow.clauses().last().is_none_or(|last| last.kind() != Kind::Else) {
        return;
    }
    let branches: Vec<_> = flow.branches().collect();
    let body = |branch: &Node<'_>| {
        cx.source()[branch.body().map(Node::span).reduce(Span::cover).unwrap_or_default()].as_bytes()
    };
    let joins_lines = cx.joins_lines() && flow.text().contains('\n');
    if branches.len() > 1 && branches.iter().all(|branch| body(branch) == body(&branches[0])) {
        cx.report(flow.span(), "All branches of this conditional are the same. Keep one, without the conditional.")
            .fix(|| dissolve(&Conditional::new(flow)?).map(|fix| fix.unsafe_if(joins_lines)));
    } else {
        check_shared(&branches, Some(flow), cx);
    }
}

/// Reports the like elements at either end of `parents`. The first that can be moved out of `flow` gets the fix.
fn check_shared(parents: &[Node], flow: Option<Node>, cx: &mut Context) {
    let contents: Vec<Vec<_>> = parents.iter().map(|it| it.body().filter(|node| !node.is_blank()).collect()).collect();
    let shortest = contents.iter().map(Vec::len).min().filter(|_| parents.len() > 1).unwrap_or(0);
    let column = |index: &dyn Fn(usize) -> usize| -> Option<Vec<Node>> {
        let nodes: Vec<_> = contents.iter().map(|content| content[index(content.len())]).collect();
        nodes.iter().all(|&node| have_like_tags(node, nodes[0])).then_some(nodes)
    };
    let are_equal = |twins: &Vec<Node>| twins.iter().all(|twin| twin.text() == twins[0].text());
    // Bare tags such as `<p>` are alike by chance, unless nothing else is left of their branches.
    let is_telling = |twins: &Vec<Node>| {
        are_equal(twins) || twins[0].as_element().is_some_and(|element| element.attributes().next().is_some())
    };
    let mut leading: Vec<_> = (0..shortest).map_while(|nth| column(&|_| nth).filter(is_telling)).collect();
    let from_end = |nth| column(&|length| length - 1 - nth).filter(is_telling);
    let trailing: Vec<_> = (0..shortest - leading.len()).map_while(from_end).collect();
    let middle = leading.len();
    if shortest > 0 && contents.iter().all(|content| content.len() == middle + trailing.len() + 1) {
        leading.extend(column(&|_| middle));
    }

    let conditional = flow.filter(|_| !leading.is_empty() || !trailing.is_empty()).and_then(Conditional::new);
    let mut conditional = conditional.as_ref();
    for twins in leading.iter().chain(&trailing) {
        let are_equal = are_equal(twins);
        let mut fix = conditional.and_then(|it| {
            let fix = if are_equal { hoist(it, twins) } else { wrap(it, twins) };
            Some(fix?.unsafe_if(it.is_block && cx.joins_lines()))
        });
        conditional = conditional.filter(|_| fix.is_none());
        for twin in twins {
            let offense = match are_equal {
                true => cx.report(
                    twin.span(),
                    format!("Every branch has this `<{}>`. Move it out of the conditional.", twin.name()),
                ),
                false => cx
                    .report(
                        twin.name_span(),
                        format!(
                            "Every branch has this `<{}>` tag. Write it once, with a conditional inside.",
                            twin.name()
                        ),
                    )
                    .severity(Severity::Hint),
            };
            offense.fix(|| fix.take());
        }
        if !are_equal {
            check_shared(twins, None, cx);
        }
    }
}

/// Whether both are elements whose open tags differ at most in the order of their attributes and class names.
fn have_like_tags(one: Node, other: Node) -> bool {
    let tags = [one, other].map(|node| node.children().next().filter(|_| node.kind() == Kind::Element));
    let [Some(one), Some(other)] = tags else { return false };
    one.text() == other.text() || one.name() == other.name() && parts(one) == parts(other)
}

fn parts(tag: Node<'_>) -> Vec<Vec<&str>> {
    let mut parts: Vec<_> = tag
        .children()
        .filter(|child| !child.is_blank())
        .map(|child| {
            let Some((attribute, value)) = child.as_attribute().and_then(|it| Some((it, it.value_node()?))) else {
                return vec![child.text()];
            };
            let value = &tag.tree().source()[value.inner()];
            let mut words = if matches!(attribute.name(), Some("class" | "data-controller" | "rel")) {
                value.split_ascii_whitespace().collect()
            } else {
                vec![value]
            };
            words.sort_unstable();
            words.push(attribute.name_node().text());
            words
        })
        .collect();
    parts.sort_unstable();
    parts
}
