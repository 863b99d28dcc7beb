//! A look at the depth of long Ruby before Prism reads all of it.
//!
//! Prism recurses 10,000 levels, reports an error and starts over, and each descent can take time that is quadratic in
//! its depth. Megabytes of that would take minutes.

use super::locals::Locals;
use super::outline::Outline;
use crate::erb_tags::TagData;
use crate::{MAX_DEPTH, Refusal};

/// Anything shorter is quick, however deep.
const LONG: usize = 64 * 1024;

const SUSPICIOUS_DEPTH: usize = 10 * MAX_DEPTH;

/// Counting brackets knows nothing of strings and comments, so it only says how much to read. Prism's tree decides.
pub(super) fn check(ruby: &[u8], tags: &[TagData]) -> Result<(), Refusal> {
    match (ruby.len() > LONG).then(|| end_of_suspicious_start(ruby, tags)).flatten() {
        Some(end) => {
            Outline::of(&ruby_prism::parse_with_options(&ruby[..end], &Locals::default().options()), tags).map(drop)
        }
        None => Ok(()),
    }
}

fn end_of_suspicious_start(ruby: &[u8], tags: &[TagData]) -> Option<usize> {
    let (mut open, mut negations) = (0_usize, 0);
    tags.iter().filter(|tag| tag.has_ruby()).flat_map(|tag| tag.code.range()).find(|&offset| {
        match ruby[offset..] {
            [b'(' | b'[' | b'{', ..] | [b' ', b'd', b'o', b' ' | b'\n' | b';', ..] => open += 1,
            [b')' | b']' | b'}', ..] | [b'e', b'n', b'd', ..] => open = open.saturating_sub(1),
            _ => {}
        }
        negations = if ruby[offset] == b'!' { negations + 1 } else { 0 };
        open + negations > SUSPICIOUS_DEPTH
    })
}
