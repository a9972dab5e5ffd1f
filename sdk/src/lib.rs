//! Typed async SDK for vendors' fee APIs.
