//! What a question about a name gets.

/// Only `Missing` is ever an offense.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer<T, M = Meant> {
    Found(T),
    Missing(M),
    Unknown(Doubt),
}

/// The name that was probably meant, if one is likely.
pub type Meant = Option<String>;

/// Why it cannot be said whether a name exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The name itself is put together at run time.
    Computed,
    /// The application makes names like it at run time.
    Metaprogramming,
    /// A gem may have it.
    Gem,
    /// The template asks whether it exists, or has a way to go on without it.
    Guarded,
    /// It depends on who renders the template, and not all who do can be seen.
    HiddenCaller,
    /// It depends on the class of a value, which is not known.
    Receiver,
    /// Nothing has it any more, and nothing misses it.
    Leftover,
    /// A file that may have it cannot be read.
    Unreadable,
    /// The template is not part of a Rails application that has such names.
    NoApplication,
}

impl<T, M> Answer<T, M> {
    pub fn found(self) -> Option<T> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }

    pub fn missing(self) -> Option<M> {
        if let Self::Missing(missing) = self { Some(missing) } else { None }
    }

    pub(crate) fn map_missing<N>(self, change: impl FnOnce(M) -> N) -> Answer<T, N> {
        match self {
            Self::Found(found) => Answer::Found(found),
            Self::Missing(missing) => Answer::Missing(change(missing)),
            Self::Unknown(doubt) => Answer::Unknown(doubt),
        }
    }
}
