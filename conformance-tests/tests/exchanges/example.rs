//! The files in `exchanges/`.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use feekit_conformance::{Json, json};
use serde::Deserialize;

use crate::deviation::Deviation;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Example {
    #[serde(rename = "example")]
    pub(crate) title: String,
    #[serde(default, rename = "note")]
    _note: String,
    #[serde(default)]
    pub(crate) setup: Vec<Step>,
    pub(crate) request: Request,
    pub(crate) answer: Answer,
    #[serde(default)]
    pub(crate) sandbox_differs: Vec<Deviation>,
    #[serde(default)]
    pub(crate) sdk_differs: Vec<Deviation>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    Settings(Json),
    Clock(String),
    Fixtures(Json),
    Request(Request),
    /// Another file's setup and request.
    Exchange(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Request {
    pub(crate) method: String,
    pub(crate) path: String,
    #[serde(default)]
    pub(crate) headers: BTreeMap<String, String>,
    pub(crate) body: Option<Json>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Answer {
    pub(crate) status: u16,
    #[serde(default)]
    pub(crate) headers: BTreeMap<String, String>,
    pub(crate) body: Option<Json>,
}

fn folder(vendor: &str) -> PathBuf {
    PathBuf::from_iter([env!("CARGO_MANIFEST_DIR"), "exchanges", vendor])
}

pub(crate) fn names(vendor: &str) -> Vec<String> {
    let files = fs::read_dir(folder(vendor)).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> =
        files.filter_map(|file| Some(file.to_str()?.strip_suffix(".json")?.to_owned())).collect();
    names.sort();
    names
}

impl Example {
    /// `url` is that of the server, and takes the place of `{url}`.
    pub(crate) fn load(vendor: &str, name: &str, url: &str) -> Self {
        let file = folder(vendor).join(format!("{name}.json"));
        let text =
            fs::read_to_string(&file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        serde_json::from_str(&text.replace("{url}", url))
            .unwrap_or_else(|error| panic!("{}: {error}", file.display()))
    }
}

/// An example's headers and body as one value, to compare and for deviations to point into.
pub(crate) fn printed(headers: &BTreeMap<String, String>, body: Option<&Json>) -> Json {
    let headers = headers.iter().map(|(name, value)| (name.clone(), value.into()));
    json!({ "headers": Json::Object(headers.collect()), "body": body })
}

/// The same for a real message, with only the headers that the example names.
pub(crate) fn seen(
    named: &BTreeMap<String, String>,
    headers: &feekit::http::HeaderMap,
    body: &str,
) -> Json {
    let value = |name| Some(headers.get(name)?.to_str().unwrap().to_owned());
    let headers = named.keys().filter_map(|name| Some((name.clone(), value(name)?))).collect();
    let body = (!body.is_empty()).then(|| body.parse().unwrap_or_else(|_| body.into()));
    printed(&headers, body.as_ref())
}
