//! Keeps credentials out of reports, even when a server repeats them.

use super::excerpt::excerpt;
use super::target::Target;

const MASK: &str = "[redacted]";

pub(super) struct Secrets(Vec<String>);

impl Secrets {
    pub(super) fn of(target: &Target) -> Self {
        match target {
            Target::Sandbox(sandbox) => Self::new(&sandbox.admin_token),
            Target::Endpoint(endpoint) => {
                let is_secret = |name: &str| {
                    ["_KEY", "_SECRET", "_TOKEN"].iter().any(|end| name.ends_with(end))
                };
                let secrets = endpoint.variables.iter().filter(|(name, _)| is_secret(name));
                Self::new(secrets.map(|(_, value)| value))
            }
        }
    }

    fn new<'a>(values: impl IntoIterator<Item = &'a String>) -> Self {
        let values = values.into_iter().filter(|value| !value.is_empty());
        let mut spellings: Vec<_> = values
            .flat_map(|value| {
                let quoted = value.replace('\\', r"\\").replace('"', r#"\""#);
                let in_url = form_urlencoded::byte_serialize(value.as_bytes()).collect();
                [value.clone(), quoted.replace('/', r"\/"), quoted, in_url]
            })
            .collect();
        // One secret may contain another.
        spellings.sort_by_key(|spelling| std::cmp::Reverse(spelling.len()));
        Self(spellings)
    }

    /// One short line with no secret in it. Masking comes first, as a cut could split a secret.
    pub(super) fn excerpt(&self, text: &str) -> String {
        let text = self.0.iter().fold(text.to_owned(), |text, secret| text.replace(secret, MASK));
        excerpt(&["Bearer ", "Basic "].into_iter().fold(text, mask_after))
    }
}

/// Masks what an `Authorization` header would hold, as issued tokens are not known by value.
fn mask_after(text: String, scheme: &str) -> String {
    let mut parts = text.split(scheme);
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |masked, part| {
        let rest =
            part.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-._~+/=".contains(c));
        let word = part.strip_suffix(rest).unwrap_or_default();
        let is_prose = word.len() < 16 && word.chars().all(|c| c.is_ascii_lowercase() || c == '.');
        [masked.as_str(), scheme, if is_prose { word } else { MASK }, rest].concat()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_of_a_secret_is_masked() {
        let secrets = Secrets::new(&[r#"a/b"c"#.to_owned(), String::new()]);
        for text in [r#"a/b"c"#, r#"a/b\"c"#, r#"a\/b\"c"#, "a%2Fb%22c"] {
            assert_eq!(secrets.excerpt(&format!("<{text}>")), "<[redacted]>");
        }
        assert_eq!(
            secrets.excerpt(r#""Bearer eyJ0.x-1", Basic azpz==, a Bearer token."#),
            r#""Bearer [redacted]", Basic [redacted], a Bearer token."#
        );
    }

    #[test]
    fn a_cut_leaves_no_part_of_a_secret() {
        let text = format!("{}hunter2-hunter2", " ".repeat(1_492));
        assert!(!Secrets::new(&["hunter2-hunter2".to_owned()]).excerpt(&text).contains("hunter"));
    }
}
