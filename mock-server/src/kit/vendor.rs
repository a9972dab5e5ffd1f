//! What the engine asks of a vendor. The engine decides when to fail; the vendor, how that looks.

use chrono::{DateTime, Utc};
use http::{Method, StatusCode};
use serde::de::DeserializeOwned;

use super::listing::Collection;
use super::{Access, Call, Headers, Limiter, Response, Store};
use crate::json::Problem;

pub(crate) struct About {
    /// The key in fixtures, stored state and the journal.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// What follows the host in the base URL of the vendor's clients.
    pub(crate) base_path: &'static str,
    /// The built-in credentials, in a line for people.
    pub(crate) credentials: &'static str,
    /// Headers that authenticate a curl with the built-in credentials. None can sign a request.
    pub(crate) curl_headers: &'static [&'static str],
    /// A GET that shows some of the sample data.
    pub(crate) sample_path: &'static str,
    /// The lower-case name of the header that tells a client how many seconds to wait.
    pub(crate) retry_header: &'static str,
    /// Its OpenAPI document, with each route under its usual path less `base_path`.
    pub(crate) openapi: &'static str,
    /// Whether its handlers use [`Call::json`], which the engine then prepares outside the lock.
    pub(crate) reads_json_trees: bool,
    pub(crate) quirks: &'static [Quirk],
}

/// Awkward but real behaviour, off by default.
pub(crate) struct Quirk {
    pub(crate) name: &'static str,
    pub(crate) effect: &'static str,
}

pub(crate) type Handler<V> = fn(&mut V, &Call<'_>) -> Result<Response, <V as Vendor>::Error>;

pub(crate) struct Route<V: Vendor> {
    /// Unique within the vendor, such as `create_fees`.
    pub(crate) operation: &'static str,
    pub(crate) method: Method,
    /// `{name}` matches a segment. `(a|b)` matches either text, and the first is the usual one.
    pub(crate) pattern: String,
    /// `None` for a token route, which takes no credentials and has no rate limit.
    pub(crate) needs: Option<Access>,
    pub(crate) handler: Handler<V>,
}

impl<V: Vendor> Route<V> {
    pub(crate) fn read(
        operation: &'static str,
        method: Method,
        pattern: impl Into<String>,
        handler: Handler<V>,
    ) -> Self {
        Self { operation, method, pattern: pattern.into(), needs: Some(Access::Read), handler }
    }

    pub(crate) fn write(
        operation: &'static str,
        method: Method,
        pattern: impl Into<String>,
        handler: Handler<V>,
    ) -> Self {
        Self { needs: Some(Access::Write), ..Self::read(operation, method, pattern, handler) }
    }

    pub(crate) fn token(
        operation: &'static str,
        pattern: impl Into<String>,
        handler: Handler<V>,
    ) -> Self {
        Self { needs: None, ..Self::read(operation, Method::POST, pattern, handler) }
    }
}

/// One vendor's state in one sandbox, and its behaviour.
///
/// All state lives in [`Table`](super::Table)s. The engine keeps a request's changes if its answer
/// is a success and undoes them otherwise, so a handler may write first and fail later.
pub(crate) trait Vendor: Store + Clone + Default + Send + Sync + 'static {
    const ABOUT: &'static About;
    /// What the dashboard shows of the vendor's records.
    const COLLECTIONS: &'static [Collection<Self>];

    /// A refusal, before it is put in the vendor's envelope.
    type Error;
    /// The vendor's section of a fixtures file.
    type Fixtures: DeserializeOwned;

    fn routes() -> Vec<Route<Self>>;

    /// Adds the parent records and, if asked, the sample data.
    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem>;

    fn add_fixtures(&mut self, fixtures: Self::Fixtures, now: DateTime<Utc>)
    -> Result<(), Problem>;

    /// Called only while the sandbox checks credentials.
    fn authorize(&self, call: &Call<'_>, needs: Access) -> Result<(), Self::Error>;

    /// Counts the call, and gives headers for its answer or the 429. Called only while the sandbox
    /// enforces rate limits.
    fn throttle(_limiter: &mut Limiter, _call: &Call<'_>) -> Result<Headers, Response> {
        Ok(Headers::new())
    }

    /// The vendor's way to say a status that the engine chose: a 405, or an injected fault.
    fn error(status: StatusCode, message: String) -> Self::Error;

    /// Puts a refusal in the vendor's envelope, with its reason.
    fn render(error: Self::Error, call: &Call<'_>) -> Response;

    /// Adds what every answer of the vendor carries.
    fn finish(response: Response, _call: &Call<'_>) -> Response {
        response
    }
}
