//! The part of a sandbox that is exported and stored: its records, clock and settings.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::clock::ClockState;
use super::hosted::HostedVendor;
use crate::json::{Problem, decode, decode_text};
use crate::vendors::VENDORS;
use crate::{Error, Settings};

pub(crate) struct State {
    pub(crate) clock: ClockState,
    pub(crate) settings: Settings,
    /// In the order of [`VENDORS`].
    pub(crate) vendors: Vec<Box<dyn HostedVendor>>,
}

impl Clone for State {
    fn clone(&self) -> Self {
        let vendors = self.vendors.iter().map(|vendor| vendor.duplicate()).collect();
        Self { clock: self.clock, settings: self.settings.clone(), vendors }
    }
}

impl State {
    pub(crate) fn without_records(clock: ClockState, settings: Settings) -> Self {
        Self { clock, settings, vendors: VENDORS.iter().map(|vendor| vendor.duplicate()).collect() }
    }

    pub(crate) fn seeded(
        clock: ClockState,
        settings: Settings,
        sample_data: bool,
    ) -> Result<Self, Error> {
        let mut state = Self::without_records(clock, settings);
        for vendor in &mut state.vendors {
            vendor.seed(sample_data, clock.now())?;
        }
        state.commit();
        Ok(state)
    }

    pub(crate) fn vendor(&mut self, name: &str) -> Result<&mut dyn HostedVendor, Problem> {
        match self.vendors.iter_mut().find(|vendor| vendor.about().name == name) {
            Some(vendor) => Ok(vendor.as_mut()),
            None => {
                let known: Vec<&str> = VENDORS.iter().map(|vendor| vendor.about().name).collect();
                Err(Problem::new(format!(
                    "unknown vendor {name:?}; use one of {}",
                    known.join(", ")
                )))
            }
        }
    }

    /// Adds a fixtures document. The caller commits, or rolls back after an error.
    pub(crate) fn add_fixtures(&mut self, document: &[u8]) -> Result<(), Problem> {
        let text = decode_text(document)?;
        let now = self.clock.now();
        for (name, section) in decode::<Sections<'_>>(&text)?.0 {
            self.vendor(&name)?
                .add_fixtures(section.get(), now)
                .map_err(|problem| problem.within(name))?;
        }
        Ok(())
    }

    pub(crate) fn commit(&mut self) {
        self.vendors.iter_mut().for_each(|vendor| vendor.commit());
    }

    pub(crate) fn roll_back(&mut self) {
        self.vendors.iter_mut().for_each(|vendor| vendor.roll_back());
    }
}

/// A fixtures document by vendor. A plain map would silently keep one of two equal keys.
struct Sections<'a>(BTreeMap<String, &'a RawValue>);

impl<'de> serde::Deserialize<'de> for Sections<'de> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(BTreeMap::new()))
    }
}

impl<'de> serde::de::Visitor<'de> for Sections<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("an object with a key for each vendor")
    }

    fn visit_map<A: serde::de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, section)) = map.next_entry::<String, _>()? {
            if self.0.insert(name.clone(), section).is_some() {
                return Err(serde::de::Error::custom(format!("the key {name:?} appears twice")));
            }
        }
        Ok(self)
    }
}
