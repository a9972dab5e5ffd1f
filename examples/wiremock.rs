//! A sandbox on your own wiremock server: it keeps the state, and you stub the odd route.
//!
//! Run it with `cargo run --example wiremock`.

use feekit::addepar::{Client, Credentials, FeeId};
use feekit_mock::{RequestFilter, Sandbox, credentials};
use wiremock::matchers::{method, path};
use wiremock::{Mock, MockServer, ResponseTemplate};

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let server = MockServer::start().await;
    let sandbox =
        Sandbox::builder().leave_to_stubs("DELETE", "/api/v1/fees/2").mount(&server).await?;

    // A refusal that the vendor never sends, but a company's gateway might.
    Mock::given(method("DELETE"))
        .and(path("/api/v1/fees/2"))
        .respond_with(ResponseTemplate::new(403).set_body_raw("<h1>Blocked</h1>", "text/html"))
        .expect(1)
        .mount(&server)
        .await;

    let base_url = format!("{}/api", server.uri());
    let token = Credentials::token(credentials::TOKEN);
    let fees = Client::builder(base_url, credentials::ADDEPAR_FIRM, token).build()?.fees();

    for id in ["1", "2"] {
        match fees.delete(&FeeId::from(id)).await {
            Ok(()) => println!("fee {id} was deleted"),
            Err(error) => println!("fee {id} was not deleted: {error}"),
        }
    }
    println!("{} of the 4 sample fees are left", fees.list().await?.items.len());

    sandbox.assert_received(&RequestFilter::new().method("DELETE"), 1);
    server.verify().await;
    sandbox.assert_no_warnings();
    Ok(())
}
