//! One run of one case: set up, check, clean up.

use std::sync::Arc;

use feekit::http::Method;
use futures_util::future::LocalBoxFuture;

use super::check::{Checked, Stop};
use super::context::Context;
use super::control::Control;
use super::report::excerpt;
use super::session::Session;
use super::vendor::{Role, Vendor};
use super::{Case, Exchange, Failure, Operation, Outcome, Report, Target};
use crate::json;

pub(super) type Check<V> =
    Arc<dyn for<'a> Fn(&'a Context<V>) -> LocalBoxFuture<'a, Checked> + Send + Sync>;

pub(super) async fn run<V: Vendor>(case: &Case, target: &Target, check: Check<V>) -> Report {
    let cx = match connect::<V>(case, target) {
        Ok(cx) => cx,
        Err(stop) => return Report::of(outcome(case, Err(stop), None)),
    };
    let control = cx.sandbox.as_ref().map(|time| &time.control);
    let checked = async {
        if let Some(control) = control {
            prepare(control, case).await?;
        }
        check(&cx).await?;
        is_as_declared(case, V::OPERATIONS, &cx.exchanges())
    };
    let outcome = outcome(case, checked.await, cx.exchanges().last());
    let leftovers = match control {
        Some(control) => match control.call(Method::DELETE, "", None).await {
            Ok(_) => Vec::new(),
            Err(_) => vec![format!("the sandbox {}", control.url)],
        },
        None => V::clean_up(&cx).await,
    };
    Report { outcome, exchanges: cx.exchanges(), leftovers }
}

fn connect<V: Vendor>(case: &Case, target: &Target) -> Checked<Context<V>> {
    let session = Session::new::<V>(target, case.needs)?;
    Ok(Context { client: session.build(V::builder(&session, Role::Full)?)?, session })
}

/// Undoes the flags that would make a sandbox unlike its vendor. Its quirks and data stay.
async fn prepare(control: &Control, case: &Case) -> Checked {
    control
        .settings(json!({ "auth": true, "rate_limits": false, "unknown_parents": "refuse" }))
        .await?;
    if case.needs.control {
        let now = feekit::Utc::now().to_rfc3339_opts(chrono::SecondsFormat::Secs, true);
        control.set_clock(&now).await?;
    }
    Ok(())
}

/// Keeps declarations true, as the coverage table and read-only runs rest on them.
fn is_as_declared(case: &Case, operations: &[Operation], exchanges: &[Exchange]) -> Checked {
    let was_sent = |operation: &Operation| {
        exchanges.iter().any(|sent| operation.matches(&sent.method, &sent.path))
    };
    if let Some(unsent) = case.covers.iter().find(|operation| !was_sent(operation)) {
        return Err(Stop::failed(
            format_args!("a request for {unsent}, which the case claims to cover"),
            "none",
        ));
    }
    match operations
        .iter()
        .find(|operation| operation.writes && !case.needs.writes && was_sent(operation))
    {
        Some(write) => Err(Stop::failed("no write, as the case declares none", write)),
        None => Ok(()),
    }
}

fn outcome(case: &Case, checked: Checked, last: Option<&Exchange>) -> Outcome {
    match checked {
        Ok(()) => Outcome::Passed,
        Err(Stop::Skipped(reason)) => Outcome::Skipped(reason),
        Err(Stop::Failed { request, expected, received }) => Outcome::Failed(Failure {
            rule: case.rule.clone(),
            request: request.as_deref().map(excerpt).or_else(|| last.map(Exchange::to_string)),
            expected: excerpt(&expected),
            received: excerpt(&received),
        }),
    }
}
