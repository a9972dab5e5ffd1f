//! The sandbox as a command.

fn main() {}
