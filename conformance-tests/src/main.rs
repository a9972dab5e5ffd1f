//! The `feekit-conformance` command.

fn main() -> std::process::ExitCode {
    feekit_conformance::cli::main()
}
