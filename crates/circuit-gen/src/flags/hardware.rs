//! The flags that shape the hardware.

use crate::format::options::{
    Architecture, Interface, Language, Optimize, Options, Output, Reset, Width, typed,
};
use crate::format::subject::Subject;

const DEFAULT_LUT_INPUTS: usize = 4;

const PORTS: &str = "Ports";
const DESIGN: &str = "Design";
const FILES: &str = "Files";

/// The flags that shape the hardware.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = PORTS, about = None, long_about = None)]
pub struct HardwareArgs {
    /// Beats with a handshake, strict AXI4-Stream, beats without back-pressure, whole words, or the shift registers of a course
    #[arg(
        long,
        value_name = "KIND",
        value_enum,
        default_value_t,
        ignore_case = true
    )]
    interface: Interface,
    /// Symbols a beat, or `full` for a block a beat [default: 1; matrix codes full; CRCs 8]
    #[arg(long, value_name = "W")]
    width: Option<Width>,
    /// What the decoder sends on
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    output: Output,
    /// The kind of reset [default: sync-high; axi sync-low]
    #[arg(long, value_name = "STYLE", value_enum, ignore_case = true)]
    reset: Option<Reset>,
    /// Put a beat's first symbol in the bottom bits of tdata
    #[arg(long)]
    lsb_first: bool,
    /// Reverse the byte lanes of tdata and tkeep
    #[arg(long)]
    swap_bytes: bool,
    /// A block is I codewords, interleaved symbol by symbol
    #[arg(long, value_name = "I", default_value_t = 1)]
    interleave: usize,
    /// Add s_axis_tlast, which ends a Reed-Solomon or BCH block early
    #[arg(long)]
    variable_length: bool,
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

    /// What to favour
    #[arg(long, value_name = "GOAL", value_enum, default_value_t, ignore_case = true, help_heading = DESIGN)]
    optimize: Optimize,
    /// The decoder's architecture
    #[arg(long, value_enum, default_value_t, ignore_case = true, help_heading = DESIGN)]
    decoder: Architecture,
    /// For --interface plain: the result comes N enabled clocks later
    #[arg(long, value_name = "N", default_value_t, help_heading = DESIGN)]
    stages: usize,
    /// Cut the combinational path from m_axis_tready to s_axis_tready
    #[arg(long, help_heading = DESIGN)]
    registered_ready: bool,
    /// Share XOR terms for LUTs with this many inputs, 4 or 6
    #[arg(long, value_name = "N", default_value_t = DEFAULT_LUT_INPUTS, help_heading = DESIGN)]
    lut_inputs: usize,

    /// The language of the modules and benches
    #[arg(long, value_enum, default_value_t, ignore_case = true, help_heading = FILES)]
    language: Language,
    /// Put this directive, such as 1ns/1ps, in every Verilog file
    #[arg(long, value_name = "UNIT/PRECISION", help_heading = FILES)]
    timescale: Option<String>,
    /// Write an exercise: headers and ports, with the bodies left to write
    #[arg(long, help_heading = FILES)]
    skeleton: bool,
}

impl HardwareArgs {
    /// The options with their defaults for `subject`, not yet checked against it.
    pub fn options(&self, subject: &Subject) -> Options {
        Options {
            width: self.width.unwrap_or(self.default_width(subject)),
            lsb_first: self.lsb_first,
            output: self.output,
            decoder: self.decoder,
            registered_ready: self.registered_ready,
            lut_inputs: self.lut_inputs,
            mask_port: self.mask_port,
            erasures: self.erasures,
            keep: self.keep,
            crc_match: self.crc_match,
            interface: self.interface,
            stages: self.stages,
            language: self.language,
            reset: self.reset,
            timescale: self.timescale.clone(),
            swap_bytes: self.swap_bytes,
            optimize: self.optimize,
            interleave: self.interleave,
            variable_length: self.variable_length,
            words_in_step: 1,
            skeleton: self.skeleton,
        }
    }

    /// The flags that differ from their defaults.
    pub(super) fn canonical(&self, subject: &Subject) -> Vec<String> {
        fn choice<T: clap::ValueEnum + Default + PartialEq>(flag: &str, value: T) -> Vec<String> {
            valued(flag, (value != T::default()).then(|| typed(&value)))
        }
        fn number<T: ToString + PartialEq>(flag: &str, value: T, default: T) -> Vec<String> {
            valued(flag, (value != default).then(|| value.to_string()))
        }
        fn valued(flag: &str, value: Option<String>) -> Vec<String> {
            value.map_or(Vec::new(), |value| vec![flag.to_owned(), value])
        }
        fn switch(flag: &str, is_on: bool) -> Vec<String> {
            is_on.then(|| flag.to_owned()).into_iter().collect()
        }
        let width = self.default_width(subject);
        [
            choice("--interface", self.interface),
            number("--stages", self.stages, 0),
            number("--width", self.width.unwrap_or(width), width),
            number("--interleave", self.interleave, 1),
            switch("--variable-length", self.variable_length),
            switch("--lsb-first", self.lsb_first),
            switch("--swap-bytes", self.swap_bytes),
            choice("--output", self.output),
            choice("--decoder", self.decoder),
            choice("--optimize", self.optimize),
            switch("--registered-ready", self.registered_ready),
            number("--lut-inputs", self.lut_inputs, DEFAULT_LUT_INPUTS),
            switch("--mask-port", self.mask_port),
            switch("--erasures", self.erasures),
            switch("--keep", self.keep),
            switch("--crc-match", self.crc_match),
            valued("--reset", self.reset.as_ref().map(typed)),
            choice("--language", self.language),
            valued("--timescale", self.timescale.clone()),
            switch("--skeleton", self.skeleton),
        ]
        .concat()
    }

    fn default_width(&self, subject: &Subject) -> Width {
        match subject {
            Subject::Crc(_) => Width::Symbols(8),
            Subject::Block(_) if self.interface == Interface::Plain => Width::Full,
            _ if subject.polynomial().is_some() => Width::Symbols(1),
            _ => Width::Full,
        }
    }
}
