//! Where, and why, one side departs from an example as it is printed.

use std::mem::{discriminant, take};

use feekit_conformance::Json;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Deviation {
    at: String,
    change: Change,
    #[serde(default)]
    with: Json,
    why: String,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum Change {
    Replaced,
    Added,
    Absent,
    Generated,
    AnyOrder,
    UpperCase,
    InArray,
}

/// Asserts that `actual` is `printed`, but for the deviations.
pub(crate) fn assert_alike(
    title: &str,
    mut printed: Json,
    deviations: &[Deviation],
    actual: &Json,
) {
    for deviation in deviations {
        let steps: Vec<_> = deviation.at.split('/').skip(1).collect();
        let places = deviation.apply(&steps, &mut printed, Some(actual));
        assert!(places > 0, "{title}: {} is not there to change ({})", deviation.at, deviation.why);
    }
    if let Some(difference) = actual.difference(&printed) {
        panic!("{title}: {difference}\nin {actual}");
    }
}

impl Deviation {
    /// Changes `printed` at each place that `steps` lead to, and counts those places.
    fn apply(&self, steps: &[&str], printed: &mut Json, actual: Option<&Json>) -> usize {
        let Some((&step, rest)) = steps.split_first() else {
            *printed = self.changed(take(printed), actual);
            return 1;
        };
        let children: Vec<(String, &mut Json)> = match printed {
            Json::Object(members) if rest.is_empty() && self.change == Change::Absent => {
                return members.extract_if(.., |(key, _)| key == step).count();
            }
            Json::Object(members) if rest.is_empty() && self.change == Change::Added => {
                let is_new = members.iter().all(|(key, _)| key != step);
                members.push((step.to_owned(), self.with.clone()));
                return usize::from(is_new);
            }
            Json::Object(members) => {
                members.iter_mut().map(|(key, value)| (key.clone(), value)).collect()
            }
            Json::Array(items) => (0..).map(|index: usize| index.to_string()).zip(items).collect(),
            _ => Vec::new(),
        };
        let chosen = children.into_iter().filter(|(key, _)| step == "*" || key == step);
        chosen
            .map(|(key, child)| self.apply(rest, child, actual.and_then(|actual| actual.get(&key))))
            .sum()
    }

    fn changed(&self, printed: Json, actual: Option<&Json>) -> Json {
        match (self.change, actual) {
            (Change::Replaced, _) => self.with.clone(),
            (Change::UpperCase, _) => printed.as_str().expect("a string").to_uppercase().into(),
            (Change::InArray, _) => Json::Array(vec![printed]),
            (Change::Generated, Some(actual)) if discriminant(actual) == discriminant(&printed) => {
                actual.clone()
            }
            (Change::AnyOrder, Some(actual)) => {
                let mut items = printed.items().to_vec();
                items.sort_by_key(|item| {
                    actual.items().iter().position(|other| other == item).unwrap_or(usize::MAX)
                });
                Json::Array(items)
            }
            _ => printed,
        }
    }
}
