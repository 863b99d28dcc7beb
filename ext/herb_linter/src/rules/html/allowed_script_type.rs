use herb_semantic::html::rendered::ScriptKind;

use crate::rules::attribute_removal;
use crate::rules::prelude::*;

pub(super) static RULE: Rule = Rule {
    name: "html-allowed-script-type",
    category: Category::Style,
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
    differences: &[Difference::Accepts(
        &["<script type=\"application/json\">{}</script>"],
        "JSON is data. The rule's `types` option names more.",
    )],
    since: "0.9.0",
    options: &[TYPES.key, REQUIRE_TYPE.key],
    checks: &[Check::Elements(&["script"], check)],
    ..Rule::DEFAULTS
};

const TYPES: RuleOption<[String]> = RuleOption::list("types", &[], "Further types to accept, such as `text/template`.");
const REQUIRE_TYPE: RuleOption<bool> = RuleOption::switch("requireType", false, "Report a script that has no type.");

fn check(script: Element, cx: &mut Context) {
    let requires_type = *cx.option(&REQUIRE_TYPE);
    if requires_type && script.lacks("type") {
        cx.report(script.open_tag().span(), "This script has no `type`. Add `type=\"text/javascript\"`.");
    }
    let Some(attribute) = script.unconditional_attribute("type") else { return };
    let Some(written) = attribute.value_node().map_or(Some(""), |_| attribute.static_value()) else { return };
    let mut accepted = cx.option(&TYPES).iter().map(String::as_str).chain(["text/javascript"]);
    let span = attribute.node().span();
    match ScriptKind::named(written) {
        _ if accepted.any(|kind| kind.eq_ignore_ascii_case(written)) => {}
        ScriptKind::Classic if requires_type => _ = cx.report(span, "Write this type as `text/javascript`."),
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

#[test]
fn can_ask_for_a_type() {
    RULE.test()
        .option(&REQUIRE_TYPE, true)
        .cannot_fix("<script></script>")
        .cannot_fix("<script type=\"\"></script>")
        .accepts("<script type=\"text/javascript\"></script>");
}
