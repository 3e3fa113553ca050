//! Field arithmetic as Verilog expressions.
