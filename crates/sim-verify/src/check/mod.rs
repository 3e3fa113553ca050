//! Checking one module against its model.

mod coverage;
mod crc;
mod crc_step;
mod decoder;
mod encoder;
mod examination;
mod foreign;
mod frames;
mod oracle;
mod plan;
mod runner;
mod settings;
mod shift_register;
mod shift_table;
mod stalls;
mod textbook;
mod traffic;
mod waveform;

pub use self::examination::Examination;
pub use self::settings::{DEFAULT_SEED, Settings};
