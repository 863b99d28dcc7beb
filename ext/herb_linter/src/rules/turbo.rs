//! Rules about Hotwire Turbo.

register! {}
