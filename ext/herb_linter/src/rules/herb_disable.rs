//! Rules about `herb:disable` comments.

register! {
    comment_malformed,
    comment_missing_rules,
    comment_no_duplicate_rules,
    comment_no_redundant_all,
    comment_out_of_date,
    comment_unnecessary,
    comment_valid_rule_name,
}
