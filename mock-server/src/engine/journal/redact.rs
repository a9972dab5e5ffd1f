//! Masks credentials before anything is journalled or logged. It works on text, not on parsed
//! values, as a malformed or cut-off body can hold a secret too.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

const MASK: &str = "***";
const SECRET_WORDS: [&str; 5] = ["secret", "password", "signature", "authorization", "cookie"];

/// Whether a header, parameter or member of this name holds a credential.
fn is_secret(name: &str) -> bool {
    const ENDINGS: [&str; 4] = ["token", "apikey", "api_key", "api-key"];
    let name = name.as_bytes();
    let is = |part: &[u8], word: &str| part.eq_ignore_ascii_case(word.as_bytes());
    SECRET_WORDS.iter().any(|word| name.windows(word.len()).any(|part| is(part, word)))
        || ENDINGS
            .iter()
            .any(|word| name.rchunks(word.len()).next().is_some_and(|end| is(end, word)))
}

pub(crate) fn header<'a>(name: &str, value: &'a str) -> Cow<'a, str> {
    match name {
        "host" | "accept" | "content-type" | "content-length" | "date" | "user-agent" => {
            value.into()
        }
        "location" | "link" | "referer" => match value.split_once('?') {
            Some((url, query)) => format!("{url}?{}", form(query)).into(),
            None => value.into(),
        },
        _ if !is_secret(name) => value.into(),
        // A wrong scheme is a common mistake, and no secret.
        _ => match value.split_once(' ') {
            Some((scheme, _))
                if ["Basic", "Bearer", "FOLIOWS"]
                    .iter()
                    .any(|known| known.eq_ignore_ascii_case(scheme)) =>
            {
                [scheme, " ", MASK].concat().into()
            }
            _ => MASK.into(),
        },
    }
}

/// Masks what follows a segment such as `refresh-tokens`.
pub(crate) fn path(path: &str) -> Cow<'_, str> {
    match path.split_once("tokens/") {
        Some((before, _)) => format!("{before}tokens/{MASK}").into(),
        None => path.into(),
    }
}

/// Masks a query or a form-encoded body.
pub(crate) fn form(text: &str) -> String {
    let pairs = text.split('&').map(|pair| {
        let Some((name, _)) = pair.split_once('=') else { return Cow::from(pair) };
        let decoded = percent_decode_str(name).decode_utf8_lossy();
        if decoded == "code" || is_secret(decoded.trim()) {
            format!("{name}={MASK}").into()
        } else {
            pair.into()
        }
    });
    pairs.collect::<Vec<_>>().join("&")
}

pub(crate) fn body(text: &str) -> String {
    // An escape or a UTF-16 zero could hide a name.
    const HINTS: [&str; 4] = ["token", "key", "\\u", "\0"];
    let is_json = text.trim_start().starts_with(['{', '[']);
    let lower_case = text.to_ascii_lowercase();
    if !SECRET_WORDS.iter().chain(&HINTS).any(|hint| lower_case.contains(hint)) {
        return if is_json { text.to_owned() } else { form(text) };
    }
    let masked = match is_json {
        true => json(text),
        false => (text.contains('=') && !text.contains(['\n', '"', ' ', '\0'])).then(|| form(text)),
    };
    masked.unwrap_or_else(|| {
        format!("{MASK} (a body that may hold a credential and is neither JSON nor a form)")
    })
}

/// Masks the value of each secret member. Gives up on text too broken to tell names from values.
fn json(mut rest: &str) -> Option<String> {
    let mut masked = String::with_capacity(rest.len());
    loop {
        let (between, quoted) = rest.split_at(rest.find('"').unwrap_or(rest.len()));
        if !between.chars().all(|c| {
            c.is_ascii_digit() || c.is_ascii_whitespace() || "{}[]:,.+-Etruefalsn".contains(c)
        }) {
            return None;
        }
        masked.push_str(between);
        if quoted.is_empty() {
            return Some(masked);
        }
        let (string, after) = split_string(quoted);
        masked.push_str(string);
        rest = after;
        if !serde_json::from_str::<String>(string).is_ok_and(|name| is_secret(&name)) {
            continue;
        }
        match after.trim_start().strip_prefix(':').map(str::trim_start) {
            Some(value) if value.starts_with(['{', '[']) => return None,
            Some(value) if value.starts_with('"') => rest = split_string(value).1,
            Some(value) => rest = &value[value.find([',', '}']).unwrap_or(value.len())..],
            None if after.trim_start().starts_with('"') => return None,
            None => continue,
        }
        masked.extend([":\"", MASK, "\""]);
    }
}

/// Splits after the JSON string that `text` starts with, or at the end if it is cut off.
fn split_string(text: &str) -> (&str, &str) {
    let mut escaped = false;
    let close = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    text.split_at(close.map_or(text.len(), |index| index + 2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_form_of_body_shows_its_secret() {
        for text in [
            r#"{"client_id":"a","client_secret" : "hunter2"}"#,
            r#"{"client_secret":"x\"hunter2"}"#,
            r#"{"PASSWORD":"hunter2"}"#,
            r#"{"clientSecret":"hunter2"#,
            r#"{"client_s\u0065cret":"hunter2"}"#,
            r#"{"client_secret" "hunter2"}"#,
            r#"{"refresh_token":["hunter2"]}"#,
            "{'client_secret':'hunter2'}",
            "{client_secret: hunter2}",
            "a=1&client%5Fsecret=hunter2",
            "grant_type=x&code=hunter2",
            "client_secret: hunter2",
            "--x\r\nContent-Disposition: form-data; name=\"client_secret\"\r\n\r\nhunter2",
        ] {
            assert!(!body(text).contains("hunter2"), "{text} gave {}", body(text));
        }
    }

    #[test]
    fn the_rest_of_a_body_stays() {
        assert_eq!(
            body(r#"{"access_token":"t","token_type":"bearer","name":"token","rate":1.50}"#),
            r#"{"access_token":"***","token_type":"bearer","name":"token","rate":1.50}"#
        );
        assert_eq!(
            body("grant_type=refresh_token&refresh_token=r"),
            "grant_type=refresh_token&refresh_token=***"
        );
    }
}
