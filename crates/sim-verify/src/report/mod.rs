//! What a run found, and its forms for people and for programs.

mod json;
pub mod junit;
mod notation;
mod results;
mod terminal;

pub use self::json::json;
pub use self::notation::{columns, grouped, listed, spelled};
pub use self::results::*;
pub use self::terminal::{details, table};
