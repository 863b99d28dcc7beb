use herb_syntax::LocalsComment;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "erb-strict-locals-comment-syntax",
    category: Category::Correctness,
    summary: "Declare strict locals exactly as `<%# locals: (…) %>`.",
    why: "Rails passes over any other spelling in silence, so the partial seems to check its locals and does not.",
    bad: &["<%# locals(post:) %>\n", "<%# locals:(post:) %>\n"],
    good: &["<%# locals: (post:, compact: false) %>\n"],
    example_path: "app/views/posts/_post.html.erb",
    fix: Some(Fixability {
        level: Unsafe,
        note: "The label is respelled. Rails then enforces the declaration, and raises for a call that does not match \
               it.",
    }),
    since: "0.8.8",
    for_action_view: true,
    checks: &[Check::ErbTags(check)],
    ..Rule::DEFAULTS
};

fn check(tag: ErbTag, cx: &mut Context) {
    let comment = match tag.kind() {
        ErbKind::Comment => tag.code().trim_start(),
        ErbKind::Statement => tag.code().trim_start().strip_prefix('#').unwrap_or_default().trim_start(),
        _ => return,
    };
    let Some(rest) = comment.strip_prefix("locals").or_else(|| comment.strip_prefix("local")) else { return };
    let signature = rest.trim_start_matches([':', ' ']);
    let label = Span::at(tag.code_span().end() - comment.len(), comment.len() - signature.len());

    // Rails reads the first declaration, also in a Ruby comment or with a line break after its label.
    let is_read = LocalsComment::find(tag.text()).is_some();
    let is_declaration = signature.starts_with('(') || rest.starts_with(':') && signature.contains(':');
    if is_declaration && !is_read && !comment.starts_with("locals: (") {
        cx.report(tag.span(), "Rails does not read this as strict locals. Write `<%# locals: (…) %>`.").fix(|| {
            signature.starts_with('(').then(|| Fix::new(Unsafe, "Write `locals: (`").replace(label, "locals: "))
        });
    }
}

#[test]
fn respells_near_misses() {
    RULE.test()
        .fixes(Unsafe, "<%# local: (a:) %>\n<%# locals (a:) %>", "<%# locals: (a:) %>\n<%# locals: (a:) %>")
        .cannot_fix("<%# locals: a:, b: %>\n")
        .accepts("<%# locals:\n  (a:) %><%# locals: none are needed %>")
        .accepts("<%# locals are passed in (see above) %><%# locale: en %>")
        .path("app/views/posts/show.html.erb")
        .accepts("<%# locals: (a:) %>");
}
