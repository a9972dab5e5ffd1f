//! A fee in a fixtures file.

use super::models::FeeAttributes;
use super::store::TIERS;
use crate::json::Problem;
use crate::vendors::addepar::info::FEES;
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::wire::saved_resource::{SavedResource, require};

pub(crate) fn add_fee(addepar: &mut Addepar, resource: &SavedResource) -> Result<(), Problem> {
    let id = resource.claim_id(FEES, &addepar.fees, &mut addepar.counters)?;
    let (mut attributes, other_attributes) = resource.attributes(FeeAttributes::read)?;
    require([
        ("name", attributes.name.is_some()),
        ("fee_structure", attributes.fee_structure.is_some()),
    ])?;
    for tier_id in attributes.tiers_mut().filter_map(|tier| tier.id) {
        addepar
            .counters
            .reserve(TIERS, tier_id)
            .map_err(|problem| problem.within("attributes.rate_tiers"))?;
    }
    addepar.put_fee(id, attributes, other_attributes);
    Ok(())
}
