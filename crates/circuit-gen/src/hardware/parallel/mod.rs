//! The parallel encoder and syndrome decoder, behind a gearbox where the bus is narrower than the block.

use super::{circuit::Circuit, job::Job};
use crate::error::Result;

pub fn encoder(_job: Job) -> Result<Circuit> {
    unimplemented!()
}

pub fn decoder(_job: Job) -> Result<Circuit> {
    unimplemented!()
}
