//! Drives the two command lines in temporary projects.

mod config;
mod custom_rules;
mod fixing;
mod formatting;
mod library;
mod linting;
mod paths;
mod project;
mod reports;
mod setup;
mod todo;
mod writes;
