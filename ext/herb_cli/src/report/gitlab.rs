//! GitLab's Code Quality report.

use herb_linter::{Category, Severity};
use rustc_hash::FxHashMap;
use serde_json::json;

use super::FileReport;
use super::json::items;

/// How many bytes of the offending source go into a fingerprint.
const SAMPLE: usize = 200;

pub(super) fn issues(file: &FileReport) -> String {
    let path = file.name_in_repository();
    let mut occurrences = FxHashMap::<_, u64>::default();
    items(file.linted.lint.offenses.iter().map(|offense| {
        let rule = file.linter.code(offense);
        // GitLab tells new issues from old ones by the fingerprint, so that must not depend on the line.
        let source = file.source().text.as_str()[offense.span].as_bytes();
        let sample = &source[..source.len().min(SAMPLE)];
        let occurrence = occurrences.entry((rule, sample)).and_modify(|it| *it += 1).or_default();
        json!({
            "description": offense.message,
            "check_name": rule,
            // The names are those of Code Climate, whose format this is.
            "categories": [match file.linter.category(offense.rule) {
                Category::Correctness => "Bug Risk",
                Category::Security => "Security",
                Category::Accessibility => "Compatibility",
                Category::Style => "Style",
                Category::Unused => "Clarity",
            }],
            "fingerprint": fingerprint(&[path.as_bytes(), rule.as_bytes(), sample, &occurrence.to_le_bytes()]),
            "severity": match offense.severity {
                Severity::Error => "major",
                Severity::Warning => "minor",
                Severity::Info | Severity::Hint => "info",
            },
            "location": { "path": path, "lines": { "begin": offense.start.line, "end": offense.end.line } },
        })
    }))
}

/// FNV-1a with 128 bits, which unlike the hashers of hash maps is the same on every platform and in every release.
fn fingerprint(parts: &[&[u8]]) -> String {
    const OFFSET_BASIS: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = 0x0000000001000000000000000000013b;

    let bytes = parts.iter().flat_map(|part| part.iter().chain(&[0]));
    format!("{:032x}", bytes.fold(OFFSET_BASIS, |hash, &byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME)))
}
