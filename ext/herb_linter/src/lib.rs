//! The lint rules and the engine that applies their fixes.
