//! A linear map of a block, in which symbols that are only copied stay plain part-selects.

use codes_core::Symbol;

use crate::hardware::arithmetic::{Arithmetic, SymbolMap};
use crate::hardware::verilog;
use crate::xor::{Goal, LinearMap};

/// A named block of symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Block<'a> {
    pub name: &'a str,
    pub symbols: usize,
}

pub struct Wiring {
    /// Declares the symbols that have to be computed; empty if there are none.
    pub network: String,
    /// The result as the parts of a concatenation, top first.
    pub parts: Vec<String>,
}

/// The symbols, given bottom first, as part-selects that are as long as possible, top first.
pub fn runs(gf: &Arithmetic, symbols: &[(Block, usize)]) -> Vec<String> {
    let runs = symbols.chunk_by(|low, high| low.0 == high.0 && low.1 + 1 == high.1);
    let select = |run: &[(Block, usize)]| {
        let (block, low) = run[0];
        gf.part(block.name, block.symbols, low..low + run.len())
    };
    runs.rev().map(select).collect()
}

/// Applies `map` to `input`. The computed symbols go in the wire `name`.
pub fn apply(gf: &Arithmetic, map: &SymbolMap, input: Block, name: &str, goal: &Goal) -> Wiring {
    let is_copy = |row: &Vec<(usize, Symbol)>| matches!(row[..], [(_, 1)]);
    let sums = SymbolMap {
        rows: map
            .rows
            .iter()
            .filter(|row| !is_copy(row))
            .cloned()
            .collect(),
    };
    let computed = Block {
        name,
        symbols: sums.rows.len(),
    };
    let mut sum = 0;
    let mut source = |row: &Vec<(usize, Symbol)>| {
        if is_copy(row) {
            return (input, row[0].0);
        }
        sum += 1;
        (computed, sum - 1)
    };
    let sources: Vec<(Block, usize)> = map.rows.iter().map(&mut source).collect();
    let network = if sums.rows.is_empty() {
        String::new()
    } else if gf.field().is_binary() {
        let positions = |row: &Vec<(usize, Symbol)>| row.iter().map(|term| term.0).collect();
        let bits = LinearMap {
            inputs: input.symbols,
            rows: sums.rows.iter().map(positions).collect(),
        };
        bits.declare_for(name, &verilog::signal_bits(input.name, input.symbols), goal)
    } else {
        gf.declare(name, &sums, &gf.symbols(input.name, input.symbols))
    };
    Wiring {
        network,
        parts: runs(gf, &sources),
    }
}
