use std::fmt;

use super::Json;

/// The first place where two values differ.
#[derive(Clone, Debug)]
pub struct Difference {
    /// A path such as `/data/0/id`.
    pub path: String,
    /// What should be there, if anything.
    pub expected: Option<Json>,
    /// What is there, if anything.
    pub received: Option<Json>,
}

#[derive(Clone, Copy, PartialEq)]
enum ExtraKeys {
    Differ,
    Pass,
}

impl Json {
    /// Where this value first departs from `expected`. An absent key is not the same as `null`.
    pub fn difference(&self, expected: &Json) -> Option<Difference> {
        compare(Some(expected), Some(self), ExtraKeys::Differ)
    }

    /// Like [`difference`](Self::difference), but objects may have keys that `expected` lacks.
    pub fn shortfall(&self, expected: &Json) -> Option<Difference> {
        compare(Some(expected), Some(self), ExtraKeys::Pass)
    }
}

fn compare(
    expected: Option<&Json>,
    received: Option<&Json>,
    extra: ExtraKeys,
) -> Option<Difference> {
    let below = |step: &str, expected, received| {
        compare(expected, received, extra)
            .map(|found| Difference { path: format!("/{step}{}", found.path), ..found })
    };
    match (expected, received) {
        (Some(Json::Null), Some(Json::Null)) => None,
        (Some(Json::Bool(a)), Some(Json::Bool(b))) if a == b => None,
        (Some(Json::Number(a)), Some(Json::Number(b))) if a == b => None,
        (Some(Json::String(a)), Some(Json::String(b))) if a == b => None,
        (Some(Json::Array(a)), Some(Json::Array(b))) if a.len() == b.len() => a
            .iter()
            .zip(b)
            .enumerate()
            .find_map(|(index, (a, b))| below(&index.to_string(), Some(a), Some(b))),
        (Some(a @ Json::Object(wanted)), Some(b @ Json::Object(found))) => {
            let unwanted =
                found.iter().filter(|(key, _)| extra == ExtraKeys::Differ && a.get(key).is_none());
            wanted.iter().chain(unwanted).find_map(|(key, _)| below(key, a.get(key), b.get(key)))
        }
        _ => Some(Difference {
            path: String::new(),
            expected: expected.cloned(),
            received: received.cloned(),
        }),
    }
}

impl PartialEq for Json {
    fn eq(&self, other: &Self) -> bool {
        self.difference(other).is_none()
    }
}

impl Difference {
    pub(crate) fn describe(&self, side: Option<&Json>) -> String {
        let value = side.map_or_else(|| "nothing".to_owned(), Json::to_string);
        if self.path.is_empty() { value } else { format!("{value} at {}", self.path) }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (expected, received) =
            (self.describe(self.expected.as_ref()), self.describe(self.received.as_ref()));
        write!(f, "expected {expected}, received {received}")
    }
}

#[cfg(test)]
mod tests {
    use crate::json;

    #[test]
    fn a_difference_names_its_place() {
        let found =
            json!({ "a": [{ "b": "1" }] }).difference(&json!({ "a": [{ "b": 1 }] })).unwrap();
        assert_eq!(found.to_string(), r#"expected 1 at /a/0/b, received "1" at /a/0/b"#);
    }

    #[test]
    fn an_extra_key_is_a_difference_but_no_shortfall() {
        let (received, expected) = (json!({ "b": null, "a": 1.0 }), json!({ "a": 1 }));
        assert_eq!(received.difference(&expected).unwrap().path, "/b");
        assert!(received.shortfall(&expected).is_none());
        assert_eq!(expected.shortfall(&received).unwrap().path, "/b");
    }

    #[test]
    fn an_extra_item_is_a_shortfall() {
        assert!(json!([1, 2]).shortfall(&json!([1])).is_some());
    }
}
