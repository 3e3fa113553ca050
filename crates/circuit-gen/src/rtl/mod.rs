//! Modules as trees: read from what the templates print, checked, rewritten, and printed again.

mod check;
mod fault;
mod files;
mod module;
mod page;
mod parse;
pub mod passes;
mod print;
mod reset_idiom;
mod scope;
pub mod spell;
#[cfg(test)]
mod tests;
pub mod tree;
mod vhdl;
mod walk;

pub use self::check::check;
pub use self::files::files;
pub use self::module::{GENERATED, Module};
pub use self::reset_idiom::check_reset_idiom;
