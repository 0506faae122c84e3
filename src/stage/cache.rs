//! What outlives a scene. A scene is built afresh for every move of a slider, and shapes and meshes must not be.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use crate::job::Job;
use crate::progress::Progress;

/// Keeps the latest value of each type, with the key that it was made from. Each window has one.
#[derive(Default)]
pub struct StageCache {
    latest: RefCell<Vec<Box<dyn Any>>>,
}

impl StageCache {
    /// What `make` gives, which must depend on `key` alone. Only the latest of each type is kept.
    pub fn get_or_make<K: PartialEq + 'static, V: 'static>(&self, key: K, make: impl FnOnce(&K) -> V) -> Rc<V> {
        let found = self.take::<K, V>().filter(|(known, _)| *known == key);
        let value = found.map_or_else(|| Rc::new(make(&key)), |(_, value)| value);
        self.latest.borrow_mut().push(Box::new((key, Rc::clone(&value))));
        value
    }

    /// The same for a list, of which only those are made again whose keys differ from last time's at their places.
    pub fn get_or_make_each<K: PartialEq + 'static, V: 'static>(
        &self,
        keys: impl Iterator<Item = K>,
        make: impl Fn(&K) -> V,
    ) -> Vec<Rc<V>> {
        let latest = self.get_or_make((), |()| RefCell::<Vec<(K, Rc<V>)>>::default());
        let mut known = latest.take().into_iter();
        let mut values = Vec::new();
        for key in keys {
            let found = known.next().filter(|(known, _)| *known == key);
            let value = found.map_or_else(|| Rc::new(make(&key)), |(_, value)| value);
            values.push(Rc::clone(&value));
            latest.borrow_mut().push((key, value));
        }
        values
    }

    pub(super) fn replace<K: 'static, V: 'static>(&self, key: K, value: V) {
        self.take::<K, V>();
        self.latest.borrow_mut().push(Box::new((key, Rc::new(value))));
    }

    fn take<K: 'static, V: 'static>(&self) -> Option<(K, Rc<V>)> {
        let mut latest = self.latest.borrow_mut();
        let place = latest.iter().position(|entry| entry.is::<(K, Rc<V>)>())?;
        latest.swap_remove(place).downcast().ok().map(|entry| *entry)
    }
}

/// Starts a job and gives it a moment, so that something as small as an icon shows in the frame that asked for it.
pub fn prepare<T: Send + Sync + 'static>(work: impl FnOnce(&Progress) -> anyhow::Result<T> + Send + 'static) -> Job<T> {
    let job = Job::start(work);
    job.wait_up_to(Duration::from_millis(6));
    job
}
