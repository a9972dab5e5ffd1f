//! What the fuzz targets share.

pub mod message;
pub mod mutate;
pub mod sandbox;
pub mod signature;
