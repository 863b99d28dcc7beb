//! The fix loop, driven by rules that replace one piece of text with another.

use std::sync::Arc;

use herb_linter::*;
use herb_syntax::{Position, Span, Text, Tree};

struct Replacements(Vec<Profile>, &'static [(&'static str, &'static str)]);

impl CustomRules for Replacements {
    fn rules(&self) -> &[Profile] {
        &self.0
    }

    fn check(
        &self,
        _: &str,
        text: &Text,
        _: &Tree,
        rules: &[RuleId],
        _: bool,
    ) -> (Vec<CustomOffense>, Vec<RuleFailure>) {
        let offenses = rules.iter().flat_map(|&rule| {
            let (old, new) = self.1[rule.0 - RULES.len()];
            text.as_str().match_indices(old).enumerate().map(move |(index, (at, _))| {
                let span = Span::at(at, old.len());
                let fix = Some(Fix::new(Safety::Safe, "Replace it").replace(span, new));
                CustomOffense { rule, index, message: old.into(), span, fix }
            })
        });
        (offenses.collect(), Vec::new())
    }
}

fn fix(source: &[u8], replacements: &'static [(&'static str, &'static str)]) -> Fixed {
    let rule = |&(old, _): &(&str, _)| Profile {
        name: old.to_owned().into(),
        summary: "".into(),
        category: Category::Style,
        enabled: true,
        severity: Severity::Error,
        fix: Some(Safety::Safe),
    };
    let custom = Replacements(replacements.iter().map(rule).collect(), replacements);
    let linter = Linter::new(Settings { custom_rules: Some(Arc::new(custom)), ..Settings::default() });
    let mut rules: RuleSet = linter.rule_ids().skip(RULES.len()).collect();
    rules.insert(RuleId::named("erb-require-whitespace-inside-tags").unwrap());
    linter.fix(&File { path: "a.html.erb", bytes: source, rules: &rules, index: None }, Safety::Safe).unwrap()
}

fn skipped(fixed: &Fixed) -> Vec<(&str, Skip)> {
    fixed.lint.offenses.iter().map(|offense| (&*offense.message, offense.skipped.clone().unwrap())).collect()
}

#[test]
fn overlapping_fixes_wait_for_the_next_pass() {
    let fixed = fix(b"abc", &[("ab", "xb"), ("bc", "y")]);

    assert_eq!(fixed.bytes, b"xy");
    assert_eq!(fixed.applied.len(), 2);
}

#[test]
fn only_the_fix_that_breaks_the_template_is_dropped() {
    let fixed = fix(b"one one tag one <%= sum %> one", &[("one", "1"), ("tag", "<b>"), ("sum", "(")]);

    assert_eq!(fixed.bytes, b"1 1 tag 1 <%= sum %> 1");
    assert_eq!(skipped(&fixed), [("tag", Skip::FailedCheck), ("sum", Skip::FailedCheck)]);
    assert_eq!(fixed.lint.offenses[0].start, Position { line: 1, column: 4 });
}

#[test]
fn a_fix_that_a_broken_one_displaced_gets_its_turn() {
    assert_eq!(fix(b"abc", &[("ab", "<i>"), ("bc", "x")]).bytes, b"ax");
}

#[test]
fn a_fix_may_not_make_erubi_misread_a_tag() {
    assert_eq!(fix(b"<%= a %>!", &[("a", "b # c")]).bytes, b"<%= a %>!");
    assert_eq!(fix(b"<% if a %><% end %>", &[("% if", "%= if")]).bytes, b"<% if a %><% end %>");
}

#[test]
fn rules_that_undo_each_other_are_named_and_stopped() {
    let fixed = fix(b"tick <%=a%>", &[("tick", "tock"), ("tock", "tick")]);

    assert_eq!(fixed.bytes, b"tick <%= a %>");
    assert_eq!(skipped(&fixed), [("tick", Skip::Conflict(vec![RuleId(RULES.len()), RuleId(RULES.len() + 1)]))]);
}

#[test]
fn a_rule_that_never_finishes_is_stopped() {
    let fixed = fix(b"x!", &[("!", "x!")]);

    assert_eq!(fixed.bytes, b"x!");
    assert_eq!(skipped(&fixed), [("!", Skip::Conflict(vec![RuleId(RULES.len())]))]);
}

#[test]
fn a_file_with_parse_errors_is_left_alone() {
    assert_eq!(fix(b"<b><%=a%>", &[]).bytes, b"<b><%=a%>");
}

#[test]
fn disabled_offenses_are_not_fixed() {
    for (source, expected) in [
        ("<%=a%><%# herb:disable erb-require-whitespace-inside-tags %>\n<%=b%>", 2),
        ("<%# herb:disable-next-line all %>\n<%=a%>\n<%=b%>", 2),
        ("<%=a%>\n<%# herb:disable-file x, erb-require-whitespace-inside-tags %>\n<%=b%>", 0),
        ("<%=a%>\n<%# herb:linter ignore %>", 0),
        ("<%=a%><%# herb:disable all, %>", 2),
    ] {
        assert_eq!(fix(source.as_bytes(), &[]).applied.len(), expected, "{source}");
    }
}

#[test]
fn the_encoding_the_mark_and_each_line_end_are_kept() {
    assert_eq!(fix(b"\xEF\xBB\xBF<%=a%>\r\n\xFF\n<%=b%>\r", &[]).bytes, b"\xEF\xBB\xBF<%= a %>\r\n\xFF\n<%= b %>\r");
    assert_eq!(fix(b"\x82\xA0<%='\x95\x5C'%>", &[]).bytes, b"\x82\xA0<%= '\x95\x5C' %>");
}

#[test]
fn a_byte_that_is_only_guessed_to_be_a_no_break_space_is_not_replaced_safely() {
    let (linter, rules) = (Linter::new(Settings::default()), RuleSet::defaults());
    let fixed =
        |bytes, level| linter.fix(&File { path: "a.html.erb", bytes, rules: &rules, index: None }, level).unwrap();
    let (gbk, shift_jis_at_last) = (b"<p>\xB0\xA0</p>\n", b"<p>\x9F\x9A\xA0\x9Aa</p>\n");

    assert_eq!(fixed(gbk, Safety::Safe).bytes, gbk);
    assert_eq!(fixed(b"<p>1\xA0kg</p>\n", Safety::Unsafe).bytes, b"<p>1&nbsp;kg</p>\n");
    assert_eq!(fixed(shift_jis_at_last, Safety::Unsafe).bytes, shift_jis_at_last);
}

#[test]
fn no_fix_parts_a_disable_comment_from_its_line() {
    let breaks_line = &[(", ", ",\n")];

    assert_eq!(fix(b"a <%# herb:disable x %>\nb, c", breaks_line).bytes, b"a <%# herb:disable x %>\nb,\nc");
    for source in ["a, <%=b%> <%# herb:disable x %>", "<%# herb:disable-next-line x %>\na, <%=b%>"] {
        assert_eq!(fix(source.as_bytes(), breaks_line).bytes, source.replace("<%=b%>", "<%= b %>").as_bytes());
    }
}
