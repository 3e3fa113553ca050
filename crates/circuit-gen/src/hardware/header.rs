//! The header lines that every encoder and decoder shares.

use super::{circuit::Circuit, job::Job};
use crate::options::Role;

pub fn describe(_job: Job, _role: Role, _circuit: &mut Circuit) {}
