//! Makes a circuit for one stream of words serve several that move in step.
//!
//! Whatever does not depend on the data, such as counters, flags and addresses, is the same for all
//! of them and is built once. The rest is repeated for words side by side ([`side_by_side`]), and
//! shared by words that take turns ([`take_turns`]).
//!
//! A circuit is its top module followed by all below it. Its data comes in and goes out through the
//! ports that the caller names, and decides neither an address nor another output.

mod dependence;
mod lanes;
mod sieve;
mod turns;

pub use self::lanes::side_by_side;
pub use self::turns::take_turns;
use crate::rtl::tree::{Declaration, Item, Line, Storage, Term, nodes};
use crate::rtl::{Module, parse};

fn parsed(verilog: &str) -> Vec<Line<Item>> {
    parse::items(verilog).expect("the pass writes nothing but plain Verilog")
}

/// The width of each name that is declared, or of each word of a memory.
fn declared_bits(declaration: &Declaration) -> usize {
    match declaration.range.as_ref().map(|range| &range.left.term) {
        None => 1,
        Some(Term::Number(top)) => *top as usize + 1,
        Some(_) => unreachable!("the templates of circuits spell out their ranges"),
    }
}

fn declarations(module: &Module) -> impl Iterator<Item = &Declaration> {
    nodes(&module.body).filter_map(|item| match item {
        Item::Declare(declaration) => Some(declaration),
        _ => None,
    })
}

/// The ports, wires and registers with their widths, in the order of the text.
fn signals(module: &Module) -> Vec<(String, usize)> {
    let ports = module
        .ports
        .iter()
        .map(|port| (port.name.clone(), port.bits));
    let is_signal = |each: &&Declaration| matches!(each.storage, Storage::Wire | Storage::Reg);
    let inner = declarations(module)
        .filter(is_signal)
        .flat_map(|declaration| {
            let names = declaration.names.iter();
            names.map(|declared| (declared.name.clone(), declared_bits(declaration)))
        });
    ports.chain(inner).collect()
}

fn is_memory(module: &Module, name: &str) -> bool {
    let mut all = declarations(module).flat_map(|declaration| &declaration.names);
    all.any(|declared| declared.name == name && declared.words.is_some())
}
