//! A card or a bank account to send. The numbers stay out of `Debug`, errors and observers.

use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;

use super::{Metadata, PaymentMethodToken};
use crate::shared::macros::open_enum;
use crate::shared::request_builder::RequestBuilder;

open_enum! {
    /// The kind of a bank account.
    BankAccountType {
        /// A checking account.
        Checking = "checking",
        /// A savings account.
        Savings = "savings",
    }
    /// Who owns a bank account.
    BankAccountOwnerType {
        /// A person.
        Individual = "individual",
        /// A company.
        Company = "company",
    }
}

/// A card with its number. JustiFi takes numbers only from platforms that it has approved.
#[derive(Clone, Debug)]
#[must_use]
pub struct NewCard {
    number: SecretString,
    verification: Option<SecretString>,
    rest: CardFields,
}

#[derive(Clone, Debug, Serialize)]
struct CardFields {
    name: String,
    month: String,
    year: String,
    address_postal_code: String,
    #[serde(flatten)]
    address: std::collections::BTreeMap<&'static str, String>,
    #[serde(skip_serializing_if = "Metadata::is_empty")]
    metadata: Metadata,
}

impl NewCard {
    /// A card that expires at the end of `month`, from 1 to 12, in the four-digit `year`.
    pub fn new(
        name: impl Into<String>,
        number: impl Into<String>,
        month: u8,
        year: u16,
        postal_code: impl Into<String>,
    ) -> Self {
        let rest = CardFields {
            name: name.into(),
            month: month.to_string(),
            year: year.to_string(),
            address_postal_code: postal_code.into(),
            address: Default::default(),
            metadata: Metadata::new(),
        };
        Self { number: number.into().into(), verification: None, rest }
    }

    /// Adds its security code, the CVC.
    pub fn with_verification(self, code: impl Into<String>) -> Self {
        Self { verification: Some(code.into().into()), ..self }
    }

    /// Adds the street of its billing address.
    pub fn with_address_line1(mut self, line1: impl Into<String>) -> Self {
        self.rest.address.insert("address_line1", line1.into());
        self
    }

    /// Adds the apartment or suite of its billing address.
    pub fn with_address_line2(mut self, line2: impl Into<String>) -> Self {
        self.rest.address.insert("address_line2", line2.into());
        self
    }

    /// Adds the city of its billing address.
    pub fn with_address_city(mut self, city: impl Into<String>) -> Self {
        self.rest.address.insert("address_city", city.into());
        self
    }

    /// Adds the state of its billing address.
    pub fn with_address_state(mut self, state: impl Into<String>) -> Self {
        self.rest.address.insert("address_state", state.into());
        self
    }

    /// Adds the two-letter country of its billing address.
    pub fn with_address_country(mut self, country: impl Into<String>) -> Self {
        self.rest.address.insert("address_country", country.into());
        self
    }

    /// Stores something of your own with it.
    pub fn with_metadata(mut self, metadata: Metadata) -> Self {
        self.rest.metadata = metadata;
        self
    }
}

/// A bank account in the United States, with its number, for ACH payments in US dollars.
#[derive(Clone, Debug)]
#[must_use]
pub struct NewBankAccount {
    account_number: SecretString,
    rest: BankAccountFields,
}

#[derive(Clone, Debug, Serialize)]
struct BankAccountFields {
    account_owner_name: String,
    routing_number: String,
    account_type: BankAccountType,
    account_owner_type: BankAccountOwnerType,
    country: &'static str,
    currency: &'static str,
    #[serde(skip_serializing_if = "Metadata::is_empty")]
    metadata: Metadata,
}

impl NewBankAccount {
    /// A bank account with all that JustiFi requires.
    pub fn new(
        owner_name: impl Into<String>,
        owner_type: BankAccountOwnerType,
        account_type: BankAccountType,
        routing_number: impl Into<String>,
        account_number: impl Into<String>,
    ) -> Self {
        let rest = BankAccountFields {
            account_owner_name: owner_name.into(),
            routing_number: routing_number.into(),
            account_type,
            account_owner_type: owner_type,
            country: "US",
            currency: "usd",
            metadata: Metadata::new(),
        };
        Self { account_number: account_number.into().into(), rest }
    }

    /// Stores something of your own with it.
    pub fn with_metadata(mut self, metadata: Metadata) -> Self {
        self.rest.metadata = metadata;
        self
    }
}

/// A card or a bank account to make a token of.
#[derive(Clone, Debug)]
#[must_use]
pub struct NewPaymentMethod {
    source: Source,
    email: Option<String>,
    force_tokenize: bool,
}

impl NewPaymentMethod {
    /// A card.
    pub fn card(card: NewCard) -> Self {
        Self { source: Source::Card(card), email: None, force_tokenize: false }
    }

    /// A bank account.
    pub fn bank_account(account: NewBankAccount) -> Self {
        Self { source: Source::BankAccount(account), email: None, force_tokenize: false }
    }

    /// Adds its owner's email address.
    pub fn with_email(self, email: impl Into<String>) -> Self {
        Self { email: Some(email.into()), ..self }
    }

    /// Asks for a token even if the card fails JustiFi's checks, as an expired card does.
    pub fn force_tokenize(self) -> Self {
        Self { force_tokenize: true, ..self }
    }

    pub(super) fn write_to(&self, request: RequestBuilder) -> RequestBuilder {
        #[derive(Serialize)]
        struct Rest<'a> {
            #[serde(skip_serializing_if = "Option::is_none")]
            email: Option<&'a str>,
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            force_tokenize: bool,
        }
        self.source.write_to(
            request,
            &Rest { email: self.email.as_deref(), force_tokenize: self.force_tokenize },
        )
    }
}

/// The `payment_method` of a body.
#[derive(Clone, Debug)]
pub(super) enum Source {
    Token(PaymentMethodToken),
    Card(NewCard),
    BankAccount(NewBankAccount),
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum SourceOnWire<'a> {
    Token(&'a PaymentMethodToken),
    Card {
        number: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        verification: Option<&'a str>,
        #[serde(flatten)]
        rest: &'a CardFields,
    },
    BankAccount {
        account_number: &'a str,
        #[serde(flatten)]
        rest: &'a BankAccountFields,
    },
}

impl Source {
    /// Gives a request the body that is this payment method and the fields of `rest`.
    pub(super) fn write_to(
        &self,
        request: RequestBuilder,
        rest: &impl Serialize,
    ) -> RequestBuilder {
        #[derive(Serialize)]
        struct Body<'a, R> {
            #[serde(flatten)]
            rest: R,
            payment_method: SourceOnWire<'a>,
        }
        let body =
            |show: fn(&SecretString) -> &str| Body { rest, payment_method: self.on_wire(show) };
        let numbers = match self {
            Self::Token(_) => Vec::new(),
            Self::Card(card) => {
                [&card.number].into_iter().chain(&card.verification).cloned().collect()
            }
            Self::BankAccount(account) => vec![account.account_number.clone()],
        };
        request.json_with_card_data(
            &body(ExposeSecret::expose_secret),
            &body(|_| "[redacted]"),
            numbers,
        )
    }

    fn on_wire(&self, show: fn(&SecretString) -> &str) -> SourceOnWire<'_> {
        match self {
            Self::Token(token) => SourceOnWire::Token(token),
            Self::Card(NewCard { number, verification, rest }) => SourceOnWire::Card {
                number: show(number),
                verification: verification.as_ref().map(show),
                rest,
            },
            Self::BankAccount(NewBankAccount { account_number, rest }) => {
                SourceOnWire::BankAccount { account_number: show(account_number), rest }
            }
        }
    }
}
