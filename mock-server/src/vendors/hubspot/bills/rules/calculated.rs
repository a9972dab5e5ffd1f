//! The properties that are worked out when they are read: an invoice's totals, and a line item's
//! amount. So a write costs the same however much is on the invoice.

use super::totals::{Bill, Line, currency_digits};
use crate::vendors::hubspot::bills::models::{Doubt, Figure};
use crate::vendors::hubspot::objects::models::names::*;
use crate::vendors::hubspot::objects::models::records::{Record, RecordKey};
use crate::vendors::hubspot::objects::models::types::ObjectType;
use crate::vendors::hubspot::store::HubSpot;

pub(crate) struct Calculated {
    pub(crate) digits: u32,
    pub(crate) figures: Vec<(&'static str, Figure)>,
}

impl Calculated {
    pub(crate) fn of(hubspot: &HubSpot, key: RecordKey, record: &Record) -> Self {
        match key.kind {
            ObjectType::Invoice => Self::of_invoice(Bill::of(hubspot, key, record), record),
            ObjectType::LineItem => {
                let parent = hubspot.all_links(key).find_map(|(parent, _)| hubspot.active(parent));
                let digits = currency_digits(parent);
                Self { digits, figures: vec![(AMOUNT, Line::of(record, digits).amount)] }
            }
            _ => Self { digits: 0, figures: Vec::new() },
        }
    }

    fn of_invoice(bill: Bill<'_>, invoice: &Record) -> Self {
        // There are no payments here, so only the status can say what was paid.
        let guessed = |figure: Figure| figure.doubted_if(true, Doubt::Incomplete);
        let (paid, due) = match invoice.get(INVOICE_STATUS) {
            Some(PAID) => (guessed(bill.total.clone()), guessed(Figure::ZERO)),
            Some(VOIDED) => (Figure::ZERO, guessed(Figure::ZERO)),
            _ => (Figure::ZERO, bill.total.clone()),
        };
        let figures = vec![
            (SUBTOTAL, bill.lines.sum),
            (ALL_DISCOUNTS, bill.line_discounts.plus(&bill.discounts.sum)),
            (ORDER_DISCOUNTS, bill.discounts.sum),
            (FEES_TOTAL, bill.fees.sum),
            (TAXES_TOTAL, bill.taxes.sum),
            (AMOUNT_BILLED, bill.total),
            (AMOUNT_PAID, paid),
            (BALANCE_DUE, due),
        ];
        Self { digits: bill.digits, figures }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Figure> {
        self.figures.iter().find(|(known, _)| *known == name).map(|(_, figure)| figure)
    }
}
