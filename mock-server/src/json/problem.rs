//! What is wrong with a document that a person wrote, and where.

use std::fmt;

#[derive(Debug)]
pub(crate) struct Problem {
    place: String,
    cause: String,
}

impl Problem {
    pub(crate) fn at(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self { place: place.into(), cause: cause.into() }
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self::at("", cause)
    }

    /// Puts the place inside `parent`.
    pub(crate) fn within(self, parent: impl fmt::Display) -> Self {
        let dot = if self.place.is_empty() || self.place.starts_with('[') { "" } else { "." };
        Self::at(format!("{parent}{dot}{}", self.place), self.cause)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.as_str() {
            "" => formatter.write_str(&self.cause),
            place => write!(formatter, "{place}: {}", self.cause),
        }
    }
}

/// Runs `action` on each item of the list called `list`. A problem says which item it is about.
pub(crate) fn for_each_in<T>(
    list: &str,
    items: impl IntoIterator<Item = T>,
    mut action: impl FnMut(T) -> Result<(), Problem>,
) -> Result<(), Problem> {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        action(item).map_err(|problem| problem.within(format!("{list}[{index}]")))
    })
}
