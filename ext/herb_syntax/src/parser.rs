//! Text to tree, in five linear steps and without recursion of our own:
//!
//! 1. [`erb_tags`] finds the ERB tags as Erubi does, without regard for HTML.
//! 2. [`Program`] has Prism parse their Ruby, once, and tells which tags open, continue and end control flow.
//! 3. [`tokenizer`] reads the HTML around the tags into tags, attributes, comments and text.
//! 4. [`pairing`] finds each open tag's close tag, across control flow where it must.
//! 5. [`builder`] nests it all.
//!
//! Where something is wrong, [`blame`](crate::blame) and [`cascade`] see to it that one slip gives one error, where it was made.

mod attributes;
mod builder;
mod cascade;
mod crossing;
mod pairing;
mod raw_text;
mod tokenizer;
mod unpaired;

use std::cell::OnceCell;

use crate::memo::Memo;
use crate::ruby::{self, Program, RubyNode};
use crate::source::Source;
use crate::{LocalsComment, Refusal, Tree, erb_tags};

impl<'s> Tree<'s> {
    /// Parses any text, however broken, up to the limits on nesting. Needs a stack of [`STACK_SIZE`](crate::STACK_SIZE).
    pub fn parse(text: &'s str) -> Result<Self, Refusal> {
        Self::parse_with_locals(text, &[])
    }

    /// For a file that is no template. It has lines, and neither markup nor tags.
    pub fn of_text(text: &'s str) -> Self {
        Self { source: Source::new(text), lines: OnceCell::new(), ..Self::parse("").expect("nothing is not too deep") }
    }

    /// The same with the nodes of a Ruby file. None if it has a syntax error or nests too deeply.
    pub fn of_ruby(text: &'s str) -> Option<Self> {
        Some(Self { program: Program::parse_alone(text.to_owned())?, ..Self::of_text(text) })
    }

    /// Parses a template that is passed these locals. A signature takes their place.
    pub fn parse_with_locals(text: &'s str, passed: &[String]) -> Result<Self, Refusal> {
        let source = Source::new(text);
        let mut errors = cascade::Errors::default();

        let signature = LocalsComment::find(text);
        let mut tags = erb_tags::scan(text, &mut errors.code);
        let (program, mut flow) = Program::parse(text, &tags, signature, passed, &mut errors.code)?;
        let tokens = tokenizer::tokenize(&source, &tags, &program, &flow, &mut errors.markup);
        flow.drop_tangled(&tokens, &tags, &mut errors.tangles);
        let mut pairs = pairing::pair(&source, &tokens, &flow);
        let open_forms =
            || program.nodes().filter_map(RubyNode::as_call).filter(|&it| ruby::leaves_form_open(it)).count();
        errors.nesting = unpaired::settle(&source, &tokens, &pairs.tags, &mut pairs.fates, open_forms);
        let (nodes, splits) = builder::build(&source, &tokens, pairs, &flow, &program, &mut tags)?;

        let (errors, damage) = errors.causes(text, &tags);
        let (lines, memo) = (OnceCell::new(), Memo::default());
        let mut tree = Self { source, nodes, tags, flow, program, signature, errors, damage, splits, lines, memo };
        tree.errors = crossing::explain(&tree.errors, &tree);
        tree.damage.suspects = crossing::explain(&tree.damage.suspects, &tree);
        Ok(tree)
    }
}
