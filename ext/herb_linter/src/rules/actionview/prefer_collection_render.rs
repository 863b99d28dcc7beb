use herb_semantic::ruby::variables::Binding;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "actionview-prefer-collection-render",
    category: Category::Style,
    summary: "Render a collection in one call, not in a loop.",
    why: "Rails then looks the partial up and logs it once, and can read all its cached fragments in one go. The rule \
          reports a loop that does nothing but render each item.",
    bad: &["<% posts.each do |post| %>\n  <%= render \"posts/row\", post: post %>\n<% end %>"],
    good: &["<%= render partial: \"posts/row\", collection: posts, as: :post %>"],
    since: "0.11.0",
    for_action_view: true,
    checks: &[Check::Nodes(&[Kind::Block], check)],
    ..Rule::DEFAULTS
};

fn check(block: Node, cx: &mut Context) {
    let Some(each) = block.ruby().and_then(|it| it.parent()?.as_call()).filter(|it| it.name() == "each") else {
        return;
    };
    let (Some(items), Some(ruby), Some(tag)) = (each.receiver(), block.ruby(), block.erb()) else { return };
    let item = only(Binding::all_of(ruby));
    let output = only(block.body().filter(|node| !node.is_blank())).filter(|node| node.kind() == Kind::Erb);
    let render = output.and_then(Node::erb).filter(|it| it.is_output()).and_then(ErbTag::render_call);
    let Some((item, render)) = item.zip(render.filter(|it| it.block().is_none())) else { return };

    if let Some(arguments) = collection_arguments(render, item.name, items.text()) {
        cx.report(tag.span(), format!("This loop only renders each item. Write `<%= render {arguments} %>`."));
    }
}

/// None unless `render` is given the item and nothing else.
fn collection_arguments(render: Call, item: &str, items: &str) -> Option<String> {
    let is_item = |value: RubyNode| value.text().trim_end_matches(':') == item;
    let mut arguments = render.arguments();
    let (name, locals) = match (arguments.next()?, arguments.next()) {
        (first, None) if is_item(first) => return is_record(item).then(|| items.to_owned()),
        (options, None) if options.children().count() == 2 => {
            (render.keyword("partial")?, render.keyword("locals").or(render.keyword("object"))?)
        }
        (first, second) => (first, second?),
    };
    let name = name.literal().filter(|name| !name.is_empty())?;
    let call = format!("partial: \"{name}\", collection: {items}");
    if render.keyword("partial").is_some() && is_item(locals) {
        return Some(call);
    }
    let (key, _) = only(locals.pairs()).filter(|&(_, value)| is_item(value) && locals.children().count() == 1)?;
    let local = key.literal()?;
    Some(if name.rsplit('/').next() == Some(local) { call } else { format!("{call}, as: :{local}") })
}

/// A list of names cannot be rendered at once.
fn is_record(item: &str) -> bool {
    !["component", "name", "partial", "path", "template"].iter().any(|word| item.ends_with(word))
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

#[test]
fn spells_out_the_call() {
    let each = |render: &str| format!("<% a.b.each do |c| %>\n  <%= render {render} %>\n<% end %>");
    RULE.test()
        .says(&each("c"), "`<%= render a.b %>`")
        .says(&each("'d/c', c:"), "`<%= render partial: \"d/c\", collection: a.b %>`")
        .says(&each("partial: 'd', locals: { e: c }"), "`<%= render partial: \"d\", collection: a.b, as: :e %>`")
        .says(&each("partial: 'd', object: c"), "`<%= render partial: \"d\", collection: a.b %>`")
        .accepts(&each("'d', c: c, e: 1"))
        .accepts(&each("'d', c: c.e"))
        .accepts(&each("Row.new(c)"));
}
