//! Rewrites of a module.

mod tie;
pub mod words;
