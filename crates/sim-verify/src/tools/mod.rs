//! Outside programs: finding them, running them, and keeping what they build.

pub mod cache;
mod files;
pub mod ghdl;
pub mod parallel;
pub mod process;
mod programs;
mod sources;
pub mod user_sources;
pub mod yosys;

pub use self::files::*;
pub use self::programs::*;
pub use self::sources::Rtl;
