//! Sets a sub account's rates, schedules a promotion, moves the clock through it, and retires a fee.
//!
//! Run it with `cargo run --example justifi`.

use std::error::Error;

use feekit::justifi::{
    CardBrand, Client, Credentials, FeeType, NewFeeConfiguration, OptionalFeeType, PaymentMethod,
    Pricing, charges,
};
use feekit::{DateTime, Utc};
use feekit_mock::Sandbox;

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let day = |date: &str| format!("{date}T00:00:00Z").parse::<DateTime<Utc>>();
    let sandbox = Sandbox::builder().now(day("2027-11-01")?).start()?;
    let credentials = Credentials::client("sandbox-client", "sandbox-secret");
    let client = Client::builder(sandbox.url(), credentials).build()?;
    let fees = client.fee_configurations(&"acc_xxx".into());

    // Rates are percentages: 2.9% and 30 cents for cards online, and 0.5% for the platform.
    let usual = Pricing::new("2.9".parse()?).with_transaction_fee_cents(30);
    let usual = NewFeeConfiguration::new(FeeType::ProcessingEcomm, usual);
    fees.create(&usual).await?;
    fees.create(&NewFeeConfiguration::new(FeeType::Platform, Pricing::new("0.5".parse()?))).await?;

    // A base rate cannot end, so a promotion is two creates: its start, then the return to usual.
    let promotion =
        NewFeeConfiguration::new(FeeType::ProcessingEcomm, Pricing::new("1.9".parse()?));
    fees.create(&promotion.with_effective_start(day("2027-11-26")?)).await?;
    fees.create(&usual.with_effective_start(day("2027-11-30")?)).await?;

    let retirement = fees.retire_at(OptionalFeeType::Platform, day("2028-01-01")?).await?;
    println!(
        "The platform fee ends at {}, and {} scheduled configurations bring it back",
        retirement.effective_end,
        retirement.brought_back_by.len()
    );

    for date in ["2027-11-25", "2027-11-26", "2027-11-30", "2028-01-01"] {
        let now = sandbox.freeze_clock_at(day(date)?)?.now;
        let active = fees.list().stream().try_into_vec().await?;
        let charged = charges(8_000, PaymentMethod::Ecomm(CardBrand::Visa), &active, now)?;
        println!("On {date}, an $80 payment is charged {} cents", charged.total_cents);
        for charge in [charged.processing, charged.platform].into_iter().flatten() {
            let by = charge.configuration;
            println!("  {} by {} at {}%", charge.cents, by.fee_type, by.variable_rate);
        }
    }
    sandbox.assert_no_warnings();
    Ok(())
}
