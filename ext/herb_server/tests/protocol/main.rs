//! Drives the server over an in-memory connection, in temporary projects.

mod actions;
mod application;
mod diagnostics;
mod editor;
mod names;
mod refactoring;
mod staying_up;
mod structure;
