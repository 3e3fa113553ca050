//! Rewrites of a module.

mod tie;
