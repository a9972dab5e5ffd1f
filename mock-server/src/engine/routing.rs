//! From a path to a vendor's route, or to the nearest one.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use http::Method;
use percent_encoding::percent_decode_str;

use crate::vendors::VENDORS;

pub(crate) static ROUTES: LazyLock<Routes> = LazyLock::new(Routes::new);

pub(crate) struct Routes {
    router: matchit::Router<usize>,
    resources: Vec<Resource>,
}

/// One path, and the routes on it.
pub(crate) struct Resource {
    pub(crate) path: String,
    /// An index into [`VENDORS`].
    pub(crate) vendor: usize,
    endpoints: Vec<Endpoint>,
}

pub(crate) struct Endpoint {
    method: Method,
    pub(crate) operation: &'static str,
    /// An index into the vendor's routes.
    pub(crate) route: usize,
}

impl Resource {
    pub(crate) fn endpoint(&self, method: &Method) -> Option<&Endpoint> {
        self.endpoints.iter().find(|endpoint| endpoint.method == method)
    }

    /// The value of an `Allow` header.
    pub(crate) fn methods(&self) -> String {
        self.endpoints
            .iter()
            .map(|endpoint| endpoint.method.as_str())
            .collect::<Vec<_>>()
            .join(", ")
    }
}

pub(crate) type Params<'a> = Vec<(&'a str, Cow<'a, str>)>;

impl Routes {
    fn new() -> Self {
        let mut by_path: BTreeMap<String, Resource> = BTreeMap::new();
        for (vendor, hosted) in VENDORS.iter().enumerate() {
            for (route, info) in hosted.routes().iter().enumerate() {
                for path in spellings(info.pattern) {
                    let resource = by_path.entry(path.clone()).or_insert(Resource {
                        path,
                        vendor,
                        endpoints: Vec::new(),
                    });
                    resource.endpoints.push(Endpoint {
                        method: info.method.clone(),
                        operation: info.operation,
                        route,
                    });
                }
            }
        }
        let resources: Vec<Resource> = by_path.into_values().collect();
        let mut router = matchit::Router::new();
        for (index, resource) in resources.iter().enumerate() {
            let inserted = router.insert(&resource.path, index);
            debug_assert!(inserted.is_ok(), "{}: {inserted:?}", resource.path);
        }
        Self { router, resources }
    }

    pub(crate) fn find<'a>(&'a self, path: &'a str) -> Option<(&'a Resource, Params<'a>)> {
        let found = self.router.at(path).ok()?;
        let params = found
            .params
            .iter()
            .map(|(name, value)| (name, percent_decode_str(value).decode_utf8_lossy()));
        let params: Params<'a> = params.collect();
        params
            .iter()
            .all(|(_, value)| !value.is_empty())
            .then(|| (&self.resources[*found.value], params))
    }

    /// The route that a mistyped or unimplemented path most resembles.
    pub(crate) fn nearest(&self, path: &str) -> Option<&Resource> {
        // Cut short, as the comparison's cost grows with the length of what a client sent.
        let sent: Vec<&str> =
            path.split('/').take(12).map(|part| &part[..part.floor_char_boundary(32)]).collect();
        self.resources.iter().min_by_key(|resource| distance(&sent, &resource.path))
    }

    /// Whether some route starts with the same segment.
    #[cfg(feature = "wiremock")]
    pub(crate) fn shares_root(&self, path: &str) -> bool {
        self.resources.iter().any(|resource| same_root(&resource.path, path))
    }
}

pub(crate) fn same_root(one: &str, other: &str) -> bool {
    one.split('/').nth(1) == other.split('/').nth(1)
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

/// Every path that a pattern's `(a|b)` groups stand for, the usual one first.
pub(crate) fn spellings(pattern: &str) -> Vec<String> {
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

/// Whether a pattern could fit a path, which has no query and no sandbox prefix.
pub(crate) fn is_path_pattern(pattern: &str) -> bool {
    pattern.starts_with(['/', '*']) && !pattern.starts_with("/s/") && !pattern.contains('?')
}

/// Whether `text` fits `pattern`, in which `*` matches any text.
pub(crate) fn matches_wildcard(pattern: &str, text: &str) -> bool {
    let Some((head, rest)) = pattern.split_once('*') else {
        return pattern == text;
    };
    let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = text.strip_prefix(head).and_then(|text| text.strip_suffix(tail));
    between
        .and_then(|text| {
            middle.split('*').try_fold(text, |text, part| Some(text.split_once(part)?.1))
        })
        .is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_routes_claim_one_method_and_path() {
        for resource in &ROUTES.resources {
            let methods: std::collections::HashSet<_> =
                resource.endpoints.iter().map(|endpoint| &endpoint.method).collect();
            assert_eq!(methods.len(), resource.endpoints.len(), "{}", resource.path);
        }
    }

    #[test]
    fn wildcards_match_any_text() {
        for (pattern, text, expected) in [
            ("/a", "/a", true),
            ("/a", "/a/b", false),
            ("/a/*", "/a/b/c", true),
            ("/a*a", "/a", false),
            ("*/b/*/d", "/a/b/c/d", true),
            ("*c*b*", "/a/b/c", false),
        ] {
            assert_eq!(matches_wildcard(pattern, text), expected, "{pattern} {text}");
        }
    }
}
