//! The `feekit-mock` command, built with the same settings as its baselines.

fn main() -> std::process::ExitCode {
    feekit_mock::cli::main()
}
