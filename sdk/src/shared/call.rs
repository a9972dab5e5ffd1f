//! An operation that has not started yet.

use std::fmt;
use std::future::{Future, IntoFuture};
use std::pin::Pin;

use super::error::{Error, Result};
use super::response::Response;

/// The future behind everything that can be awaited.
pub(crate) type CallFuture<T> = Pin<Box<dyn Future<Output = Result<T>> + Send>>;

/// An operation that runs when awaited, and gives a `Result<T>`.
///
/// It borrows nothing, so it can be spawned through [`IntoFuture::into_future`]. Dropping a write
/// that has started leaves its outcome unknown.
#[must_use = "a call does nothing until it is awaited"]
pub struct Call<T>(CallFuture<Response<T>>);

impl<T: Send + 'static> Call<T> {
    /// Wraps an operation of any number of requests, whose response is that of the last.
    pub(crate) fn new(run: impl Future<Output = Result<Response<T>>> + Send + 'static) -> Self {
        Self(Box::pin(run))
    }

    /// Runs the operation, and gives the status and headers along with the result.
    pub fn with_response(self) -> impl Future<Output = Result<Response<T>>> + Send + 'static {
        self.0
    }

    pub(crate) fn map<U: Send + 'static>(
        self,
        convert: impl FnOnce(T) -> U + Send + 'static,
    ) -> Call<U> {
        Call::new(async move { Ok(self.0.await?.map(convert)) })
    }

    pub(crate) fn map_err(self, convert: fn(Error) -> Error) -> Self {
        Self::new(async move { self.0.await.map_err(convert) })
    }
}

impl<T: Send + 'static> IntoFuture for Call<T> {
    type Output = Result<T>;
    type IntoFuture = CallFuture<T>;

    fn into_future(self) -> CallFuture<T> {
        Box::pin(async move { self.0.await.map(Response::into_body) })
    }
}

/// Lets a request be awaited, given its private `fn call(&self) -> Call<$output>`. Any generic
/// parameters come first, in square brackets.
macro_rules! awaitable {
    ([$($generics:tt)*] $request:ty => $output:ty) => {
        impl<$($generics)*> $request {
            /// Sends the request, and gives the status and headers along with the result.
            pub fn with_response(
                self,
            ) -> impl Future<Output = $crate::shared::error::Result<$crate::shared::response::Response<$output>>> + Send + 'static {
                self.call().with_response()
            }
        }

        impl<$($generics)*> IntoFuture for $request {
            type Output = $crate::shared::error::Result<$output>;
            type IntoFuture = $crate::shared::call::CallFuture<$output>;

            fn into_future(self) -> Self::IntoFuture {
                self.call().into_future()
            }
        }
    };
    ($request:ty => $output:ty) => {
        $crate::shared::call::awaitable!([] $request => $output);
    };
}

pub(crate) use awaitable;

impl<T> fmt::Debug for Call<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Call").finish_non_exhaustive()
    }
}
