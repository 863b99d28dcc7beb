//! Rules about Action View's helpers and partials.

register! {}
