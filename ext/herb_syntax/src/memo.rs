use std::any::{Any, TypeId};
use std::cell::OnceCell;

/// One value of each type, worked out when it is first asked for. A tree has a handful, so they form a list.
#[derive(Default)]
pub(crate) struct Memo(OnceCell<Box<Entry>>);

struct Entry {
    of: TypeId,
    value: OnceCell<Box<dyn Any>>,
    rest: Memo,
}

impl Memo {
    pub(crate) fn get_or_init<T: Any>(&self, find: impl FnOnce() -> T) -> &T {
        let of = TypeId::of::<T>();
        let entry = self.0.get_or_init(|| Box::new(Entry { of, value: OnceCell::new(), rest: Self::default() }));
        if entry.of != of {
            return entry.rest.get_or_init(find);
        }
        entry.value.get_or_init(|| Box::new(find())).downcast_ref().expect("the entry is for this type")
    }
}
