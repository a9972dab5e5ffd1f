//! Whole-word matching with `*`, for `CONTAINS_TOKEN`. It never backtracks.

use std::collections::BTreeSet;

/// Words that must all occur, in any order.
pub(super) struct Words(BTreeSet<Pattern>);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Pattern {
    Exact(String),
    /// The text before the first `*`, between the stars, and after the last.
    Wild {
        head: String,
        middle: Vec<String>,
        tail: String,
    },
}

impl Words {
    pub(super) fn new(text: &str) -> Self {
        let words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '*');
        Self(words.filter(|word| !word.is_empty()).map(Pattern::new).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn occur_in(&self, text: &str) -> bool {
        let words = text.split(|letter: char| !letter.is_alphanumeric());
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        !self.is_empty()
            && self.0.iter().all(|pattern| words.iter().any(|word| pattern.matches(word)))
    }
}

impl Pattern {
    fn new(word: &str) -> Self {
        let Some((head, rest)) = word.split_once('*') else { return Self::Exact(word.to_owned()) };
        let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
        // Without empty parts each step uses up some of the word, however many stars were sent.
        let middle = middle.split('*').filter(|part| !part.is_empty()).map(str::to_owned).collect();
        Self::Wild { head: head.to_owned(), middle, tail: tail.to_owned() }
    }

    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Exact(exact) => word == exact,
            Self::Wild { head, middle, tail } => word
                .strip_prefix(head)
                .and_then(|rest| rest.strip_suffix(tail))
                .and_then(|rest| {
                    middle.iter().try_fold(rest, |rest, part| Some(rest.split_once(part)?.1))
                })
                .is_some(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_must_match_a_whole_word() {
        for (pattern, expected) in [
            ("crating", true),
            ("crat", false),
            ("crat*", true),
            ("*ting", true),
            ("c**a*i*g", true),
            ("c*i*a*g", false),
            ("crating*g", false),
            ("frais crating", true),
            ("frais storage", false),
            ("d*p*t", true),
            ("crating*frais", false),
            ("-", false),
        ] {
            let found = Words::new(pattern).occur_in("crating, frais-dépôt");
            assert_eq!(found, expected, "{pattern}");
        }
    }

    #[test]
    fn a_pattern_that_defeats_backtracking_is_answered() {
        let pattern = format!("{}*b*", "*a".repeat(1000));
        assert!(!Words::new(&pattern).occur_in(&"a".repeat(10_000)));
    }
}
