//! Random creates and clock moves, checked against a model that knows who holds each second.

use chrono::{DateTime, TimeDelta, Utc};
use feekit_mock::Sandbox;
use serde_json::{Value, json};

use super::{path, sandbox, time};
use crate::client::Client;

/// Few enough that starts, ends and the clock often meet. The last stands for all later time.
const SECONDS: usize = 16;
const TYPES: [&str; 3] = ["processing_ecomm", "visa_brand_ecomm", "platform"];
const BASE: usize = 0;
const BRAND: usize = 1;

/// The id of the configuration in force in each second.
type Holders = [Option<String>; SECONDS];

fn second(index: usize) -> DateTime<Utc> {
    time("2026-02-01T00:00:00Z") + TimeDelta::seconds(index.try_into().unwrap())
}

struct Run {
    sandbox: Sandbox,
    client: Client,
    random: fastrand::Rng,
    now: usize,
    model: [Holders; TYPES.len()],
}

impl Run {
    fn step(&mut self) {
        if self.random.u8(..4) == 0 {
            self.now = self.random.usize(..SECONDS);
            self.sandbox.freeze_clock_at(second(self.now)).unwrap();
        } else {
            self.create();
        }
    }

    fn create(&mut self) {
        let kind = self.random.usize(..TYPES.len());
        let given_start = self.random.bool().then(|| self.random.usize(..SECONDS));
        let has_end = self.random.u8(..8) < if kind == BASE { 1 } else { 5 };
        let end = has_end.then(|| self.random.usize(..SECONDS));
        let body = json!({
            "variable_rate": 1,
            "effective_start": given_start.map(second),
            "effective_end": end.map(second),
        });
        let answer = self.client.post(&path("acc_xxx", &format!("/{}", TYPES[kind])), &body);

        let start = given_start.unwrap_or(self.now);
        let is_refused = (kind == BASE && has_end)
            || (kind == BRAND && self.model[BASE][start].is_none())
            || (given_start.is_some() && end.is_some_and(|end| end <= start));
        assert_eq!(answer.status, if is_refused { 422 } else { 201 }, "{body}: {}", answer.text);
        if is_refused {
            return;
        }
        let end = end.unwrap_or(SECONDS).max(start);
        let holders = &mut self.model[kind];
        // Whatever the new one touches is gone from its start on, even beyond its end.
        let touched = holders[start..end.max(start + 1)].to_vec();
        for holder in holders[start..].iter_mut().filter(|holder| touched.contains(holder)) {
            *holder = None;
        }
        holders[start..end].fill(answer.json()["id"].as_str().map(str::to_owned));
    }

    fn check(&self) {
        for (kind, name) in TYPES.iter().enumerate() {
            let history = self.list(&format!("/{name}/history"));
            let holders: Holders = std::array::from_fn(|index| holder(&history, second(index)));
            assert_eq!(holders, self.model[kind], "{name}");
            if kind == BASE {
                let mut since_first = holders.iter().skip_while(|holder| holder.is_none());
                assert!(since_first.all(Option::is_some), "a gap in {name}: {history:?}");
            }
        }

        let active = self.model.iter().filter_map(|holders| holders[self.now].as_deref());
        assert_eq!(ids(&self.list("")), sorted(active));
        let scheduled = self.model.iter().flat_map(|holders| {
            let changes = holders[self.now..].windows(2).filter(|pair| pair[0] != pair[1]);
            changes.filter_map(|pair| pair[1].as_deref())
        });
        assert_eq!(ids(&self.list("/scheduled")), sorted(scheduled));
    }

    fn list(&self, rest: &str) -> Vec<Value> {
        let page = self.client.get(&path("acc_xxx", &format!("{rest}?limit=100"))).expect(200);
        page.json()["data"].as_array().unwrap().clone()
    }
}

fn holder(history: &[Value], at: DateTime<Utc>) -> Option<String> {
    let in_force: Vec<&Value> = history
        .iter()
        .filter(|record| time(record["effective_start"].as_str().unwrap()) <= at)
        .filter(|record| record["effective_end"].as_str().is_none_or(|end| at < time(end)))
        .collect();
    assert!(in_force.len() <= 1, "two are in force at {at}: {in_force:?}");
    Some(in_force.first()?["id"].as_str()?.to_owned())
}

fn ids(records: &[Value]) -> Vec<&str> {
    sorted(records.iter().map(|record| record["id"].as_str().unwrap()))
}

fn sorted<'a>(ids: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut ids: Vec<&str> = ids.collect();
    ids.sort_unstable();
    ids
}

#[test]
fn never_two_in_force_and_never_a_gap_in_a_base_type() {
    let (sandbox, steps) = (sandbox(), 25);
    for seed in 0..12 {
        println!("seed {seed}");
        sandbox.reset().unwrap();
        let mut run = Run {
            client: Client::new(&sandbox),
            sandbox: sandbox.clone(),
            random: fastrand::Rng::with_seed(seed),
            now: 0,
            model: Default::default(),
        };
        for _ in 0..steps {
            run.step();
            run.check();
        }
        sandbox.import_state(sandbox.export_state().unwrap()).unwrap();
        run.check();
    }
}
