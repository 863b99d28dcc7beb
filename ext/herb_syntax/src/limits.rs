/// The largest template, in bytes.
pub const MAX_FILE_SIZE: usize = 10 * 1024 * 1024;

/// How deep elements, control flow and the Ruby in one tag may each nest.
pub const MAX_DEPTH: usize = 1000;

/// The stack that parsing needs in the worst case: Prism recurses 10,000 levels before it gives up.
/// Only the pages that a template reaches are ever touched.
pub const STACK_SIZE: usize = 64 * 1024 * 1024;

/// Why a file is not read as a template at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("it is larger than the limit of 10 MiB")]
    TooLarge,
    #[error("it is encoded as UTF-16 or UTF-32; save it as UTF-8")]
    WideEncoding,
    #[error("it is a binary file, not a template")]
    Binary,
    #[error("its HTML is nested more than 1,000 levels deep")]
    HtmlTooDeep,
    #[error("its control flow is nested more than 1,000 levels deep")]
    ControlFlowTooDeep,
    #[error("its Ruby is nested more than 1,000 levels deep")]
    RubyTooDeep,
}
