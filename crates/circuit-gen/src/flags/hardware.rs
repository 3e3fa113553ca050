//! The flags that shape the hardware.

use crate::format::options::{Architecture, Options, Output, Width};
use crate::format::subject::Subject;

const DEFAULT_LUT_INPUTS: usize = 4;

/// The flags that shape the hardware.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Hardware", about = None, long_about = None)]
pub struct HardwareArgs {
    /// Symbols a beat, or `full` for a block a beat [default: 1; matrix codes full; CRCs 8]
    #[arg(long, value_name = "W")]
    width: Option<Width>,
    /// Put a beat's first symbol in the bottom bits of tdata
    #[arg(long)]
    lsb_first: bool,
    /// What the decoder sends on
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    output: Output,
    /// The decoder's architecture
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    decoder: Architecture,
    /// Cut the combinational path from m_axis_tready to s_axis_tready
    #[arg(long)]
    registered_ready: bool,
    /// Share XOR terms for LUTs with this many inputs, 4 or 6
    #[arg(long, value_name = "N", default_value_t = DEFAULT_LUT_INPUTS)]
    lut_inputs: usize,
    /// Add the input s_xor_mask, a mask for each block's check bits
    #[arg(long)]
    mask_port: bool,
    /// Add the input s_erased to a Reed-Solomon decoder
    #[arg(long)]
    erasures: bool,
    /// Add s_axis_tkeep to a CRC, for a ragged last beat
    #[arg(long)]
    keep: bool,
    /// Add the output crc_match to a CRC: the frame ended in its own CRC
    #[arg(long)]
    crc_match: bool,
}

impl HardwareArgs {
    /// The options with their defaults for `subject`, not yet checked against it.
    pub fn options(&self, subject: &Subject) -> Options {
        Options {
            width: self.width.unwrap_or(default_width(subject)),
            lsb_first: self.lsb_first,
            output: self.output,
            decoder: self.decoder,
            registered_ready: self.registered_ready,
            lut_inputs: self.lut_inputs,
            mask_port: self.mask_port,
            erasures: self.erasures,
            keep: self.keep,
            crc_match: self.crc_match,
        }
    }

    /// The flags that differ from their defaults.
    pub(super) fn canonical(&self, subject: &Subject) -> Vec<String> {
        let width = self.width.filter(|&width| width != default_width(subject));
        let flags = [
            width.map(|width| format!("--width {width}")),
            self.lsb_first.then(|| "--lsb-first".into()),
            (self.output == Output::Message).then(|| "--output message".into()),
            (self.decoder != Architecture::Auto)
                .then(|| format!("--decoder {}", self.decoder.name())),
            self.registered_ready.then(|| "--registered-ready".into()),
            (self.lut_inputs != DEFAULT_LUT_INPUTS)
                .then(|| format!("--lut-inputs {}", self.lut_inputs)),
            self.mask_port.then(|| "--mask-port".into()),
            self.erasures.then(|| "--erasures".into()),
            self.keep.then(|| "--keep".into()),
            self.crc_match.then(|| "--crc-match".into()),
        ];
        flags
            .iter()
            .flatten()
            .flat_map(|flag| flag.split(' '))
            .map(str::to_owned)
            .collect()
    }
}

fn default_width(subject: &Subject) -> Width {
    match subject {
        Subject::Crc(_) => Width::Symbols(8),
        _ if subject.polynomial().is_some() => Width::Symbols(1),
        _ => Width::Full,
    }
}
