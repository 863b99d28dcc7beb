//! The strings of a file that could be a partial's name on its way to `render`.

use herb_semantic::action_view::render::{Name, Pattern, Render};
use herb_syntax::ruby::RubyNode;
use rustc_hash::FxHashSet;

/// `renders` are those that the same nodes make.
pub(crate) fn stray_names<'t, 'r>(
    nodes: impl Iterator<Item = RubyNode<'t>> + Clone,
    renders: impl Iterator<Item = &'r Render>,
) -> Vec<Name> {
    let rendered: FxHashSet<_> = renders.map(|render| render.name_span).collect();
    let is_stray = |node: &RubyNode| {
        let is_part = node.parent().is_some_and(|it| it.prism().as_interpolated_string_node().is_some());
        let is_required = node.parent().and_then(RubyNode::as_call).is_some_and(|it| it.name().starts_with("require"));
        !is_part && !is_required && !rendered.contains(&node.literal_span().unwrap_or(node.span()))
    };
    // In `render with_fallback("payments", kind)`, any string may be the folder.
    let names = nodes.clone().filter(|node| rendered.contains(&node.span()));
    let in_a_name = names.flat_map(|name| name.subtree().skip(1)).filter(is_stray);
    let folders = in_a_name.filter_map(RubyNode::literal).map(|it| Pattern(format!("{}/*", it.trim_matches('/'))));
    let strays = nodes.filter(is_stray);
    strays.filter_map(|node| literal(node).or_else(|| pattern(node))).chain(folders.map(Name::Pattern)).collect()
}

fn literal(node: RubyNode) -> Option<Name> {
    node.prism().as_string_node()?;
    // `class: "card"` is too common to stand for a partial.
    let is_option = node.parent().is_some_and(|it| it.prism().as_assoc_node().is_some());
    let name = node.literal().filter(|it| is_a_path(it) && (it.contains('/') || !is_option))?;
    Some(Name::Literal(name.to_owned()))
}

fn pattern(node: RubyNode) -> Option<Name> {
    node.prism().as_interpolated_string_node()?;
    let pattern =
        Pattern::of(node).filter(|it| is_a_path(&it.0) && it.0.contains('/') && it.0.contains(char::is_alphabetic))?;
    let is_about_partials = || {
        let owner = node.ancestors().find(|it| it.prism().as_def_node().is_some()).or(node.ancestors().last());
        owner.is_some_and(|it| ["partial", "render", "template"].iter().any(|word| it.text().contains(word)))
    };
    let is_a_url =
        pattern.0.starts_with('/') || pattern.0.starts_with('*') && pattern.0.ends_with('*') && !is_about_partials();
    // `"admin/#{super}"` is still a record's partial, and those are known by their names.
    let is_a_records = node.subtree().any(|it| it.prism().as_forwarding_super_node().is_some());
    (!is_a_url && !is_a_records).then_some(Name::Pattern(pattern))
}

fn is_a_path(text: &str) -> bool {
    text.bytes().all(|it| it.is_ascii_alphanumeric() || b"_-/*".contains(&it))
}
