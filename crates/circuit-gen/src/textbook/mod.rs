//! The circuits of the textbooks, register for register: RustHDL models, and traces of them.

pub mod models;
pub mod trace;
