//! The `multitrial` command.

fn main() -> std::process::ExitCode {
    multitrial_cli::main()
}
