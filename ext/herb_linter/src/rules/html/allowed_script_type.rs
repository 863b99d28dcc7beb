use herb_semantic::html::ScriptKind;

use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-allowed-script-type",
    summary: "Give a `<script>` a type that browsers act on, or none.",
    why: "A browser silently skips a script whose type it does not know. Accepted are `text/javascript`, `module`, \
          `importmap`, `speculationrules`, and JSON data such as `application/json` and `application/ld+json`.",
    bad: &["<script type=\"text/coffeescript\"></script>", "<script type=\"application/javascript\"></script>"],
    good: &["<script></script>", "<script type=\"module\"></script>", "<script type=\"application/json\">{}</script>"],
    fix: Some(Fixability {
        level: Unsafe,
        note: "A type that is empty, or another name for JavaScript, is removed. The script runs as before, but a \
               selector may have relied on the attribute.",
    }),
    since: "0.9.0",
    options: &[TYPES.key],
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

const TYPES: RuleOption<[String]> = RuleOption::list("types", &[], "Further types to accept, such as `text/template`.");

fn check(script: Element, cx: &mut Context) {
    let Some(attribute) = script.unconditional_attribute("type") else { return };
    let Some(written) = attribute.value_node().map_or(Some(""), |_| attribute.static_value()) else { return };
    let mut accepted = cx.option(&TYPES).iter().map(String::as_str).chain(["text/javascript"]);
    let span = attribute.node().span();
    match ScriptKind::named(written) {
        _ if accepted.any(|kind| kind.eq_ignore_ascii_case(written)) => {}
        ScriptKind::Classic => cx
            .report(span, "A script is JavaScript without this `type`. Remove it.")
            .fix(|| attribute_removal::remove(attribute, Unsafe)),
        ScriptKind::Other => {
            let advice = "Correct it. If a library reads this script, list the type in the rule's `types` option";
            cx.report(span, format!("A browser does not run a script of type `{written}`. {advice}."));
        }
        ScriptKind::Module | ScriptKind::Json => {}
    }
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
        .accepts("<script type=\"<%= kind %>\"></script><script type=\"application/geo+json\"></script>");
}

#[test]
fn takes_further_types() {
    let template = "<script type=\"text/template\"></script>";
    RULE.test().cannot_fix(template).option(&TYPES, ["text/template"]).accepts(template);
}
