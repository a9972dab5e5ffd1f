//! What passes here and may not pass on JustiFi.

use crate::framework::WarningKind;

pub(super) const BASE_NOT_ACTIVE: WarningKind = WarningKind {
    code: "justifi.base_not_active",
    cause: "A brand fee was scheduled while the base fee of its channel is only scheduled too. JustiFi asks for an active base fee.",
    advice: "Create the brand fee once the base fee is in force.",
};
pub(super) const BEARER_SPELLING: WarningKind = WarningKind {
    code: "justifi.bearer_spelling",
    cause: "The `Authorization` scheme is not spelt `Bearer`, which is the only spelling that JustiFi documents.",
    advice: "Send `Bearer`.",
};
pub(super) const CANCELS_SCHEDULED: WarningKind = WarningKind {
    code: "justifi.cancels_scheduled",
    cause: "A new configuration cancelled a scheduled configuration of its type. JustiFi does not say what happens to the scheduled configuration.",
    advice: "Create configurations in the order of their starts, or read the history afterwards.",
};
pub(super) const DATE_WITHOUT_TIME: WarningKind = WarningKind {
    code: "justifi.date_without_time",
    cause: "`effective_start` or `effective_end` is a date alone, which the sandbox took as midnight UTC. JustiFi documents a date and time.",
    advice: "Send a time such as `2026-04-01T00:00:00Z`.",
};
pub(super) const END_NOT_AHEAD: WarningKind = WarningKind {
    code: "justifi.end_not_ahead",
    cause: "`effective_end` is the current time or earlier. JustiFi's current documentation refuses such an end.",
    advice: "Send an end that is a few seconds ahead, as the SDK's `retire` does.",
};
pub(super) const INVALID_LIMIT: WarningKind = WarningKind {
    code: "justifi.invalid_limit",
    cause: "`limit` is not a whole number, so the page has the default size of 25, as on JustiFi.",
    advice: "Send a whole number from 1 to 100.",
};
pub(super) const NO_IDEMPOTENCY_KEY: WarningKind = WarningKind {
    code: "justifi.no_idempotency_key",
    cause: "A fee configuration was created without an `Idempotency-Key`. JustiFi calls the header both required and optional, and a retry without it creates a second configuration.",
    advice: "Send a unique key with each create, and the same key with its retries.",
};
pub(super) const START_IN_PAST: WarningKind = WarningKind {
    code: "justifi.start_in_past",
    cause: "`effective_start` is more than a minute ago. JustiFi documents only a start that is now or later.",
    advice: "Leave `effective_start` out to start at once. Load past rates as fixtures.",
};

pub(super) const ALL: &[&WarningKind] = &[
    &BASE_NOT_ACTIVE,
    &BEARER_SPELLING,
    &CANCELS_SCHEDULED,
    &DATE_WITHOUT_TIME,
    &END_NOT_AHEAD,
    &INVALID_LIMIT,
    &NO_IDEMPOTENCY_KEY,
    &START_IN_PAST,
];
