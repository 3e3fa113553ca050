//! A linear map of a block, in which symbols that are only copied stay plain part-selects.

use codes_core::Symbol;

use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::{Goal, LinearMap};
use crate::rtl::spell;

/// A named block of symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Block<'a> {
    pub name: &'a str,
    pub symbols: usize,
}

pub struct Image {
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

pub fn is_copy(row: &[(usize, Symbol)]) -> bool {
    matches!(row, [(_, 1)])
}

/// The rows that take logic.
pub fn computed(map: &SymbolMap) -> SymbolMap {
    let rows = map.rows.iter().filter(|row| !is_copy(row));
    SymbolMap {
        rows: rows.cloned().collect(),
    }
}

/// A map over GF(2) as the optimiser takes it.
pub fn binary(map: &SymbolMap, inputs: usize) -> LinearMap {
    let positions = |row: &Vec<(usize, Symbol)>| row.iter().map(|term| term.0).collect();
    LinearMap {
        inputs,
        rows: map.rows.iter().map(positions).collect(),
    }
}

/// Applies `map` to `input`. The computed symbols go in the wire `name`.
pub fn apply(gf: &Arithmetic, map: &SymbolMap, input: Block, name: &str, goal: &Goal) -> Image {
    let sums = computed(map);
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
        let bits = spell::signal_bits(input.name, input.symbols);
        binary(&sums, input.symbols).declare_for(name, &bits, goal)
    } else {
        let inputs = gf.symbols(input.name, input.symbols);
        match goal.thorough {
            true => gf.clone().thorough().declare(name, &sums, &inputs),
            false => gf.declare(name, &sums, &inputs),
        }
    };
    Image {
        network,
        parts: runs(gf, &sources),
    }
}

/// Declares the wire `name` as the whole image of `input`.
pub fn declare(gf: &Arithmetic, map: &SymbolMap, input: Block, name: &str, goal: &Goal) -> String {
    if !map.rows.iter().any(|row| is_copy(row)) {
        return apply(gf, map, input, name, goal).network;
    }
    let Image { network, parts } = apply(gf, map, input, &format!("{name}_sum"), goal);
    let (range, parts) = (gf.range(map.rows.len()), spell::concat(parts));
    let text = format!("{network}\nwire {range}{name} = {parts};");
    text.trim_start().to_owned()
}
