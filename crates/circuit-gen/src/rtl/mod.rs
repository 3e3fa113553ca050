//! Modules as trees: read from what the templates print, checked, rewritten, and printed again.

mod check;
mod fault;
mod module;
mod page;
mod parse;
mod passes;
mod print;
mod scope;
pub mod spell;
#[cfg(test)]
mod tests;
pub mod tree;
mod walk;

pub use self::check::check;
pub use self::module::Module;
