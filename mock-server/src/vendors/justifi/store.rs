//! JustiFi's records, and the timeline that each fee type's configurations form.

use std::ops::{Bound, RangeBounds};

use super::fee_type::FeeType;
use super::idempotency::FirstUse;
use super::model::{CURRENCY, Configuration, Record, SubAccount, Terms};
use super::time::Time;
use crate::framework::{self, Counter, Keyring, Table, tables};
use crate::json::{Object, Problem};

const CONFIGURATIONS: &str = "fee_configurations";

/// Counts up in the order of creation.
pub(super) type Serial = u64;

/// Where a configuration stands in every list. It never changes.
pub(super) type Position = (Time, Serial);

/// The ways in which a sub account's configurations are indexed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Index {
    /// Every configuration of the type.
    History(FeeType),
    /// Those of the type that are ever in force. No two of them overlap.
    Timeline(FeeType),
    /// The timelines of all types together.
    AllTimelines,
}

tables! {
    pub(crate) struct JustiFi {
        pub(super) sub_accounts: Table<String, SubAccount>,
        fee_configurations: Table<Serial, Record>,
        pub(super) idempotency_keys: Table<String, FirstUse>,
        counters: Counter,
        pub(super) keyring: Keyring,
        ids: framework::Index<String>,
        positions: framework::Index<(String, Index, Position)>,
    }
}

impl JustiFi {
    pub(super) fn check_and_index(&mut self) -> Result<(), Problem> {
        let last = self.fee_configurations.last_key().copied().unwrap_or(0);
        self.counters.reserve(CONFIGURATIONS, last)?;
        for (&serial, Record { configuration, .. }) in self.fee_configurations.clone().iter() {
            self.check_fits(configuration)
                .map_err(|problem| problem.within(format!("{CONFIGURATIONS}.{serial}")))?;
            self.index(serial, configuration);
        }
        Ok(())
    }

    /// The records of an index within `bounds`, by start and then by age.
    pub(super) fn scan<B: RangeBounds<Position>>(
        &self,
        account: &str,
        index: Index,
        bounds: B,
    ) -> impl DoubleEndedIterator<Item = (Position, &Record)> + use<'_, B> {
        let key = |bound: Bound<&Position>, limit: Position| {
            let bound = if bound == Bound::Unbounded { Bound::Included(&limit) } else { bound };
            bound.map(|position| (account.to_owned(), index, *position))
        };
        let from = key(bounds.start_bound(), (Time::MIN, Serial::MIN));
        let to = key(bounds.end_bound(), (Time::MAX, Serial::MAX));
        self.positions.range((from, to)).filter_map(|(.., position)| {
            Some((*position, self.fee_configurations.get(&position.1)?))
        })
    }

    pub(super) fn in_force(
        &self,
        account: &str,
        fee_type: FeeType,
        time: Time,
    ) -> Option<(Position, &Record)> {
        let latest = self.scan(account, Index::Timeline(fee_type), ..=(time, Serial::MAX));
        latest.rev().take(1).find(|(_, record)| record.configuration.lasts_past(time))
    }

    /// What stands in the way of a span: the one in force at `start`, and those that begin inside.
    fn overlapping(
        &self,
        account: &str,
        fee_type: FeeType,
        start: Time,
        end: Option<Time>,
    ) -> impl Iterator<Item = (Position, &Record)> {
        let later = self
            .scan(account, Index::Timeline(fee_type), (start, Serial::MAX)..)
            .take_while(move |((begins, _), _)| end.is_none_or(|end| *begins < end));
        self.in_force(account, fee_type, start).into_iter().chain(later)
    }

    /// Adds a configuration, and ends those that it replaces.
    pub(super) fn create(&mut self, account: &str, fee_type: FeeType, terms: Terms) -> Record {
        let replaced: Vec<(Position, Record)> = self
            .overlapping(account, fee_type, terms.start, terms.end)
            .map(|(position, record)| (position, record.clone()))
            .collect();
        for (position @ (began, serial), mut record) in replaced {
            record.configuration.effective_end = Some(terms.start.max(began));
            if !record.configuration.is_ever_in_force() {
                for index in [Index::Timeline(fee_type), Index::AllTimelines] {
                    self.positions.remove(&(account.to_owned(), index, position));
                }
            }
            self.fee_configurations.insert(serial, record);
        }

        let (serial, id) = self.next_id();
        let configuration = Configuration {
            id,
            account_id: account.to_owned(),
            platform_account_id: self.platform_of(account),
            fee_type,
            variable_rate: terms.variable_rate,
            transaction_fee_cents: terms.transaction_fee_cents,
            transaction_fee_currency: CURRENCY.to_owned(),
            fee_cap_cents: terms.fee_cap_cents,
            effective_start: terms.start,
            effective_end: terms.end,
        };
        self.index(serial, &configuration);
        let record = Record { configuration, other_fields: Object::default() };
        self.fee_configurations.insert(serial, record.clone());
        record
    }

    /// Adds a record as it is, changing no other.
    pub(super) fn load(&mut self, record: Record) -> Result<(), Problem> {
        self.check_fits(&record.configuration)?;
        let serial = self.counters.next(CONFIGURATIONS);
        self.index(serial, &record.configuration);
        self.fee_configurations.insert(serial, record);
        Ok(())
    }

    pub(super) fn platform_of(&self, account: &str) -> Option<String> {
        self.sub_accounts.get(account)?.platform_account_id.clone()
    }

    /// Ids look random, as JustiFi's do, and are the same on every run of the same requests.
    fn next_id(&mut self) -> (Serial, String) {
        const ODD_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
        loop {
            let serial = self.counters.next(CONFIGURATIONS);
            let id = format!("sfc_{:016x}", serial.wrapping_mul(ODD_MULTIPLIER));
            if !self.ids.contains(&id) {
                return (serial, id);
            }
        }
    }

    fn check_fits(&self, configuration: &Configuration) -> Result<(), Problem> {
        let Configuration { id, account_id, fee_type, effective_start, effective_end, .. } =
            configuration;
        if self.ids.contains(id) {
            return Err(Problem::at("id", format!("the id {id:?} is already taken")));
        }
        if !self.sub_accounts.contains_key(account_id) {
            let cause = format!("no record in sub_accounts has the id {account_id:?}");
            return Err(Problem::at("account_id", cause));
        }
        match self.overlapping(account_id, *fee_type, *effective_start, *effective_end).next() {
            Some(((began, _), other)) if configuration.is_ever_in_force() => {
                Err(Problem::new(format!(
                    "{id:?} and {:?} would both be the {fee_type} configuration in force at {}; \
                     give the earlier one an effective_end",
                    other.configuration.id,
                    began.max(*effective_start),
                )))
            }
            _ => Ok(()),
        }
    }

    fn index(&mut self, serial: Serial, configuration: &Configuration) {
        let Configuration { id, account_id, fee_type, effective_start, .. } = configuration;
        self.ids.insert(id.clone());
        let mut add =
            |index| self.positions.insert((account_id.clone(), index, (*effective_start, serial)));
        add(Index::History(*fee_type));
        if configuration.is_ever_in_force() {
            add(Index::Timeline(*fee_type));
            add(Index::AllTimelines);
        }
    }
}
