//! Decoders, and the choice among them.

mod buffer;
mod intake;
mod outlet;
mod reed_solomon;
mod residues;
mod schedule;
mod shell;
mod symbol_table;

use super::{circuit::Circuit, job::Job};
use crate::error::Result;

pub fn build(_job: Job) -> Result<Circuit> {
    unimplemented!()
}
