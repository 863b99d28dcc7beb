use herb_index::FilePath;
use herb_semantic::action_view::Signature;
use herb_semantic::action_view::render::Render;
use herb_syntax::LocalsComment;

use crate::File;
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
        note: "In a partial, the label is respelled if every call that can be seen matches the declaration, since \
               Rails then enforces it.",
    }),
    differences: &[Difference::Reports(
        &["<%# locals: tea:, cup: %>"],
        "Without parentheses, Rails takes it for a plain comment.",
    )],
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
        let (file, is_partial) = (cx.file, cx.is_partial());
        cx.report(tag.span(), "Rails does not read this as strict locals. Write `<%# locals: (…) %>`.").fix(|| {
            let enforced = Signature::of(&format!("<%# locals: {signature} %>")).filter(|_| is_partial)?;
            let fix = Fix::new(Unsafe, "Write `locals: (`").replace(label, "locals: ");
            every_call_fits(&enforced, file).then_some(fix)
        });
    }
}

fn every_call_fits(signature: &Signature, file: &File) -> bool {
    let Some(uses) = file.index.and_then(|index| index.uses(file.path)) else { return true };
    let fits = |render: &Render| {
        let passed = render.local_names(FilePath(file.path).base_name());
        // Rails passes a collection's counters only if they are declared.
        let is_counter = |name: &str| name.ends_with("_counter") || name.ends_with("_iteration");
        let is_implicit = |name: &str| is_counter(name) && render.locals.iter().all(|local| local.name != name);
        let is_taken = |name: &String| signature.takes_any || signature.local(name).is_some() || is_implicit(name);
        let mut required = signature.locals.iter().filter(|local| local.default.is_none());
        !render.hides_locals && passed.iter().all(is_taken) && required.all(|local| passed.contains(&local.name))
    };
    !uses.may_have_more && uses.renders.iter().all(|it| fits(it.render))
}

#[test]
fn enforces_no_declaration_that_a_call_would_break() {
    let called_by = |caller| RULE.test().file("app/views/posts/index.html.erb", caller);
    let declaration = "<%# locals(a:, b: 1) %>";
    called_by("<%= render 'post', a: 1 %>")
        .fixes(Unsafe, declaration, "<%# locals: (a:, b: 1) %>")
        .cannot_fix("<%# locals(a) %>");
    called_by("<%= render 'post', b: 1 %>").cannot_fix(declaration);
    called_by("<%= render 'post', a: 1, c: 2 %>").cannot_fix(declaration);
    called_by("<%= render 'post', **options %>").cannot_fix(declaration);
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
