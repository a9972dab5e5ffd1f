//! The queries and writes on fees.

use super::models::{Fee, FeeAttributes};
use crate::json::Object;
use crate::vendors::addepar::store::Addepar;
use crate::vendors::addepar::wire::ids::{Id, parse_id};

/// The counter of tier ids.
pub(super) const TIERS: &str = "rate_tiers";

impl Addepar {
    /// The fee with the id that a request sent.
    pub(crate) fn find_fee(&self, sent: &str) -> Option<(Id, &Fee)> {
        let id = parse_id(sent)?;
        Some((id, self.fees.get(&id)?))
    }

    /// Stores a fee with its defaults, and with an id on each tier that lacks one.
    pub(super) fn put_fee(
        &mut self,
        id: Id,
        mut attributes: FeeAttributes,
        other_attributes: Object,
    ) {
        attributes.fill_defaults();
        let lacking = attributes.tiers_mut().filter(|tier| tier.id.is_none()).count();
        let mut ids = self.take_ids(TIERS, lacking);
        attributes.tiers_mut().for_each(|tier| tier.id = tier.id.or_else(|| ids.next()));
        self.fees.insert(id, Fee::new(attributes, other_attributes));
    }
}
