//! The textbook multiplier and divider.

use super::circuit::Circuit;
use crate::error::Result;
use crate::options::Options;
use codes_core::Poly;

pub fn multiplier(_module: &str, _g: &Poly, _options: &Options) -> Result<Circuit> {
    unimplemented!()
}

pub fn divider(_module: &str, _g: &Poly, _options: &Options) -> Result<Circuit> {
    unimplemented!()
}
