//! One filter of a search: an operator and its operands, read once and tried on each record.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::field::{Field, Key};
use super::words::Words;
use crate::vendors::hubspot::associations::rules::direction_named;
use crate::vendors::hubspot::errors::ApiError;
use crate::vendors::hubspot::objects::models::records::RecordKey;
use crate::vendors::hubspot::objects::models::types::{ObjectType, is_object_type};
use crate::vendors::hubspot::objects::views::Values;
use crate::vendors::hubspot::store::HubSpot;
use crate::vendors::hubspot::wire::body::{Members, Node};
use crate::vendors::hubspot::wire::ids::parse_id;

#[derive(Clone, Copy)]
enum Operator {
    Compare(fn(Ordering) -> bool),
    Between,
    In(bool),
    Has(bool),
    Contains(bool),
}

const OPERATORS: [(&str, Operator); 13] = [
    ("EQ", Operator::Compare(Ordering::is_eq)),
    ("NEQ", Operator::Compare(Ordering::is_ne)),
    ("LT", Operator::Compare(Ordering::is_lt)),
    ("LTE", Operator::Compare(Ordering::is_le)),
    ("GT", Operator::Compare(Ordering::is_gt)),
    ("GTE", Operator::Compare(Ordering::is_ge)),
    ("BETWEEN", Operator::Between),
    ("IN", Operator::In(true)),
    ("NOT_IN", Operator::In(false)),
    ("HAS_PROPERTY", Operator::Has(true)),
    ("NOT_HAS_PROPERTY", Operator::Has(false)),
    ("CONTAINS_TOKEN", Operator::Contains(true)),
    ("NOT_CONTAINS_TOKEN", Operator::Contains(false)),
];

pub(super) enum Filter<'a> {
    Compare { field: Field<'a>, holds: fn(Ordering) -> bool, operand: Key },
    Between { field: Field<'a>, low: Key, high: Key },
    In { field: Field<'a>, members: BTreeSet<Key>, wanted: bool },
    Has { field: Field<'a>, wanted: bool },
    Contains { field: Field<'a>, words: Words, wanted: bool },
    LinkedTo(RecordKey),
}

impl<'a> Filter<'a> {
    pub(super) fn read(
        node: Node<'_>,
        kind: ObjectType,
        hubspot: &'a HubSpot,
    ) -> Result<Self, ApiError> {
        let members = node.object("Filter")?;
        let essentials = ["propertyName", "operator"];
        let [name, operator] = members.required(essentials).map_err(|_| {
            node.invalid(&format!(
                "Cannot build Filter, some of required attributes are not set [{}]",
                members.absent(&essentials).join(", ")
            ))
        })?;
        let (name, chosen) = (name.text()?, operator.choice(&OPERATORS)?);
        let operands = Operands { node, members, operator: operator.text()? };
        if let Some(object) = name.strip_prefix("associations.") {
            return Self::linked_to(kind, object, &operands);
        }

        let field = Field::named(name, kind, hubspot)?;
        Ok(match chosen {
            Operator::Compare(holds) => {
                Self::Compare { operand: field.operand(operands.one("value")?)?, holds, field }
            }
            Operator::Between => Self::Between {
                low: field.operand(operands.one("value")?)?,
                high: field.operand(operands.one("highValue")?)?,
                field,
            },
            Operator::In(wanted) => {
                let members = operands.many()?.into_iter().map(|text| field.member(text));
                Self::In { members: members.collect::<Result<_, _>>()?, wanted, field }
            }
            Operator::Has(_) if operands.members.get("value").is_some() => {
                return Err(operands.complaint("does not take a value"));
            }
            Operator::Has(wanted) => Self::Has { field, wanted },
            Operator::Contains(wanted) => {
                let words = Words::new(&field.fold_case(operands.one("value")?));
                Self::Contains { field, words, wanted }
            }
        })
    }

    fn linked_to(from: ObjectType, to: &str, operands: &Operands<'_>) -> Result<Self, ApiError> {
        if !is_object_type(to) {
            return Err(ApiError::unexplained(format!("{to:?} is not a type of object")));
        }
        let kind = direction_named(from.plural(), to)?.to;
        let needs = || ApiError::unexplained("an association filter takes EQ and a record id");
        if operands.operator != "EQ" {
            return Err(needs());
        }
        let id = parse_id(operands.one("value")?).ok_or_else(needs)?;
        Ok(Self::LinkedTo(RecordKey::new(kind, id)))
    }

    /// An unset property matches nothing but `NOT_HAS_PROPERTY`.
    pub(super) fn matches(&self, values: &Values<'_>) -> bool {
        match self {
            Self::Compare { field, holds, operand } => {
                field.key_of(values).is_some_and(|key| holds(key.cmp(operand)))
            }
            Self::Between { field, low, high } => {
                field.key_of(values).is_some_and(|key| (low..=high).contains(&&key))
            }
            Self::In { field, members, wanted } => {
                field.key_of(values).is_some_and(|key| members.contains(&key) == *wanted)
            }
            Self::Has { field, wanted } => values.get(field.0).is_some() == *wanted,
            Self::Contains { field, words, wanted } => values
                .get(field.0)
                .is_some_and(|text| words.occur_in(&field.fold_case(&text)) == *wanted),
            Self::LinkedTo(other) => values.hubspot.link(values.key, *other).is_some(),
        }
    }
}

struct Operands<'a> {
    node: Node<'a>,
    members: Members<'a>,
    operator: &'a str,
}

impl<'a> Operands<'a> {
    fn one(&self, name: &'static str) -> Result<&'a str, ApiError> {
        let value = self.members.get(name);
        read_value(value.ok_or_else(|| self.complaint(&format!("requires a {name}")))?)
    }

    fn many(&self) -> Result<Vec<&'a str>, ApiError> {
        let values = self.members.list("values")?.map(read_value).collect::<Result<Vec<_>, _>>()?;
        if values.is_empty() { Err(self.complaint("requires values")) } else { Ok(values) }
    }

    fn complaint(&self, what: &str) -> ApiError {
        self.node.invalid(&format!("operator {} {what}", self.operator))
    }
}

fn read_value(node: Node<'_>) -> Result<&str, ApiError> {
    let value = node.text()?;
    if value.matches('"').count() % 2 == 1 {
        return Err(node.invalid(&format!("Filter value '{value}' has mismatched quotation marks")));
    }
    Ok(value)
}
