//! The systematic encoder of a polynomial code, at any width but full.

use super::{circuit::Circuit, job::Job};
use crate::error::Result;

pub fn build(_job: Job) -> Result<Circuit> {
    unimplemented!()
}
