//! Reading a card or a bank account, and what its number makes a payment do.

pub(crate) mod request;
pub(crate) mod test_numbers;
