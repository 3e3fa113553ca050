//! `sim-verify` as a user runs it, with real Verilator and Yosys.

mod broken;
mod buses;
mod environment;
mod flow;
mod foreign;
mod known_answers;
mod matrix;
mod plain;
mod released;
mod suites;
mod support;
mod synthesis;
mod textbook;
mod valid;
mod vector_files;
mod vhdl;
