//! What more than one target asserts.

use herb_semantic::page::meaning;
use herb_syntax::{Text, Tree};

pub fn assert_same_page(before: &[u8], after: &[u8]) {
    let (before, after) = (Text::decode(before).unwrap(), Text::decode(after).unwrap());
    let (old, new) = (Tree::parse(before.as_str()).unwrap(), Tree::parse(after.as_str()).unwrap());
    assert_eq!(meaning::compare(&old, &new), Ok(()), "{:?}", after.as_str());
}
