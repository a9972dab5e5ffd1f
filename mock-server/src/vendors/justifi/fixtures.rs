//! The `justifi` section of a fixtures file: sub accounts, and configurations as a GET returns them.

use serde::Deserialize;

use super::JustiFi;
use super::fee_type::FeeType;
use super::model::{CURRENCY, Configuration, RECORD_TYPE, Record, SubAccount};
use super::seed::PLATFORM_ACCOUNT;
use super::time::Time;
use crate::json::{Amount, Json, Object, Problem};
use crate::kit::{CredentialFixtures, CredentialUse};

/// A key this few edits from a documented one is a slip, and not a field that JustiFi added.
const TYPO_DISTANCE: usize = 2;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Fixtures {
    sub_accounts: Vec<Json>,
    fee_configurations: Vec<Json>,
    credentials: CredentialFixtures,
}

impl Fixtures {
    pub(super) fn add_to(self, justifi: &mut JustiFi, now: Time) -> Result<(), Problem> {
        let usable = [CredentialUse::Tokens, CredentialUse::Clients];
        justifi.keyring.add_fixtures(self.credentials.only(&usable)?)?;
        for (index, account) in self.sub_accounts.iter().enumerate() {
            add_sub_account(justifi, account)
                .map_err(|problem| problem.within(format!("sub_accounts[{index}]")))?;
        }
        for (index, saved) in self.fee_configurations.iter().enumerate() {
            add_configuration(justifi, saved, now)
                .map_err(|problem| problem.within(format!("fee_configurations[{index}]")))?;
        }
        Ok(())
    }
}

/// Of a saved sub account, the fee routes show only the two ids, so the rest is not kept.
fn add_sub_account(justifi: &mut JustiFi, saved: &Json) -> Result<(), Problem> {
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

fn add_configuration(justifi: &mut JustiFi, saved: &Json, now: Time) -> Result<(), Problem> {
    let mut add = |data| justifi.load(read_record(justifi, data, now)?);
    match (saved.get("data"), saved.get("type").map(Json::as_str)) {
        (None, _) => add(saved),
        (Some(data), None | Some(Some(RECORD_TYPE))) => {
            add(data).map_err(|problem| problem.within("data"))
        }
        (Some(_), Some(_)) => Err(Problem::at("type", format!("expected {RECORD_TYPE:?}"))),
    }
}

fn read_record(justifi: &JustiFi, data: &Json, now: Time) -> Result<Record, Problem> {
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

fn text(value: &Json) -> Result<String, String> {
    let text = value.as_str().filter(|text| !text.is_empty());
    Ok(text.ok_or("expected a string that is not empty")?.to_owned())
}

fn cents(value: &Json) -> Result<i64, String> {
    Ok(value.as_integer().ok_or("expected a whole number of cents")?)
}

fn time(value: &Json) -> Result<Time, String> {
    value.as_str().and_then(Time::parse).ok_or_else(|| format!("expected {}", Time::EXPECTED))
}

type Reader<T> = fn(&Json) -> Result<T, String>;

/// An object whose documented fields are taken out one by one.
struct Fields {
    left: Object,
    absent: Vec<&'static str>,
}

impl Fields {
    fn of(value: &Json) -> Result<Self, Problem> {
        let members = value.as_object().ok_or_else(|| Problem::new("expected a JSON object"))?;
        Ok(Self { left: members.clone(), absent: Vec::new() })
    }

    fn optional<T>(&mut self, name: &'static str, read: Reader<T>) -> Result<Option<T>, Problem> {
        match self.left.shift_remove(name) {
            Some(Json::Null) => Ok(None),
            Some(value) => read(&value).map(Some).map_err(|cause| Problem::at(name, cause)),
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
        let is_given = self.left.contains_key("platform_account_id");
        let given = self.optional("platform_account_id", text)?;
        Ok(if is_given { given } else { default() })
    }

    /// What is left, unless some of it looks like a misspelling of a field that is absent.
    fn others(self) -> Result<Object, Problem> {
        for key in self.left.keys() {
            let is_meant = |name: &&&str| {
                name.starts_with(key.as_str()) || strsim::osa_distance(key, name) <= TYPO_DISTANCE
            };
            if let Some(name) = self.absent.iter().find(is_meant) {
                return Err(Problem::at(key, format!("unknown field; did you mean `{name}`?")));
            }
        }
        Ok(self.left)
    }
}
