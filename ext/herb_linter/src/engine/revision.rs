//! A template after some fixes, kept with its tree, so that the next pass need not parse it again.

use herb_semantic::page::Destination;
use herb_syntax::{Refusal, Text, Tree};
use self_cell::self_cell;

use super::soundness::Version;

self_cell!(
    struct Decoded {
        owner: Vec<u8>,
        #[covariant]
        dependent: Text,
    }
);

self_cell!(
    pub(super) struct Revision {
        owner: Decoded,
        #[covariant]
        dependent: Tree,
    }
);

impl Revision {
    pub(super) fn parse(bytes: Vec<u8>, destination: &Destination) -> Result<Self, Refusal> {
        let decoded = Decoded::try_new(bytes, |bytes| Text::decode(bytes))?;
        Self::try_new(decoded, |decoded| destination.parse(decoded.borrow_dependent().as_str()))
    }

    pub(super) fn version(&self) -> Version<'_> {
        Version { text: self.borrow_owner().borrow_dependent(), tree: self.borrow_dependent() }
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.into_owner().into_owner()
    }
}
