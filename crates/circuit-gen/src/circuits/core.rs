//! A core in memory.

use super::circuit::Circuit;
use crate::format::manifest::Manifest;
use crate::format::options::{Options, Role};
use crate::format::subject::Subject;

/// The circuits of one code under one name.
pub struct Core {
    /// Its list of files is filled in by [`Core::files`].
    pub manifest: Manifest,
    pub subject: Subject,
    pub options: Options,
    pub circuits: Vec<(Role, Circuit)>,
}
