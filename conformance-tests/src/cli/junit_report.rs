//! The report of `--junit`. Whatever makes the exit status non-zero shows in it as well.

use std::io::{self, Write};

use quick_xml::events::BytesText;

use super::results::{CaseResult, Counts, Results};
use crate::harness::Outcome;

type Xml<'a> = quick_xml::Writer<&'a mut dyn Write>;

pub(super) fn write(results: &Results<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    let mut xml = Xml::new_with_indent(out, b' ', 2);
    xml.create_element("testsuites").write_inner_content(|xml| {
        let mut vendors = results.cases.chunk_by(|one, next| one.vendor == next.vendor);
        vendors.try_for_each(|cases| vendor(xml, cases))?;
        problems(xml, results)
    })?;
    writeln!(xml.into_inner())
}

fn vendor(xml: &mut Xml<'_>, cases: &[CaseResult<'_>]) -> io::Result<()> {
    let counts = Counts::of(cases);
    xml.create_element("testsuite")
        .with_attributes([
            ("name", cases.first().map_or("", |first| first.vendor)),
            ("tests", &cases.len().to_string()),
            ("failures", &counts.failed.to_string()),
            ("errors", "0"),
            ("skipped", &counts.skipped.to_string()),
        ])
        .write_inner_content(|xml| cases.iter().try_for_each(|result| case(xml, result)))
        .map(drop)
}

fn case(xml: &mut Xml<'_>, result: &CaseResult<'_>) -> io::Result<()> {
    let (section, name) = result.case.name.rsplit_once("::").unwrap_or_default();
    let element = xml.create_element("testcase").with_attributes([
        ("classname", section.replace("::", ".").as_str()),
        ("name", name),
        ("time", &format!("{:.3}", result.duration.as_secs_f64())),
    ]);
    let written = match &result.outcome {
        Outcome::Passed => element.write_empty(),
        Outcome::Failed(failure) => element.write_inner_content(|xml| {
            verdict(xml, "failure", &failure.rule, &failure.to_string())
        }),
        Outcome::Skipped(reason) => {
            element.write_inner_content(|xml| verdict(xml, "skipped", reason, ""))
        }
        Outcome::Noted(difference) => element.write_inner_content(|xml| {
            let note = format!("The target differs from a choice of feekit's.\n{difference}");
            xml.create_element("system-out").write_text_content(BytesText::new(&note)).map(drop)
        }),
    };
    written.map(drop)
}

/// A suite of one error for each thing that went wrong outside a case's rule.
fn problems(xml: &mut Xml<'_>, results: &Results<'_>) -> io::Result<()> {
    let untidy = results.cases.iter().filter(|result| !result.leftovers.is_empty());
    let mut problems: Vec<_> = untidy
        .map(|result| {
            let message = format!("could not remove {}", result.leftovers.join("; "));
            (format!("clean-up of {}", result.case.name), message)
        })
        .collect();
    problems.extend(results.problem().map(|problem| ("run".to_owned(), problem.to_owned())));
    if problems.is_empty() {
        return Ok(());
    }
    let count = problems.len().to_string();
    xml.create_element("testsuite")
        .with_attributes([
            ("name", "runner"),
            ("tests", &count),
            ("failures", "0"),
            ("errors", &count),
        ])
        .write_inner_content(|xml| {
            problems.iter().try_for_each(|(name, message)| {
                xml.create_element("testcase")
                    .with_attributes([("classname", "runner"), ("name", name.as_str())])
                    .write_inner_content(|xml| verdict(xml, "error", message, ""))
                    .map(drop)
            })
        })
        .map(drop)
}

fn verdict(xml: &mut Xml<'_>, tag: &str, message: &str, text: &str) -> io::Result<()> {
    let element = xml.create_element(tag).with_attribute(("message", message));
    element.write_text_content(BytesText::new(text)).map(drop)
}
