//! Property definitions.

use feekit::hubspot::{PropertyDefinition, PropertyType};
use serde_json::json;

use super::{answer, client};
use crate::support::{serve, targets};

#[tokio::test]
async fn a_definition_is_read_whole_and_survives_a_round_trip() {
    let body = json!({
        "name": "hs_type", "label": "Type", "type": "enumeration", "fieldType": "select",
        "groupName": "fee_information", "description": "How it is charged",
        "options": [{ "label": "Fixed", "value": "FIXED", "displayOrder": -1, "hidden": true }],
        "hasUniqueValue": true, "calculated": false, "hidden": true, "hubspotDefined": true,
        "archived": true, "modificationMetadata": { "readOnlyValue": true },
    });
    let server = serve([answer(200, body.clone())]).await;
    let definition = client(&server).fees().property_definition("hs type/").await.unwrap();

    assert_eq!(targets(&server).await, ["/crm/v3/properties/fees/hs%20type%2F"]);
    assert_eq!(definition.property_type, PropertyType::Enumeration);
    assert!(definition.is_read_only());
    assert_eq!(serde_json::to_value(&definition).unwrap(), body);
}

#[tokio::test]
async fn a_list_tolerates_missing_keys_and_new_types() {
    let results = json!([
        { "name": "amount", "type": "number", "calculated": true, "options": null },
        { "name": "place", "type": "object_coordinates", "modificationMetadata": null, "new": 1 },
    ]);
    let server = serve([answer(200, json!({ "results": results }))]).await;
    let found = client(&server).line_items().property_definitions().await.unwrap();

    assert_eq!(targets(&server).await, ["/crm/v3/properties/line_items"]);
    assert_eq!(Vec::from_iter(found.iter().map(PropertyDefinition::is_read_only)), [true, false]);
    assert_eq!(found[1].property_type.as_str(), "object_coordinates");
}
