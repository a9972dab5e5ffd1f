//! Times as HubSpot reads and writes them.

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, SecondsFormat, SubsecRound, Utc};

/// Milliseconds are written unless they are zero.
pub(crate) fn timestamp(time: DateTime<Utc>) -> String {
    time.trunc_subsecs(3).to_rfc3339_opts(SecondsFormat::AutoSi, true)
}

/// Reads epoch milliseconds, an ISO 8601 time with an offset, or a date as midnight UTC.
pub(crate) fn parse_instant(text: &str) -> Option<DateTime<Utc>> {
    let time = if let Ok(millis) = text.parse() {
        DateTime::from_timestamp_millis(millis)?
    } else if let Ok(time) = DateTime::parse_from_rfc3339(text)
        // The offset as `strftime` and Java write it, with no colon.
        .or_else(|_| DateTime::parse_from_str(text, "%Y-%m-%dT%H:%M:%S%.f%z"))
    {
        time.to_utc().trunc_subsecs(3)
    } else {
        text.parse::<NaiveDate>().ok()?.and_time(NaiveTime::MIN).and_utc()
    };
    (0..=9999).contains(&time.year()).then_some(time)
}
