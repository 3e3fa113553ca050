//! Decoders, and the choice among them.

use super::{circuit::Circuit, job::Job};
use crate::error::Result;

pub fn build(_job: Job) -> Result<Circuit> {
    unimplemented!()
}
