//! CRCs at bus width.

use super::circuit::Circuit;
use crate::error::Result;
use crate::options::Options;
use codes_core::Crc;

pub fn build(_module: &str, _crc: &Crc, _options: &Options) -> Result<Circuit> {
    unimplemented!()
}
