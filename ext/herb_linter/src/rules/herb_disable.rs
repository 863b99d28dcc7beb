//! Rules about `herb:disable` comments.

register! {}
