//! The SDK when calls fail. Both operations are reads, so it always tries again.

use std::time::Duration;

use super::{FIRM, Folio, GET, LIST, plans_of};
use crate::harness::prelude::*;

pub(super) fn cases(suite: &mut Suite<Folio>) {
    for (name, fault, first_status) in [
        ("a 503", json!({ "status": 503 }), Some(503)),
        ("a reset", json!({ "connection": "reset" }), None),
        ("a truncation", json!({ "connection": "truncate" }), None),
    ] {
        for when in ["before", "after"] {
            let fault = fault.clone().with(json!({ "path": "/restapi/*", "when": when }));
            suite
                .chosen(
                    &format!("{name} {when} the read"),
                    "A read that fails once is signed again, and succeeds.",
                )
                .covers(&[LIST, GET])
                .connection_faults(first_status.is_none())
                .run(async move |cx| {
                    let plans = plans_of(cx, FIRM)?;
                    cx.control()?.fault(fault.clone()).await?;
                    let id = plans
                        .list()
                        .await?
                        .platform
                        .ok_or_else(|| Stop::failed("a platform plan", "none"))?;
                    cx.control()?.fault(fault.clone()).await?;
                    equal("the plan", plans.get(&id).await?.id, id)?;
                    equal(
                        "the statuses",
                        [cx.statuses(LIST), cx.statuses(GET)],
                        [[first_status, Some(200)]; 2],
                    )
                });
        }
    }

    suite
        .chosen("an outage", "A read that keeps failing ends after four attempts, with the 502 in an array as Folio's errors are.")
        .covers(&[LIST])
        .control()
        .run(async |cx| {
            cx.control()?.fault(json!({ "path": "/restapi/*", "status": 502, "times": null })).await?;
            let error = failure_of(plans_of(cx, FIRM)?.list().await)?;
            cx.last_answer()?.status(502)?.is("/0/errorCode", "http.status.502")?;
            equal("attempts, and a possible write", (error.attempts(), error.may_have_been_applied()), (4, false))
        });

    suite
        .chosen("a 429", "A read that is turned away is sent again after the wait in Retry-After.")
        .covers(&[LIST])
        .control()
        .run(async |cx| {
            cx.control()?
                .fault(json!({ "path": "/restapi/*", "status": 429, "retry_after": 9 }))
                .await?;
            plans_of(cx, FIRM)?.list().await?;
            equal("the waits", cx.sleeps(), [Duration::from_secs(9)])
        });

    for status in [401_u16, 403] {
        suite
            .chosen(
                &format!("a {status}"),
                "An injected 401 or 403 has no body, like a real one, and is not retried.",
            )
            .covers(&[LIST])
            .control()
            .run(async move |cx| {
                cx.control()?.fault(json!({ "path": "/restapi/*", "status": status })).await?;
                let answer = cx.answer(plans_of(cx, FIRM)?.list()).await?;
                equal("the body", answer.reply.text.as_str(), "")?;
                equal("the statuses", cx.statuses(LIST), [Some(status)])
            });
    }
}
