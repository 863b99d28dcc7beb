//! The Ruby binding.

use magnus::{Error, Module, Ruby};

#[magnus::init]
fn init(ruby: &Ruby) -> Result<(), Error> {
    ruby.define_module("Herb")?.define_module("Lint")?.define_module("Native")?;
    Ok(())
}
