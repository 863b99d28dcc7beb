use crate::rules::attribute_removal;

use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-allowed-script-type",
    summary: "Give a `<script>` a type that browsers act on, or none.",
    why: "A browser silently skips a script whose type it does not know. Accepted are `text/javascript`, `module`, \
          `importmap`, `speculationrules` and `application/ld+json`.",
    bad: &["<script type=\"text/coffeescript\"></script>", "<script type=\"application/javascript\"></script>"],
    good: &["<script></script>", "<script type=\"module\"></script>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A type that is empty, or another name for JavaScript, is removed. The script runs as before, but a \
               selector may have relied on the attribute.",
    }),
    since: "0.9.0",
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

const ALLOWED: &[&str] = &["application/ld+json", "importmap", "module", "speculationrules", "text/javascript"];

/// Other ways to say `text/javascript`. From the MIME Sniffing standard.
const SYNONYMS: &[&str] =
    &["", "application/ecmascript", "application/javascript", "application/x-javascript", "text/ecmascript"];

fn check(script: Element, cx: &mut Context) {
    let Some(attribute) = script.unconditional_attribute("type") else { return };
    let written = if attribute.value_node().is_some() { attribute.static_value() } else { Some("") };
    let Some(written) = written.filter(|written| !ALLOWED.contains(written)) else { return };

    let message =
        format!("`{written}` is no accepted type. Leave the type out, or use one of `{}`.", ALLOWED.join("`, `"));
    let message = if written.is_empty() { "This `type` is empty. Remove it.".to_owned() } else { message };
    cx.report(attribute.node().span(), message)
        .fix(|| SYNONYMS.contains(&written).then(|| attribute_removal::remove(attribute, Unsafe))?);
}

#[test]
fn removes_a_type_that_is_the_default() {
    RULE.test()
        .reports(
            "
            <script type></script>
                    ^^^^
            ",
        )
        .fixes(Unsafe, "<script type=\"\" defer></script>", "<script defer></script>")
        .cannot_fix("<script type=\"text/template\"></script>")
        .accepts("<script type=\"<%= kind %>\"></script>");
}
