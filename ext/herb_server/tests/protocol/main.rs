//! Drives the server over an in-memory connection, in temporary projects.

mod actions;
mod application;
mod diagnostics;
mod editor;
mod staying_up;
mod structure;
