//! Records as JSON:API documents.

use std::collections::BTreeSet;
use std::fmt;

use http::StatusCode;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::fees::model::Fee;
use super::schedules::model::{Schedule, ScheduleAttributes};
use super::{Addepar, FEES, INTERNAL_LINKS, Id, MEDIA_TYPE, SCHEDULES};
use crate::framework::{Call, Response};
use crate::json::{Json, Object, object};

/// What a link starts with. Links are relative to the API's root, so they have no host or `/api`.
#[derive(Clone, Copy)]
pub(super) enum LinkRoot {
    V1,
    Internal,
}

impl LinkRoot {
    pub(super) fn for_fee_reads(call: &Call<'_>) -> Self {
        if call.has_quirk(&INTERNAL_LINKS) { Self::Internal } else { Self::V1 }
    }
}

impl fmt::Display for LinkRoot {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::V1 => "/v1",
            Self::Internal => "/public/billing",
        })
    }
}

#[derive(Serialize)]
pub(super) struct Document<D, I> {
    #[serde(skip_serializing_if = "Option::is_none")]
    meta: Option<Json>,
    data: D,
    included: Vec<I>,
    #[serde(skip_serializing_if = "Option::is_none")]
    links: Option<Json>,
}

impl<D, I> Document<D, I> {
    pub(super) fn one(data: D, included: Vec<I>) -> Self {
        Self { meta: None, data, included, links: None }
    }

    pub(super) fn page(meta: Json, data: D, included: Vec<I>, next: Option<String>) -> Self {
        Self {
            meta: Some(meta),
            data,
            included,
            links: Some(object! { "prev" => Json::Null, "next" => next }),
        }
    }

    pub(super) fn ok(&self) -> Response
    where
        Self: Serialize,
    {
        Response::json(StatusCode::OK, MEDIA_TYPE, self)
    }
}

impl<D> Document<D, ()> {
    /// A related list, which is never paged and has no `meta`.
    pub(super) fn related(data: D) -> Self {
        Self { meta: None, ..Self::page(Json::Null, data, Vec::new(), None) }
    }
}

/// The answer of a relationship route.
pub(super) fn identifiers(
    status: StatusCode,
    kind: &str,
    ids: impl IntoIterator<Item = Id>,
) -> Response {
    let data: Json =
        ids.into_iter().map(|id| object! { "id" => id.to_string(), "type" => kind }).collect();
    Response::json(status, MEDIA_TYPE, &object! { "data" => data })
}

/// The answer of a create or a replace: always a list, and without attributes.
pub(super) fn written(status: StatusCode, kind: &str, ids: Vec<Id>) -> Response {
    #[derive(Serialize)]
    struct Written<'a> {
        id: String,
        r#type: &'a str,
        links: Member<String>,
    }
    let item = |id: Id| Written {
        id: id.to_string(),
        r#type: kind,
        links: Member("self", format!("/v1/{kind}/{id}")),
    };
    Response::json(
        status,
        MEDIA_TYPE,
        &Member("data", ids.into_iter().map(item).collect::<Vec<_>>()),
    )
}

/// Each of these fees once, in id order.
pub(super) fn fees(addepar: &Addepar, ids: impl Iterator<Item = Id>) -> Vec<FeeView<'_>> {
    let view = |id: Id| Some(FeeView::new(addepar, id, addepar.fees.get(&id)?, LinkRoot::V1));
    ids.collect::<BTreeSet<Id>>().into_iter().filter_map(view).collect()
}

/// Each of these schedules once, in id order.
pub(super) fn schedules(addepar: &Addepar, ids: impl Iterator<Item = Id>) -> Vec<ScheduleView<'_>> {
    let view = |id: Id| Some(ScheduleView::new(id, addepar.schedules().get(&id)?));
    ids.collect::<BTreeSet<Id>>().into_iter().filter_map(view).collect()
}

#[derive(Serialize)]
pub(super) struct Resource<A> {
    id: String,
    r#type: &'static str,
    attributes: A,
    relationships: Member<Relationship>,
    links: Member<String>,
}

pub(super) type FeeView<'a> = Resource<Option<&'a RawValue>>;
pub(super) type ScheduleView<'a> = Resource<Attributes<'a, ScheduleAttributes>>;

impl<'a> FeeView<'a> {
    pub(super) fn new(addepar: &Addepar, id: Id, fee: &'a Fee, root: LinkRoot) -> Self {
        let own = format!("{root}/{FEES}/{id}");
        let links = RelationshipLinks {
            own: [&own, "/relationships/", SCHEDULES].concat(),
            related: [&own, "/", SCHEDULES].concat(),
        };
        Self {
            id: id.to_string(),
            r#type: FEES,
            attributes: fee.rendered(),
            relationships: relationship(SCHEDULES, Some(links), addepar.schedules_of(id)),
            links: Member("self", own),
        }
    }
}

impl<'a> ScheduleView<'a> {
    pub(super) fn new(id: Id, schedule: &'a Schedule) -> Self {
        Self {
            id: id.to_string(),
            r#type: SCHEDULES,
            attributes: Attributes {
                documented: &schedule.attributes,
                other: &schedule.other_attributes,
            },
            relationships: relationship(FEES, None, schedule.fees.iter().copied()),
            links: Member("self", format!("/v1/{SCHEDULES}/{id}")),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Attributes<'a, A> {
    #[serde(flatten)]
    pub(super) documented: &'a A,
    #[serde(flatten)]
    pub(super) other: &'a Object,
}

#[derive(Serialize)]
struct Relationship {
    #[serde(skip_serializing_if = "Option::is_none")]
    links: Option<RelationshipLinks>,
    data: Vec<Identifier>,
}

#[derive(Serialize)]
struct RelationshipLinks {
    #[serde(rename = "self")]
    own: String,
    related: String,
}

#[derive(Serialize)]
struct Identifier {
    r#type: &'static str,
    id: String,
}

fn relationship(
    kind: &'static str,
    links: Option<RelationshipLinks>,
    ids: impl Iterator<Item = Id>,
) -> Member<Relationship> {
    Member(
        kind,
        Relationship {
            links,
            data: ids.map(|id| Identifier { r#type: kind, id: id.to_string() }).collect(),
        },
    )
}

/// An object with one member.
struct Member<T>(&'static str, T);

impl<T: Serialize> Serialize for Member<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1))?;
        map.serialize_entry(self.0, &self.1)?;
        map.end()
    }
}
