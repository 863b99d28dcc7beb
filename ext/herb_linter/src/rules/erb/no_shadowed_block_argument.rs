use herb_semantic::ruby::variables::Binding;
use rustc_hash::FxHashMap;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-no-shadowed-block-argument",
    category: Category::Style,
    summary: "Do not reuse the name of an outer block's argument.",
    why: "Inside the inner block the outer value is out of reach, and a reader must count `end`s to know which is \
          meant. The rule looks at blocks and `for` loops that span tags. Names that start with `_` are accepted.",
    bad: &[
        "<%= form_with model: post do |f| %>\n  <%= f.fields_for :author do |f| %><%= f.text_field :name %><% end %>\n<% end %>",
    ],
    good: &[
        "<%= form_with model: post do |f| %>\n  <%= f.fields_for :author do |author| %><%= author.text_field :name %><% end %>\n<% end %>",
    ],
    since: "0.11.0",
    checks: &[Check::Template(check)],
    ..Rule::DEFAULTS
};

fn check(cx: &mut Context) {
    // For each name, the outermost block so far that has it.
    let mut owners: FxHashMap<&str, Span> = FxHashMap::default();
    let blocks = cx.tree.erb_tags().map(ErbTag::node).filter(|node| matches!(node.kind(), Kind::Block | Kind::For));
    for block in blocks {
        for argument in block.ruby().into_iter().flat_map(Binding::all_of).filter(|it| !it.is_ignored()) {
            match owners.get(argument.name).filter(|owner| owner.contains(block.span())) {
                Some(owner) => {
                    let (name, line) = (argument.name, cx.tree.lines().line_at(owner.start()));
                    cx.report(
                        argument.span,
                        format!("`{name}` hides the argument of line {line}. Give it another name."),
                    );
                }
                None => _ = owners.insert(argument.name, block.span()),
            }
        }
    }
}

#[test]
fn reports_the_inner_argument() {
    RULE.test()
        .reports(
            "
            <% a.each do |b, _| %><% for c, b in d %><% e do |_, (c, f)| %>g<% end %><% end %><% end %>
                                            ^
                                                                  ^
            ",
        )
        .accepts("<% b = 1; a.each do |b| %><%= c.map { |b| b } %><% end %><% a.each do |b| %>c<% end %>");
}
