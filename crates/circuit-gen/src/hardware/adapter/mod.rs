//! Wrappers that fit an encoder or decoder to the user's bus.

use super::{circuit::Circuit, job::Job};
use crate::error::Result;
use crate::options::Role;

/// Builds the canonical circuit with `build`, under another module name if it needs wrapping, and wraps it.
pub fn fit(job: Job, _role: Role, build: impl Fn(Job) -> Result<Circuit>) -> Result<Circuit> {
    build(job)
}
