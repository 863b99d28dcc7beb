use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-prefer-do-end-blocks",
    category: Category::Style,
    summary: "Write a block that spans tags with `do` and `end`.",
    why: "A lone `<% } %>` is easy to miss among markup, and looks like the end of a hash.",
    bad: &["<% posts.each { |post| %>\n  <%= post.title %>\n<% } %>"],
    good: &["<% posts.each do |post| %>\n  <%= post.title %>\n<% end %>"],
    fix: Some(Fixability {
        level: Safe,
        note: "The braces are replaced, where `do` belongs to the same call as they did.",
    }),
    changes: Some("A block's braces become `do` and `end`."),
    since: "0.11.0",
    checks: &[Check::Nodes(&[Kind::Block], check)],
    ..Rule::DEFAULTS
};

fn check(block: Node, cx: &mut Context) {
    let source = cx.source();
    let Some(opening) = block.keyword_span().filter(|&keyword| &source[keyword] == "{") else { return };
    let (Some(ruby), Some(closing)) = (block.ruby(), block.closer().and_then(Node::keyword_span)) else { return };
    if !keeps_its_block(ruby) {
        cx.report(opening, "This block spans tags. Put the call around it in parentheses, and write `do` and `end`.");
        return;
    }
    cx.report(opening, "This block spans tags. Write `do` and `end`.").fix(|| {
        let fix = Fix::safe("Write `do` and `end`").on_purpose();
        fix.replace(opening, as_word("do", opening, source)).replace(closing, as_word("end", closing, source))
    });
}

/// `do` goes to the outermost call that has arguments without parentheses, and after `while` to the loop.
fn keeps_its_block(block: RubyNode) -> bool {
    let mut inner = block.parent().filter(|_| block.prism().as_block_node().is_some()).unwrap_or(block);
    while let Some(outer) = inner.parent().filter(|_| !inner.is_statement()) {
        match outer.as_call() {
            Some(call) if call.receiver() != Some(inner) => return call.prism().opening_loc().is_some(),
            None if !outer.is_assignment() && !outer.is_hash() && outer.prism().as_assoc_node().is_none() => {
                return false;
            }
            _ => inner = outer,
        }
    }
    true
}

/// The keyword, with the spaces that keep it apart from its neighbours.
fn as_word(keyword: &str, brace: Span, source: &str) -> String {
    let before = if source[..brace.start()].ends_with(char::is_whitespace) { "" } else { " " };
    let after =
        if source[brace.end()..].starts_with(|next: char| next == '|' || next.is_alphanumeric()) { " " } else { "" };
    format!("{before}{keyword}{after}")
}

#[test]
fn replaces_the_braces() {
    RULE.test()
        .fixes(Safe, "<% a.each{|b| %>c<%}%>", "<% a.each do |b| %>c<% end%>")
        .fixes(Safe, "<% a = b(c, d: e { %>f<% }.strip) %>", "<% a = b(c, d: e do %>f<% end.strip) %>")
        .fixes(Safe, "<% a = -> { %>b<% }if c %>", "<% a = -> do %>b<% end if c %>")
        .cannot_fix("<%= raw capture { %>a<% } %>")
        .accepts("<%= a.map { it } %>");
}
