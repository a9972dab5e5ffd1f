//! The journal says what to send, and HubSpot's response does not.

use serde_json::json;

use super::{FEES, start};
use crate::client::assert_contains;

#[test]
fn a_refusal_says_what_to_send_in_the_journal_alone() {
    let (sandbox, client) = start();
    let search = format!("{FEES}/search");
    let link = "/crm/v4/objects/fees/512/associations/quotes/123456";
    let spec = json!([{ "associationCategory": "HUBSPOT_DEFINED", "associationTypeId": 99_999 }]);
    for (method, path, body, hint) in [
        ("POST", FEES, json!({ "properties": { "hs_lable": "A" } }), "did you mean `hs_label`?"),
        ("POST", &search, json!({ "sorts": ["hs_valeu"] }), "did you mean `hs_value`?"),
        ("PUT", link, spec, "363 to quotes, 414 to invoices"),
    ] {
        let refusal = client.send(method, path, body.to_string()).expect(400);
        assert!(!refusal.text.contains(hint), "{}", refusal.text);
        let journal = client.get("/__sandbox/requests").json();
        assert_contains(&journal["requests"][0]["reason"], hint);
        sandbox.clear_requests().unwrap();
    }
}
