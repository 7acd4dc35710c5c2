//! The `linklight` program.

fn main() -> std::process::ExitCode {
    linklight::main()
}
