fn main() -> std::process::ExitCode {
    circuit_gen::internal::main()
}
