use super::context::Context;
use super::vendor::Vendor;

/// How a vendor undoes what a case wrote.
pub(crate) trait CleanUp: Vendor {
    /// Removes whatever `cx.exchanges()` shows to have been created, and describes what remains.
    ///
    /// Working from the record, it also finds a create that should have been refused and was not.
    /// It runs however the case ended, except on a sandbox, which is dropped whole.
    async fn clean_up(cx: &Context<Self>) -> Vec<String>;
}
