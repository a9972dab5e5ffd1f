//! Addepar requests, which the engine's tests use as their example of a vendor.

use feekit_mock::{DateTime, Sandbox, Utc};
use serde_json::{Value, json};

use crate::client::{Answer, Client};

pub(crate) const FEES: &str = "/api/v1/fees";
pub(crate) const SCHEDULES: &str = "/api/v1/fee_schedules";
pub(crate) const NOW: &str = "2026-02-01T00:00:00Z";

pub(crate) fn time(text: &str) -> DateTime<Utc> {
    text.parse().unwrap()
}

/// A sandbox with no sample data and its clock frozen at [`NOW`], and an Addepar client for it.
pub(crate) fn empty_sandbox() -> (Sandbox, Client) {
    let sandbox = Sandbox::builder().empty().now(time(NOW)).start().unwrap();
    let client = Client::addepar(sandbox.url());
    (sandbox, client)
}

pub(crate) fn fee(name: &str) -> Value {
    json!({"type": "fees", "attributes": {
        "name": name,
        "description": "A flat fee",
        "fee_type": "Custody",
        "fee_structure": "FLAT",
        "flat_fee_amount": 75,
        "flat_fee_apply_to": "BILLABLE_PORTFOLIO",
        "scaling": "EVEN",
        "margin_handling_method": "USE_VALUE",
        "asset_valuation": {"method": "ON_BILL_DATE", "adjustment_type": "NONE", "accrual_type": "NONE"},
    }})
}

pub(crate) fn new_fee(name: &str) -> String {
    json!({"data": fee(name)}).to_string()
}

pub(crate) fn new_schedule(name: &str, fee: &str) -> Value {
    json!({"data": {
        "type": "fee_schedules",
        "attributes": {
            "name": name,
            "currency": "USD",
            "interval": "MONTHLY",
            "billing_period_cycle_start_month": 1,
            "timing": "IN_ARREARS",
            "rounding": "NONE",
        },
        "relationships": {"fees": {"data": [{"type": "fees", "id": fee}]}},
    }})
}

/// A fixtures document of the smallest fees, each named `Fee ID`.
pub(crate) fn fee_fixtures(ids: impl IntoIterator<Item = u64>) -> String {
    let fee = |id| {
        format!(r#"{{"id":"{id}","attributes":{{"name":"Fee {id}","fee_structure":"FLAT"}}}}"#)
    };
    let fees: Vec<String> = ids.into_iter().map(fee).collect();
    format!(r#"{{"addepar":{{"fees":[{}]}}}}"#, fees.join(","))
}

/// The text at `pointer` in each item of a list.
pub(crate) fn column(list: &Value, pointer: &str) -> Vec<String> {
    let cell = |item: &Value| item.pointer(pointer).and_then(Value::as_str).unwrap().to_owned();
    list.as_array().unwrap().iter().map(cell).collect()
}

impl Client {
    /// Gives the new fee's id.
    #[track_caller]
    pub(crate) fn create_fee(&self, name: &str) -> String {
        column(&self.post(FEES, new_fee(name)).expect(201).json()["data"], "/id").remove(0)
    }

    /// The names of the fees on every page, in id order.
    #[track_caller]
    pub(crate) fn fee_names(&self) -> Vec<String> {
        let (mut names, mut next) = (Vec::new(), Some(FEES.to_owned()));
        while let Some(path) = next {
            let page = self.get(&path).expect(200).json();
            names.extend(column(&page["data"], "/attributes/name"));
            next = page["links"]["next"].as_str().map(str::to_owned);
        }
        names
    }

    pub(crate) fn refresh_addepar_token(&self) -> Answer {
        let form = "grant_type=refresh_token&refresh_token=sandbox-refresh-token\
                    &client_id=sandbox-client&client_secret=sandbox-secret";
        self.header("content-type", "application/x-www-form-urlencoded")
            .post("/api/public/oauth2/token", form)
    }

    /// A client with a newly issued Addepar token.
    pub(crate) fn with_issued_token(&self) -> Self {
        self.bearer(
            self.refresh_addepar_token().expect(200).json()["access_token"].as_str().unwrap(),
        )
    }
}
