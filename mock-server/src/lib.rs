//! A stateful sandbox for vendors' fee APIs.
