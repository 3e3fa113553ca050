//! What a code can do: distance, weights and burst capability.
//!
//! Each search counts its work in steps of about one machine-word operation and stops at a fixed
//! budget, so its result is the same on every machine.

mod burst;
mod distance;
mod roots;
mod tally;
mod weights;

use std::sync::OnceLock;

pub use distance::Distance;
pub(crate) use roots::RootRun;

/// The results that a code keeps once they are computed.
#[derive(Default)]
pub(crate) struct Findings {
    distance: OnceLock<Distance>,
    roots: OnceLock<Option<RootRun>>,
    census: OnceLock<Option<weights::Census>>,
    burst: OnceLock<usize>,
}
