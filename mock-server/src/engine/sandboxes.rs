//! The sandboxes of one server. Each has its own lock; the map's lock is held only for a look-up.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::{Mutex, RwLock};

use super::clock::ClockState;
use super::instance::Instance;
use super::state::State;
use crate::storage::Storage;
use crate::{Error, ErrorKind};

/// The name of the sandbox that a request gets when it names none.
pub(crate) const DEFAULT: &str = "";
const MAX_NAMED: usize = 10_000;

enum Slot {
    /// Its first user fills it, so that making one sandbox holds up no other.
    New,
    Live(Box<Instance>),
    /// It left the map while a request was waiting for it.
    Removed,
}

pub(crate) struct Sandboxes {
    slots: RwLock<BTreeMap<String, Arc<Mutex<Slot>>>>,
    pub(crate) starting_state: State,
    storage: Option<Arc<dyn Storage>>,
}

pub(crate) fn check_name(name: &str) -> Result<(), Error> {
    let allowed = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
    if (1..=64).contains(&name.len()) && name.bytes().all(allowed) {
        return Ok(());
    }
    let shown: String = name.chars().take(80).collect();
    Err(Error::invalid(format!(
        "{shown:?} is not a sandbox name: use 1 to 64 of A-Z, a-z, 0-9, _ and -"
    )))
}

impl Sandboxes {
    pub(crate) fn new(
        starting_state: State,
        storage: Option<Arc<dyn Storage>>,
        stored: Vec<Instance>,
    ) -> Self {
        let slot = |slot: Slot| Arc::new(Mutex::new(slot));
        let mut slots = BTreeMap::from([(DEFAULT.to_owned(), slot(Slot::New))]);
        slots.extend(
            stored
                .into_iter()
                .map(|instance| (instance.name.clone(), slot(Slot::Live(Box::new(instance))))),
        );
        Self { slots: RwLock::new(slots), starting_state, storage }
    }

    pub(crate) fn is_on_disk(&self) -> bool {
        self.storage.is_some()
    }

    /// Runs `action` on a sandbox, which is made on first use.
    pub(crate) fn with<T>(
        &self,
        name: &str,
        action: impl FnOnce(&mut Instance) -> Result<T, Error>,
    ) -> Result<T, Error> {
        loop {
            let slot = self.slot(name)?;
            let mut slot = slot.lock();
            if matches!(*slot, Slot::New) {
                let made =
                    Instance::create(name, self.starting_state.clone(), self.storage.clone());
                *slot = Slot::Live(Box::new(made.inspect_err(|_| self.forget(name, &mut slot))?));
            }
            if let Slot::Live(instance) = &mut *slot {
                return action(instance);
            }
        }
    }

    /// Runs `action` only if the sandbox exists.
    pub(crate) fn with_existing<T>(
        &self,
        name: &str,
        action: impl FnOnce(&mut Instance) -> T,
    ) -> Option<T> {
        let slot = self.slots.read().get(name).cloned()?;
        match &mut *slot.lock() {
            Slot::Live(instance) => Some(action(instance)),
            Slot::New | Slot::Removed => None,
        }
    }

    /// Runs `action` only if the sandbox exists and is free, or nearly so.
    pub(crate) fn try_with<T>(
        &self,
        name: &str,
        action: impl FnOnce(&mut Instance) -> T,
    ) -> Option<T> {
        let slot = self.slots.read().get(name).cloned()?;
        match &mut *slot.try_lock_for(Duration::from_micros(500))? {
            Slot::Live(instance) => Some(action(instance)),
            Slot::New | Slot::Removed => None,
        }
    }

    /// A sandbox's clock, or the one that it would start with.
    pub(crate) fn clock(&self, name: &str) -> ClockState {
        let slot = self.slots.read().get(name).cloned();
        let live = slot.and_then(|slot| match &*slot.lock() {
            Slot::Live(instance) => Some(instance.state.clock),
            Slot::New | Slot::Removed => None,
        });
        live.unwrap_or(self.starting_state.clock)
    }

    fn slot(&self, name: &str) -> Result<Arc<Mutex<Slot>>, Error> {
        if let Some(slot) = self.slots.read().get(name) {
            return Ok(slot.clone());
        }
        let mut slots = self.slots.write();
        if slots.len() > MAX_NAMED && !slots.contains_key(name) {
            let message = format!(
                "a server is limited to {MAX_NAMED} sandboxes; drop one with DELETE /s/NAME/__sandbox"
            );
            return Err(Error::new(ErrorKind::TooManySandboxes, message));
        }
        Ok(slots.entry(name.to_owned()).or_insert_with(|| Arc::new(Mutex::new(Slot::New))).clone())
    }

    /// Drops a named sandbox, if it exists.
    pub(crate) fn remove(&self, name: &str) -> Result<(), Error> {
        if name == DEFAULT {
            return Err(Error::invalid("the default sandbox cannot be dropped; reset it instead"));
        }
        let Some(slot) = self.slots.read().get(name).cloned() else { return Ok(()) };
        let mut slot = slot.lock();
        if !matches!(*slot, Slot::Removed) {
            self.storage.iter().try_for_each(|storage| storage.remove(name))?;
            self.forget(name, &mut slot);
        }
        Ok(())
    }

    fn forget(&self, name: &str, slot: &mut Slot) {
        *slot = Slot::Removed;
        self.slots.write().remove(name);
    }

    /// The named sandboxes, in order.
    pub(crate) fn names(&self) -> Vec<String> {
        self.slots.read().keys().filter(|name| *name != DEFAULT).cloned().collect()
    }
}
