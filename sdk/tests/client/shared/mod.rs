//! The behaviour that all vendors share, driven through the Addepar client.

mod errors;
mod retries;
mod secrets;
mod settings;
mod tokens;
