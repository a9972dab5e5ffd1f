//! Puts fees on a quote, sorts out a batch that fails in part, and reads a fee's history.
//!
//! Run it with `cargo run --example hubspot`.

use std::error::Error;

use feekit::Decimal;
use feekit::hubspot::{
    Charge, Client, Credentials, FeeType, FeeUpdate, Filter, NewFee, ObjectRef, property,
};
use feekit_mock::Sandbox;

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let sandbox = Sandbox::builder().empty().start()?;
    let client = Client::builder(sandbox.url(), Credentials::token("sandbox-token")).build()?;
    let (fees, associations) = (client.fees(), client.associations());
    let quote = ObjectRef::quote("123456");

    let crating =
        NewFee::new("Crating", Charge::Fixed("42.50".parse()?)).with_quote(quote.id.clone());
    let crating = fees.create(&crating).await?.id;

    // With trace ids, HubSpot writes the good inputs and names the bad. Results come in any order.
    let inputs = [
        NewFee::new("Rush order", Charge::Percent("7.5".parse()?)).with_trace_id("rush"),
        NewFee::new("Card surcharge", Charge::Percent("250".parse()?)).with_trace_id("card"),
    ];
    let (created, failures) = fees.create_many(&inputs).await?.into_parts();
    for fee in &created {
        associations.create_default(&fee.id, &quote).await?;
    }
    for failure in &failures {
        let category = failure.error.category.as_deref().unwrap_or("no category");
        println!("Not created: {} ({category})", failure.trace_ids.join(", "));
    }
    println!("The quote has {} fees", associations.list_fees(&quote).await?.items.len());

    fees.update(&FeeUpdate::new(crating.clone()).with_charge(Charge::Fixed(Decimal::from(45))))
        .await?;
    let fee = fees.get(&crating).history([property::VALUE]).await?;
    for version in fee.history_of(property::VALUE) {
        println!(
            "Crating: {} from {}",
            version.value.as_deref().unwrap_or("unset"),
            version.timestamp
        );
    }

    // On HubSpot itself, a write takes some seconds to show in a search.
    let mut percentages =
        fees.search().filter(Filter::eq(property::TYPE, FeeType::Percent)).stream();
    while let Some(fee) = percentages.try_next().await? {
        if let Charge::Percent(rate) = fee.charge()? {
            println!("{} adds {rate}%", fee.label().unwrap_or("A fee with no label"));
        }
    }

    fees.archive(&crating).await?;
    println!("Archived fee {crating}");
    Ok(())
}
