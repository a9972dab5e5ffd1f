//! One sandbox. Every change to its state reaches the disk, if there is one, before it counts.

use std::sync::Arc;

use super::clock::ClockState;
use super::faults::Faults;
use super::journal::Journal;
use super::state::State;
use crate::storage::{Storage, Write};
use crate::{Error, Settings};

pub(crate) struct Instance {
    /// Empty for the default sandbox.
    pub(crate) name: String,
    pub(crate) state: State,
    pub(crate) faults: Faults,
    pub(crate) journal: Journal,
    /// Vendor calls since the last reset.
    pub(crate) sequence: u64,
    storage: Option<Arc<dyn Storage>>,
    /// A failed write may have reached the disk, so the next one replaces everything.
    disk_in_doubt: bool,
}

impl Instance {
    /// Takes over a state that is already on disk, if there is a disk.
    pub(crate) fn open(name: &str, state: State, storage: Option<Arc<dyn Storage>>) -> Self {
        let (faults, journal) = Default::default();
        Self {
            name: name.to_owned(),
            state,
            faults,
            journal,
            sequence: 0,
            storage,
            disk_in_doubt: false,
        }
    }

    pub(crate) fn create(
        name: &str,
        state: State,
        storage: Option<Arc<dyn Storage>>,
    ) -> Result<Self, Error> {
        let mut instance = Self::open(name, state, storage);
        instance.save(Scope::Everything)?;
        Ok(instance)
    }

    fn save(&mut self, scope: Scope) -> Result<(), Error> {
        let Some(storage) = &self.storage else { return Ok(()) };
        let mut tables = self.state.rows(|table| table.changed_rows())?;
        if scope == Scope::Records && tables.iter().all(|table| table.rows.is_empty()) {
            return Ok(());
        }
        let replace = scope == Scope::Everything || self.disk_in_doubt;
        if replace {
            tables = self.state.rows(|table| table.all_rows())?;
        }
        let switches = (replace || scope == Scope::Switches)
            .then_some((self.state.clock, &self.state.settings));
        let written = storage.write(&self.name, &Write { replace, switches, tables });
        self.disk_in_doubt = written.is_err();
        written
    }

    /// Keeps one vendor's pending changes, or undoes them if they cannot be stored.
    pub(crate) fn commit_vendor(&mut self, vendor: usize) -> Result<(), Error> {
        let saved = self.save(Scope::Records);
        match saved {
            Ok(()) => self.state.vendors[vendor].commit(),
            Err(_) => self.state.vendors[vendor].roll_back(),
        }
        saved
    }

    /// Keeps every vendor's pending changes, or undoes them if they cannot be stored.
    pub(crate) fn commit(&mut self) -> Result<(), Error> {
        self.save(Scope::Records).inspect_err(|_| self.state.roll_back())?;
        self.state.commit();
        Ok(())
    }

    pub(crate) fn add_fixtures(&mut self, document: &[u8]) -> Result<(), Error> {
        self.state.add_fixtures(document).inspect_err(|_| self.state.roll_back())?;
        self.commit()
    }

    pub(crate) fn set_clock(&mut self, clock: ClockState) -> Result<crate::ClockReading, Error> {
        let before = std::mem::replace(&mut self.state.clock, clock);
        if before != clock {
            self.save(Scope::Switches).inspect_err(|_| self.state.clock = before)?;
        }
        Ok(clock.read())
    }

    pub(crate) fn set_settings(&mut self, settings: Settings) -> Result<(), Error> {
        let before = std::mem::replace(&mut self.state.settings, settings.checked()?);
        if before == self.state.settings {
            return Ok(());
        }
        self.save(Scope::Switches).inspect_err(|_| self.state.settings = before)
    }

    pub(crate) fn replace_state(&mut self, state: State) -> Result<(), Error> {
        let before = std::mem::replace(&mut self.state, state);
        self.save(Scope::Everything).inspect_err(|_| self.state = before)
    }

    pub(crate) fn reset(&mut self, starting_state: &State) -> Result<(), Error> {
        self.replace_state(starting_state.clone())?;
        self.faults.clear();
        self.journal.clear();
        self.sequence = 0;
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Records,
    /// The clock and the settings.
    Switches,
    Everything,
}
