//! A vendor with its types erased, so that the engine can hold any number of them.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use http::{Method, StatusCode};

use crate::json::{Problem, decode};
use crate::kit::listing::{Page, PageQuery};
use crate::kit::{About, Call, Limiter, Response, Route, StoredTable, Transactional, Vendor};

pub(crate) struct RouteInfo<'a> {
    pub(crate) operation: &'static str,
    pub(crate) method: &'a Method,
    pub(crate) pattern: &'a str,
}

pub(crate) trait HostedVendor: Send + Sync {
    fn about(&self) -> &'static About;
    fn routes(&self) -> Vec<RouteInfo<'_>>;
    fn duplicate(&self) -> Box<dyn HostedVendor>;

    /// Takes a call through auth, the rate limit and the handler of the route at `index`.
    fn serve(&mut self, index: usize, call: &Call<'_>) -> Response;
    /// Answers with a status that the engine chose, in the vendor's envelope.
    fn refuse(&self, status: StatusCode, message: String, call: &Call<'_>) -> Response;

    /// The name and title of each.
    fn collections(&self) -> Vec<(&'static str, &'static str)>;
    fn page(&self, collection: &str, query: &PageQuery<'_>) -> Result<Page, Problem>;

    fn tables(&mut self) -> Vec<(&'static str, &mut dyn StoredTable)>;
    fn commit(&mut self);
    fn roll_back(&mut self);
    fn restore(&mut self) -> Result<(), Problem>;
    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem>;
    fn add_fixtures(&mut self, section: &str, now: DateTime<Utc>) -> Result<(), Problem>;
}

/// A vendor with no records.
pub(crate) fn host<V: Vendor>() -> Box<dyn HostedVendor> {
    Box::new(Hosted {
        state: V::default(),
        limiter: Limiter::default(),
        routes: V::routes().into(),
    })
}

#[derive(Clone)]
struct Hosted<V: Vendor> {
    state: V,
    limiter: Limiter,
    routes: Arc<[Route<V>]>,
}

impl<V: Vendor> Hosted<V> {
    fn admit_and_handle(&mut self, index: usize, call: &Call<'_>) -> Result<Response, Response> {
        let route = &self.routes[index];
        let mut quota_headers = Vec::new();
        if let Some(needs) = route.needs {
            if call.settings.auth {
                self.state.authorize(call, needs).map_err(|error| V::render(error, call))?;
            }
            if call.settings.rate_limits {
                quota_headers = V::throttle(&mut self.limiter, call)?;
            }
        }
        let mut response =
            (route.handler)(&mut self.state, call).unwrap_or_else(|error| V::render(error, call));
        response.headers.append(&mut quota_headers);
        Ok(response)
    }

    fn each_table(&mut self, action: fn(&mut dyn Transactional)) {
        self.state.tables().into_iter().for_each(|(_, table)| action(table));
        self.state.indexes().into_iter().for_each(action);
    }
}

impl<V: Vendor> HostedVendor for Hosted<V> {
    fn about(&self) -> &'static About {
        V::ABOUT
    }

    fn routes(&self) -> Vec<RouteInfo<'_>> {
        let routes = self.routes.iter();
        routes
            .map(|route| RouteInfo {
                operation: route.operation,
                method: &route.method,
                pattern: &route.pattern,
            })
            .collect()
    }

    fn duplicate(&self) -> Box<dyn HostedVendor> {
        Box::new(self.clone())
    }

    fn serve(&mut self, index: usize, call: &Call<'_>) -> Response {
        let (Ok(response) | Err(response)) = self.admit_and_handle(index, call);
        V::finish(response, call)
    }

    fn refuse(&self, status: StatusCode, message: String, call: &Call<'_>) -> Response {
        V::finish(V::render(V::error(status, message), call), call)
    }

    fn collections(&self) -> Vec<(&'static str, &'static str)> {
        V::COLLECTIONS.iter().map(|collection| (collection.name, collection.title)).collect()
    }

    fn page(&self, name: &str, query: &PageQuery<'_>) -> Result<Page, Problem> {
        let Some(collection) = V::COLLECTIONS.iter().find(|known| known.name == name) else {
            let known =
                V::COLLECTIONS.iter().map(|known| known.name).collect::<Vec<_>>().join(", ");
            return Err(Problem::new(format!("unknown collection {name:?}; use one of {known}")));
        };
        (collection.page)(&self.state, query)
    }

    fn tables(&mut self) -> Vec<(&'static str, &mut dyn StoredTable)> {
        self.state.tables()
    }

    fn commit(&mut self) {
        self.each_table(|table| table.commit());
    }

    fn roll_back(&mut self) {
        self.each_table(|table| table.roll_back());
    }

    fn restore(&mut self) -> Result<(), Problem> {
        self.state.restore()
    }

    fn seed(&mut self, sample_data: bool, now: DateTime<Utc>) -> Result<(), Problem> {
        self.state.seed(sample_data, now)
    }

    fn add_fixtures(&mut self, section: &str, now: DateTime<Utc>) -> Result<(), Problem> {
        self.state.add_fixtures(decode(section)?, now)
    }
}
