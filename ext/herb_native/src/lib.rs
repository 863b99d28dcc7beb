//! The Ruby binding: the private module `Herb::Lint::Native`, behind the classes in `lib/`.

mod blueprint;
mod bridge;
mod command;
mod config;
mod convert;
mod format;
mod guard;
mod kinds;
mod linter;
mod node_fixes;
mod outcome;
mod parts;
mod print;
mod rubocop;
mod ruby_rules;
mod rules;
mod run;
mod source;
mod stack;
mod standard_streams;
mod stream;
mod tree;

use magnus::prelude::*;
use magnus::{Error, Ruby, function, method};

use crate::config::Config;
use crate::linter::Linter;
use crate::tree::LazyTree;

/// For Rust's values alone: Ruby and Prism keep the system's. Elsewhere it has not been tried beside Ruby's.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[magnus::init]
fn init(ruby: &Ruby) -> Result<(), Error> {
    // A panic is caught, and becomes an exception or a report. The hook is this library's alone.
    std::panic::set_hook(Box::new(|_| {}));

    let native = ruby.define_module("Herb")?.define_module("Lint")?.define_module("Native")?;
    native.define_singleton_method("parse", function!(tree::parse, 2))?;
    native.define_singleton_method("kinds", function!(kinds::mask, 1))?;
    native.define_singleton_method("print", function!(print::print, 1))?;
    native.define_singleton_method("starts", function!(print::starts, 1))?;
    native.define_singleton_method("parts", function!(parts::of, 1))?;
    native.define_singleton_method("count_before", function!(parts::count_before, 2))?;

    native.define_singleton_method("rules", function!(rules::describe_all, 0))?;
    native.define_singleton_method("example_path", function!(rules::example_path, 1))?;
    native.define_singleton_method("place", function!(source::place, 3))?;
    native.define_singleton_method("difference", function!(source::difference, 2))?;
    native.define_singleton_method("sound?", function!(source::is_sound_change, 2))?;
    native.define_singleton_method("diff", function!(source::diff, 5))?;

    native.define_singleton_method("void_elements", function!(format::void_elements, 0))?;
    native.define_singleton_method("format_file", function!(format::file, 2))?;
    native.define_singleton_method("format_node", function!(format::node, 3))?;

    native.define_singleton_method("run", function!(run::run, 4))?;
    native.define_singleton_method("lint_command", function!(command::lint, 3))?;
    native.define_singleton_method("format_command", function!(command::format, 2))?;

    let config = native.define_class("Config", ruby.class_object())?;
    config.define_singleton_method("from_json", function!(Config::from_json, 1))?;
    config.define_singleton_method("load", function!(Config::load, 1))?;
    config.define_method("warnings", method!(Config::warnings, 0))?;
    config.define_method("fail_level", method!(Config::fail_level, 0))?;

    let tree = native.define_class("LazyTree", ruby.class_object())?;
    tree.define_method("root", method!(LazyTree::root, 0))?;
    tree.define_method("field", method!(LazyTree::field, 2))?;
    tree.define_method("nearest", method!(LazyTree::nearest, 2))?;

    let linter = native.define_class("Linter", ruby.class_object())?;
    linter.define_singleton_method("new", function!(Linter::new, 4))?;
    linter.define_singleton_method("only", function!(Linter::only, 1))?;
    linter.define_method("lint", method!(Linter::lint, 2))?;
    linter.define_method("fix", method!(Linter::fix, 3))?;
    linter.define_method("fix_nodes", method!(node_fixes::apply, 3))
}
