//! Modules, and their text.

mod layout;
mod module;
pub mod spell;

pub use self::module::Module;
