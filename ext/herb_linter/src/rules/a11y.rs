//! Accessibility rules that teams opt into.

register! {}
