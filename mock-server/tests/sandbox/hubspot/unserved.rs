//! What HubSpot has and the sandbox lacks is never refused in HubSpot's name.

use serde_json::json;

use super::{FEES, start};

#[test]
fn an_operation_on_a_path_that_is_served_for_other_methods_is_a_501() {
    let (_sandbox, client) = start();
    for (method, path, nearest) in [
        ("PUT", "/crm/v3/objects/fees/512/associations/quotes/123456/363", "PUT /crm/v4/objects"),
        ("POST", "/crm/v3/objects/fees/merge", "DELETE /crm/v3/objects"),
        ("POST", "/crm/objects/2026-03/fees/gdpr-delete/", "DELETE /crm/v3/objects"),
        ("POST", "/crm/v4/associations/fees/quotes/labels", "fixtures can define"),
        ("PUT", "/crm/associations/2026-03/fees/quotes/labels", "fixtures can define"),
    ] {
        client.send(method, path, "{}").expect_sandbox_error(501, nearest);
    }
    assert_eq!(client.put(&format!("{FEES}/512"), "{}").expect(405).json()["status"], "error");
}

#[test]
fn a_search_by_association_with_a_payment_is_a_501() {
    let (_sandbox, client) = start();
    let search = |name: &str| {
        let filter = json!({ "propertyName": name, "operator": "EQ", "value": "1" });
        client.post(&format!("{FEES}/search"), json!({ "filters": [filter] }))
    };
    search("associations.payment").expect_sandbox_error(501, "from fees to payment");
    search("associations.teapot").expect(400);
}
