//! From a path to a vendor's route, or to the nearest one.

use std::collections::BTreeMap;

use http::Method;
use percent_encoding::percent_decode_str;

use crate::framework::RouteInfo;

#[derive(Default)]
pub(super) struct Router {
    by_path: matchit::Router<usize>,
    resources: Vec<Resource>,
}

/// One path, and the routes on it.
pub(super) struct Resource {
    pub(super) path: String,
    /// An index into the registry's vendors.
    pub(super) vendor: usize,
    /// Each method, with an index into the vendor's routes.
    routes: Vec<(Method, usize)>,
}

pub(super) struct RouteMatch {
    pub(super) resource: &'static Resource,
    /// An index into the vendor's routes, unless the path does not take the method.
    pub(super) index: Option<usize>,
    /// Each `{name}` of the path, decoded.
    pub(super) params: Vec<(&'static str, String)>,
}

impl Resource {
    pub(super) fn route(&self, method: &Method) -> Option<usize> {
        self.routes.iter().find(|(taken, _)| taken == method).map(|(_, index)| *index)
    }

    /// The value of an `Allow` header.
    pub(super) fn methods(&self) -> String {
        self.routes.iter().map(|(method, _)| method.as_str()).collect::<Vec<_>>().join(", ")
    }
}

impl Router {
    pub(super) fn add(&mut self, vendor: usize, routes: &[RouteInfo]) {
        let mut by_path: BTreeMap<String, Vec<(Method, usize)>> = BTreeMap::new();
        for (index, route) in routes.iter().enumerate() {
            for path in route.paths() {
                let on_path = by_path.entry(path).or_default();
                let is_free = on_path.iter().all(|(taken, _)| *taken != route.method);
                debug_assert!(is_free, "another route has the path of {}", route.operation);
                on_path.push((route.method.clone(), index));
            }
        }
        for (path, routes) in by_path {
            let inserted = self.by_path.insert(&path, self.resources.len());
            debug_assert!(inserted.is_ok(), "{path}: {inserted:?}");
            self.resources.push(Resource { path, vendor, routes });
        }
    }

    pub(super) fn find(&'static self, method: &Method, path: &str) -> Option<RouteMatch> {
        let found = self.by_path.at(path).ok()?;
        let decoded = |(name, value): (&'static str, &str)| {
            let value = percent_decode_str(value).decode_utf8_lossy();
            (!value.is_empty()).then(|| (name, value.into_owned()))
        };
        let params = found.params.iter().map(decoded).collect::<Option<_>>()?;
        let resource = &self.resources[*found.value];
        Some(RouteMatch { resource, index: resource.route(method), params })
    }

    /// The route that a path most resembles, among one vendor's or all, and whether it is close
    /// enough for the difference to be a misspelling.
    pub(super) fn nearest(&self, path: &str, vendor: Option<usize>) -> Option<(&Resource, bool)> {
        const MISSPELLING: usize = 4;
        // Cut short, as the comparison's cost grows with the length of what a client sent.
        let sent: Vec<&str> =
            path.split('/').take(12).map(|part| &part[..part.floor_char_boundary(32)]).collect();
        let candidates = self
            .resources
            .iter()
            .filter(|resource| vendor.is_none_or(|only| resource.vendor == only));
        let measured = candidates.map(|resource| (resource, distance(&sent, &resource.path)));
        let (resource, distance) = measured.min_by_key(|(_, distance)| *distance)?;
        Some((resource, distance <= MISSPELLING))
    }

    /// Whether some route starts with the same segment.
    #[cfg(feature = "wiremock")]
    pub(super) fn shares_root(&self, path: &str) -> bool {
        self.resources
            .iter()
            .any(|resource| resource.path.split('/').nth(1) == path.split('/').nth(1))
    }
}

/// An edit distance by segments, in which a parameter matches anything at a small cost.
fn distance(sent: &[&str], route: &str) -> usize {
    const GAP: usize = 10;
    const PARAMETER: usize = 3;
    let mut costs: Vec<usize> = (0..=sent.len()).map(|count| count * GAP).collect();
    for segment in route.split('/') {
        let mut diagonal = costs[0];
        costs[0] += GAP;
        for (index, part) in sent.iter().enumerate() {
            let swap = match segment {
                _ if segment == *part => 0,
                _ if segment.starts_with('{') => PARAMETER,
                _ => 1 + GAP * strsim::levenshtein(segment, part) / segment.len().max(part.len()),
            };
            let best = (diagonal + swap).min(costs[index].min(costs[index + 1]) + GAP);
            diagonal = std::mem::replace(&mut costs[index + 1], best);
        }
    }
    costs[sent.len()]
}
