//! The `justifi` section of a fixtures file: sub accounts, and configurations as a GET returns them.

use serde::Deserialize;

use super::JustiFi;
use super::fee_type::FeeType;
use super::model::{CURRENCY, Configuration, RECORD_TYPE, Record, SubAccount};
use super::seed::PLATFORM_ACCOUNT;
use super::time::Time;
use crate::framework::{CredentialFixtures, CredentialUse};
use crate::json::{Amount, Document, Json, Object, Problem, Value, for_each_in};

/// A key this few edits from a documented one is a slip, and not a field that JustiFi added.
const TYPO_DISTANCE: usize = 2;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    sub_accounts: Vec<Document<'static>>,
    fee_configurations: Vec<Document<'static>>,
    credentials: CredentialFixtures,
}

impl Fixtures {
    pub(super) fn add_to(self, justifi: &mut JustiFi, now: Time) -> Result<(), Problem> {
        let usable = [CredentialUse::Tokens, CredentialUse::Clients];
        justifi.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for_each_in("sub_accounts", &self.sub_accounts, |saved| {
            add_sub_account(justifi, saved.root())
        })?;
        for_each_in("fee_configurations", &self.fee_configurations, |saved| {
            add_configuration(justifi, saved.root(), now)
        })
    }
}

/// Of a saved sub account, the fee routes show only the two ids, so the rest is not kept.
fn add_sub_account(justifi: &mut JustiFi, saved: Value<'_>) -> Result<(), Problem> {
    let mut fields = Fields::of(saved.get("data").unwrap_or(saved))?;
    let id = fields.required("id", text)?;
    let platform_account_id = fields.platform(|| Some(PLATFORM_ACCOUNT.to_owned()))?;
    fields.others()?;
    if justifi.sub_accounts.contains_key(&id) {
        return Err(Problem::at("id", format!("the id {id:?} is already taken")));
    }
    justifi.sub_accounts.insert(id, SubAccount { platform_account_id });
    Ok(())
}

fn add_configuration(justifi: &mut JustiFi, saved: Value<'_>, now: Time) -> Result<(), Problem> {
    let mut add = |data| justifi.load(read_record(justifi, data, now)?);
    let Some(data) = saved.get("data") else { return add(saved) };
    match saved.get("type").map(Value::as_str) {
        None | Some(Some(RECORD_TYPE)) => add(data).map_err(|problem| problem.within("data")),
        Some(_) => Err(Problem::at("type", format!("expected {RECORD_TYPE:?}"))),
    }
}

fn read_record(justifi: &JustiFi, data: Value<'_>, now: Time) -> Result<Record, Problem> {
    let mut fields = Fields::of(data)?;
    let account_id = fields.required("account_id", text)?;
    let configuration = Configuration {
        id: fields.required("id", text)?,
        platform_account_id: fields.platform(|| justifi.platform_of(&account_id))?,
        account_id,
        fee_type: fields.required("fee_type", |name| {
            FeeType::parse(&text(name)?).map_err(|error| error.to_string())
        })?,
        variable_rate: fields.required("variable_rate", |rate| {
            Ok(Amount(rate.as_decimal().ok_or("expected a number of at most 28 digits")?))
        })?,
        transaction_fee_cents: fields.optional("transaction_fee_cents", cents)?.unwrap_or(0),
        transaction_fee_currency: fields
            .optional("transaction_fee_currency", text)?
            .unwrap_or_else(|| CURRENCY.to_owned()),
        fee_cap_cents: fields.optional("fee_cap_cents", cents)?,
        effective_start: fields.optional("effective_start", time)?.unwrap_or(now),
        effective_end: fields.optional("effective_end", time)?,
    };
    Ok(Record { configuration, other_fields: fields.others()? })
}

fn text(value: Value<'_>) -> Result<String, String> {
    let text = value.as_str().filter(|text| !text.is_empty());
    Ok(text.ok_or("expected a string that is not empty")?.to_owned())
}

fn cents(value: Value<'_>) -> Result<i64, String> {
    Ok(value.as_integer().ok_or("expected a whole number of cents")?)
}

fn time(value: Value<'_>) -> Result<Time, String> {
    value.as_str().and_then(Time::parse).ok_or_else(|| format!("expected {}", Time::EXPECTED))
}

type Reader<T> = fn(Value<'_>) -> Result<T, String>;

/// An object whose documented fields are read one by one.
struct Fields<'a> {
    object: Value<'a>,
    absent: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    fn of(object: Value<'a>) -> Result<Self, Problem> {
        let fields = object.is_object().then(|| Self { object, absent: Vec::new() });
        fields.ok_or_else(|| Problem::new("expected a JSON object"))
    }

    fn optional<T>(&mut self, name: &'static str, read: Reader<T>) -> Result<Option<T>, Problem> {
        match self.object.get_nullable(name) {
            Some(value) if value.is_null() => Ok(None),
            Some(value) => read(value).map(Some).map_err(|cause| Problem::at(name, cause)),
            None => {
                self.absent.push(name);
                Ok(None)
            }
        }
    }

    fn required<T>(&mut self, name: &'static str, read: Reader<T>) -> Result<T, Problem> {
        self.optional(name, read)?.ok_or_else(|| Problem::new(format!("missing field `{name}`")))
    }

    /// A `platform_account_id` of null stays null. Only an absent one gets the default.
    fn platform(
        &mut self,
        default: impl FnOnce() -> Option<String>,
    ) -> Result<Option<String>, Problem> {
        let is_given = self.object.get_nullable("platform_account_id").is_some();
        let given = self.optional("platform_account_id", text)?;
        Ok(if is_given { given } else { default() })
    }

    /// What is left, unless some of it looks like a misspelling of a field that is absent.
    fn others(self) -> Result<Object, Problem> {
        let left = Json::object_of(self.object.unread_members());
        for key in left.keys() {
            let is_meant = |name: &&&str| {
                name.starts_with(key.as_str()) || strsim::osa_distance(key, name) <= TYPO_DISTANCE
            };
            if let Some(name) = self.absent.iter().find(is_meant) {
                return Err(Problem::at(key, format!("unknown field; did you mean `{name}`?")));
            }
        }
        Ok(left)
    }
}
