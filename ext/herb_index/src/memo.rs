//! Caches that any number of threads fill and read through a shared reference.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use elsa::sync::FrozenMap;

/// A value for each key, made once. Making one must not ask for the same key.
pub(crate) struct Memo<K, V>(FrozenMap<K, Box<OnceLock<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(FrozenMap::new())
    }
}

impl<K: Eq + Hash, V> Memo<K, V> {
    pub(crate) fn get<Q>(&self, key: &Q, make: impl FnOnce() -> V) -> &V
    where
        K: Borrow<Q>,
        Q: ToOwned<Owned = K> + Eq + Hash + ?Sized,
    {
        let slot = self.0.get(key).unwrap_or_else(|| self.0.insert(key.to_owned(), Box::default()));
        slot.get_or_init(make)
    }
}

/// A value that needs many files read first. The threads that wait for it share that reading.
pub(crate) struct Shared<T> {
    next: AtomicUsize,
    value: OnceLock<T>,
}

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Self { next: AtomicUsize::new(0), value: OnceLock::new() }
    }
}

impl<T> Shared<T> {
    /// `prepare` is called for each number below `count`, by whichever thread comes to it first.
    pub(crate) fn get(&self, count: usize, prepare: impl Fn(usize), make: impl FnOnce() -> T) -> &T {
        if self.value.get().is_none() {
            let untaken = std::iter::repeat_with(|| self.next.fetch_add(1, Ordering::Relaxed));
            untaken.take_while(|&number| number < count).for_each(prepare);
        }
        self.value.get_or_init(make)
    }
}
