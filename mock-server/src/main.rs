//! The `feekit-mock` command.

fn main() -> std::process::ExitCode {
    feekit_mock::cli::main()
}
