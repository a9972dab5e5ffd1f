//! What the targets in `fuzz/` need of the crate's insides. No normal build has this module.

use std::sync::Arc;

use bytes::Bytes;
use rust_decimal::Decimal;

use crate::kit::Request;
use crate::{Builder, Error};

/// A server's engine, with no socket in front of it.
pub struct Engine(Arc<crate::engine::Engine>);

/// What the engine answered. Delays and connection faults are not carried out.
#[derive(Debug)]
pub struct Answer {
    /// The HTTP status.
    pub status: u16,
    /// The whole body.
    pub body: Bytes,
    /// What the journal gives as the cause of a refusal or a fault.
    pub reason: Option<String>,
}

impl Engine {
    /// The engine that `builder` would start on loopback.
    pub fn new(builder: &Builder) -> Result<Self, Error> {
        builder.engine(true).map(Self)
    }

    /// Answers one request.
    pub fn handle(&self, request: http::Request<Vec<u8>>) -> Answer {
        let (http::request::Parts { method, uri, headers, .. }, body) = request.into_parts();
        let request =
            Request { method, uri, headers, body: body.into(), oversized: false, secure: false };
        let response = self.0.handle(&request).response;
        Answer { status: response.status.as_u16(), body: response.body, reason: response.reason }
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Engine").finish_non_exhaustive()
    }
}

/// The parser behind every amount and rate.
pub fn parse_decimal(text: &str) -> Option<Decimal> {
    crate::json::parse_decimal(text)
}
