//! Creating many associations at once.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::association::{DefaultLink, Identified};
use super::batch::{self, Answer, Inputs, Tally};
use super::doctest::with_sandbox;
use super::{AssociationType, Associations, BatchOutcome, Link, ObjectId, ObjectType};
use crate::shared::operation::{Operation, operations};
use crate::shared::request_builder::RequestBuilder;
use crate::{Call, Error};

operations! {
    CREATE_DEFAULT_MANY: POST "/crm/v4/associations/{fromType}/{toType}/batch/associate/default", Idempotent;
    CREATE_MANY: POST "/crm/v4/associations/{fromType}/{toType}/batch/create", Idempotent;
}

/// HubSpot's limit on `batch/create`. It states none for default associations.
const MAX_PAIRS: usize = 2_000;

#[derive(Serialize)]
struct Input<'a> {
    from: Identified<&'a ObjectId>,
    to: Identified<&'a ObjectId>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    types: Vec<&'a AssociationType>,
}

impl<'a> Input<'a> {
    fn new(from: &'a ObjectId, to: &'a ObjectId, types: Vec<&'a AssociationType>) -> Self {
        Self { from: Identified { id: from }, to: Identified { id: to }, types }
    }
}

impl Associations {
    /// Associates 1 to 2,000 pairs of records, with no label:
    /// `POST /crm/v4/associations/{from}/{to}/batch/associate/default`. It is retried.
    ///
    /// Each pair is the id of a `from` record and the id of a `to` record. The successes are the
    /// links that HubSpot confirmed, which may include the reverse of each.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let pairs = [("654321".into(), "512".into()), ("654321".into(), "513".into())];
    /// let (from, to) = (ObjectType::Invoice, ObjectType::Fee);
    /// let links = client.associations().create_default_many(&from, &to, &pairs).await?;
    ///
    /// let expected = Link::new("654321".into(), "513".into(), AssociationType::INVOICE_TO_FEE);
    /// assert!(links.into_complete()?.contains(&expected));
    /// # Ok(()) }
    /// ```
    pub fn create_default_many(
        &self,
        from: &ObjectType,
        to: &ObjectType,
        pairs: &[(ObjectId, ObjectId)],
    ) -> Call<BatchOutcome<Link, ObjectId>> {
        let pairs: BTreeSet<_> = pairs.iter().cloned().collect();
        let inputs: Vec<_> = pairs.iter().map(|(from, to)| Input::new(from, to, vec![])).collect();
        self.write_pairs(CREATE_DEFAULT_MANY, [from, to], &inputs).decode_with(move |response| {
            let Answer { results, errors, .. } = Answer::decode(response)?;
            let links: Vec<_> = results.into_iter().map(DefaultLink::into_link).collect();
            let confirmed = links.iter().map(ends).collect();
            batch::outcome(response, links, &errors, tally(&pairs, &confirmed))
        })
    }

    /// Associates 1 to 2,000 pairs of records under given types:
    /// `POST /crm/v4/associations/{from}/{to}/batch/create`. It is retried.
    ///
    /// The links of one pair are sent together, and **replace that pair's labels**: to add a label,
    /// send those that the pair has as well. The successes are those of `links` that HubSpot
    /// confirmed.
    ///
    /// ```
    #[doc = with_sandbox!()]
    /// let links = [Link::new("512".into(), "123456".into(), AssociationType::FEE_TO_QUOTE)];
    /// let (from, to) = (ObjectType::Fee, ObjectType::Quote);
    /// let outcome = client.associations().create_many(&from, &to, &links).await?;
    /// assert_eq!(outcome.into_complete()?, links);
    /// # Ok(()) }
    /// ```
    pub fn create_many(
        &self,
        from: &ObjectType,
        to: &ObjectType,
        links: &[Link],
    ) -> Call<BatchOutcome<Link, ObjectId>> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Created {
            from_object_id: ObjectId,
            to_object_id: ObjectId,
        }

        let request = self.write_pairs(CREATE_MANY, [from, to], &by_pair(links));
        let mut links = links.to_vec();
        request.decode_with(move |response| {
            let Answer::<Created> { results, errors, .. } = Answer::decode(response)?;
            let confirmed =
                results.into_iter().map(|pair| (pair.from_object_id, pair.to_object_id)).collect();
            let tally = tally(&links.iter().map(ends).collect(), &confirmed);
            links.retain(|link| confirmed.contains(&ends(link)));
            batch::outcome(response, links, &errors, tally)
        })
    }

    fn write_pairs(
        &self,
        operation: Operation<2>,
        types: [&ObjectType; 2],
        inputs: &[Input<'_>],
    ) -> RequestBuilder {
        let size = match inputs.len() {
            1..=MAX_PAIRS => Ok(()),
            count => Err(Error::invalid(format!(
                "a batch takes 1 to {MAX_PAIRS} pairs of records, not {count}"
            ))),
        };
        let request = self.executor.request(operation, types.map(ObjectType::as_str));
        request.require(size).json(&Inputs { inputs })
    }
}

/// One input for each pair, as a second input would replace the labels of the first.
fn by_pair(links: &[Link]) -> Vec<Input<'_>> {
    let mut pairs = BTreeMap::<_, Vec<_>>::new();
    for Link { from, to, association_type } in links {
        let types = pairs.entry((from, to)).or_default();
        if !types.contains(&association_type) {
            types.push(association_type);
        }
    }
    pairs.into_iter().map(|((from, to), types)| Input::new(from, to, types)).collect()
}

type Pair = (ObjectId, ObjectId);

fn ends(link: &Link) -> Pair {
    (link.from.clone(), link.to.clone())
}

fn tally(sent: &BTreeSet<Pair>, confirmed: &BTreeSet<Pair>) -> Tally {
    Tally { sent: sent.len(), answered: sent.intersection(confirmed).count() }
}
