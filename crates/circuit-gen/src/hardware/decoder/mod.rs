//! Decoders, and the choice among them.

mod buffer;
mod intake;
mod outlet;
mod residues;
mod schedule;
mod shell;

use super::{circuit::Circuit, job::Job};
use crate::error::Result;

pub fn build(_job: Job) -> Result<Circuit> {
    unimplemented!()
}
