//! Text to tree, in five linear steps and without recursion of our own:
//!
//! 1. [`erb_tags`] finds the ERB tags as Erubi does, without regard for HTML.
//! 2. [`Program`] has Prism parse their Ruby, once, and tells which tags open, continue and end control flow.
//! 3. [`tokenizer`] reads the HTML around the tags into tags, attributes, comments and text.
//! 4. [`pairing`] finds each open tag's close tag, across control flow where it must.
//! 5. [`builder`] nests it all.

mod attributes;
mod builder;
pub(crate) mod control_flow;
pub(crate) mod erb_tags;
mod pairing;
mod raw_text;
mod tokenizer;

use std::cell::OnceCell;

use crate::memo::Memo;
use crate::ruby::Program;
use crate::source::Source;
use crate::{Refusal, Tree};

pub(crate) fn parse(text: &str) -> Result<Tree<'_>, Refusal> {
    let source = Source::new(text);
    let mut errors = Vec::new();

    let mut tags = erb_tags::scan(text, &mut errors);
    let (program, mut flow) = Program::parse(text, &tags, &mut errors)?;
    let tokens = tokenizer::tokenize(&source, &tags, &program, &flow, &mut errors);
    flow.drop_tangled(&tokens, &tags, &mut errors);
    let pairs = pairing::pair(&source, &tokens, &flow, &mut errors);
    let (nodes, splits) = builder::build(&source, &tokens, pairs, &flow, &program, &mut tags)?;

    errors.sort_by_key(|error| error.span.start());
    Ok(Tree { source, nodes, tags, flow, program, errors, splits, lines: OnceCell::new(), memo: Memo::default() })
}
