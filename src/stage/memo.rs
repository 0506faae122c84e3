//! Keeping a part of a scene from one edit to the next.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

thread_local! {
    static LATEST: RefCell<Vec<Box<dyn Any>>> = RefCell::default();
}

/// What `make` gives, which must depend on `key` alone. Only the latest of each type is kept.
pub fn remembered<K: PartialEq + 'static, V: 'static>(key: K, make: impl FnOnce(&K) -> V) -> Rc<V> {
    let found = LATEST.with_borrow_mut(|latest| {
        let place = latest.iter().position(|entry| entry.is::<(K, Rc<V>)>())?;
        latest.swap_remove(place).downcast::<(K, Rc<V>)>().ok().filter(|entry| entry.0 == key)
    });
    let entry = found.unwrap_or_else(|| {
        let value = Rc::new(make(&key));
        Box::new((key, value))
    });
    let value = Rc::clone(&entry.1);
    LATEST.with_borrow_mut(|latest| latest.push(entry));
    value
}
