//! One row of a vendor's route table.

use http::Method;

use super::call::Call;
use super::keyring::Access;
use super::response::Response;

/// Takes the vendor's store. `E` is the vendor's error.
pub(crate) type Handler<S, E> = fn(&mut S, &Call<'_>) -> Result<Response, E>;

pub(crate) struct Route<S, E> {
    pub(crate) info: RouteInfo,
    pub(crate) handler: Handler<S, E>,
}

pub(crate) struct RouteInfo {
    /// Unique within the vendor, such as `create_fees`.
    pub(crate) operation: String,
    pub(crate) method: Method,
    /// `{name}` matches a segment. `(a|b)` matches either text, and the first is the usual one.
    pattern: String,
    /// `None` for a token route, which takes no credentials and has no rate limit.
    pub(crate) needs: Option<Access>,
}

impl<S, E> Route<S, E> {
    pub(crate) fn read(
        operation: impl Into<String>,
        method: Method,
        pattern: impl Into<String>,
        handler: Handler<S, E>,
    ) -> Self {
        let (operation, pattern) = (operation.into(), pattern.into());
        Self { info: RouteInfo { operation, method, pattern, needs: Some(Access::Read) }, handler }
    }

    pub(crate) fn write(
        operation: impl Into<String>,
        method: Method,
        pattern: impl Into<String>,
        handler: Handler<S, E>,
    ) -> Self {
        Self::read(operation, method, pattern, handler).needing(Some(Access::Write))
    }

    pub(crate) fn token(
        operation: impl Into<String>,
        pattern: impl Into<String>,
        handler: Handler<S, E>,
    ) -> Self {
        Self::read(operation, Method::POST, pattern, handler).needing(None)
    }

    fn needing(mut self, access: Option<Access>) -> Self {
        self.info.needs = access;
        self
    }
}

impl RouteInfo {
    /// Every path that the pattern stands for, the usual one first.
    pub(crate) fn paths(&self) -> Vec<String> {
        spellings(&self.pattern)
    }
}

fn spellings(pattern: &str) -> Vec<String> {
    let group =
        pattern.split_once('(').and_then(|(before, rest)| Some((before, rest.split_once(')')?)));
    let Some((before, (choices, after))) = group else {
        return vec![pattern.to_owned()];
    };
    let endings = spellings(after);
    choices
        .split('|')
        .flat_map(|choice| endings.iter().map(move |ending| [before, choice, ending].concat()))
        .collect()
}
