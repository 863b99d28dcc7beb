//! Drives the two command lines in temporary projects.

mod application;
mod categories;
mod comments;
mod companions;
mod config;
mod custom_rules;
mod erb_lint;
mod fixing;
mod formatting;
mod library;
mod linting;
mod markup_errors;
mod paths;
mod project;
mod reports;
mod rule_choice;
mod setup;
mod todo;
mod writes;
