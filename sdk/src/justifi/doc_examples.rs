//! What the examples in this module's documentation share.

/// Hidden lines that start a sandbox, and give an example a `client` and a sub `account` with rates.
macro_rules! in_sandbox {
    () => {
        r#"# use feekit::justifi::*;
# #[tokio::main(flavor = "current_thread")]
# async fn main() -> Result<(), Box<dyn std::error::Error>> {
# let sandbox = feekit_mock::Sandbox::builder().strict().start()?;
# let client = Client::builder(sandbox.url(), Credentials::token("sandbox-token")).build()?;
# let account = AccountId::new("acc_demo");"#
    };
}

pub(super) use in_sandbox;
