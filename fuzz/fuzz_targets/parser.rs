//! Any bytes are read without a panic, and print back as they were.

#![no_main]

use herb_semantic::page::meaning;
use herb_semantic::prelude::*;
use herb_syntax::{Span, Text, Tree};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = Text::decode_anything(bytes) else { return };
    let source = text.as_str();
    assert_eq!(text.byte_offset(source.len()), bytes.len());
    assert_eq!(text.encode(source), bytes);

    let Ok(tree) = Tree::parse(source) else { return };
    assert_eq!(tree.print(), source);
    for node in tree.nodes() {
        assert!(node.parent().is_some_and(|parent| parent.span().contains(node.span())));
    }
    let is_in_source = |span: Span| source.get(span.range()).is_some();
    assert!(tree.errors().iter().all(|error| is_in_source(error.span)));
    assert!(tree.ruby_nodes().all(|node| is_in_source(node.span())));
    tree.verbatim().reason(tree.root().span());
    tree.compile_errors();
    assert!(!tree.errors().is_empty() || meaning::compare(&tree, &tree).is_ok());
});
