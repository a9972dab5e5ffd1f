//! The hidden start of the examples in the documentation, which run against a sandbox.

/// Opens `main`, in which `client` is connected to a new sandbox with the sample data.
macro_rules! example_start {
    () => {
        "# use feekit::addepar::*;
# #[tokio::main(flavor = \"current_thread\")]
# async fn main() -> Result<(), Box<dyn std::error::Error>> {
# let sandbox = feekit_mock::Sandbox::builder().strict().start()?;
# let client = Client::builder(sandbox.url(), \"1\", Credentials::token(\"sandbox-token\")).build()?;"
    };
}

pub(super) use example_start;
