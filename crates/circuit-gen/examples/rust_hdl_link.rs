//! A RustHDL design with a generated encoder and decoder on either side of a noisy wire.
//!
//! ```sh
//! circuit-gen generate --poly "x^3+x+1" --name ham7
//! cargo run --example rust_hdl_link -- hdl-out/ham7 > link.v
//! iverilog -s top link.v hdl-out/ham7/*.v
//! ```

use std::path::Path;

use circuit_gen::models::{Decoder, Encoder};
use rust_hdl::prelude::*;

#[derive(LogicBlock)]
pub struct Link<const SYMBOL: usize, const COUNT: usize> {
    pub clk: Signal<In, Clock>,
    pub rst: Signal<In, Bit>,
    /// Always on offer, and taken where `taken` is high.
    pub message: Signal<In, Bits<SYMBOL>>,
    pub taken: Signal<Out, Bit>,
    pub noise: Signal<In, Bits<SYMBOL>>,
    pub sink_ready: Signal<In, Bit>,
    encoder: Encoder<SYMBOL>,
    pub decoder: Decoder<SYMBOL, COUNT>,
}

impl<const SYMBOL: usize, const COUNT: usize> Link<SYMBOL, COUNT> {
    pub fn open(core: &Path) -> Result<Self, circuit_gen::Error> {
        let mut link = Self {
            clk: Signal::default(),
            rst: Signal::default(),
            message: Signal::default(),
            taken: Signal::default(),
            noise: Signal::default(),
            sink_ready: Signal::default(),
            encoder: Encoder::open(core)?,
            decoder: Decoder::open(core)?,
        };
        link.connect_all();
        Ok(link)
    }

    /// Settles the design with the clock at `level`.
    pub fn set_clock(&mut self, level: bool) {
        self.clk.next = level.into();
        assert!(simulate(self, 100));
    }
}

impl<const SYMBOL: usize, const COUNT: usize> Logic for Link<SYMBOL, COUNT> {
    #[hdl_gen]
    fn update(&mut self) {
        self.encoder.clk.next = self.clk.val();
        self.encoder.rst.next = self.rst.val();
        self.encoder.s_axis_tdata.next = self.message.val();
        self.encoder.s_axis_tvalid.next = !self.rst.val();
        self.taken.next = self.encoder.s_axis_tready.val();

        self.decoder.clk.next = self.clk.val();
        self.decoder.rst.next = self.rst.val();
        self.decoder.s_axis_tdata.next = self.encoder.m_axis_tdata.val() ^ self.noise.val();
        self.decoder.s_axis_tvalid.next = self.encoder.m_axis_tvalid.val();
        self.encoder.m_axis_tready.next = self.decoder.s_axis_tready.val();
        self.decoder.m_axis_tready.next = self.sink_ready.val();
    }
}

/// The first word out of the decoder when the message is all ones and one bit is hit.
pub fn first_word(link: &mut Link<1, 1>) -> String {
    link.message.next = 1.into();
    link.sink_ready.next = true;
    let mut word = String::new();
    for clock in 0.. {
        link.noise.next = (clock == 3).into();
        link.set_clock(false);
        let decoder = &link.decoder;
        if decoder.m_axis_tvalid.val() {
            word += &decoder.m_axis_tdata.val().index().to_string();
            if decoder.m_axis_tlast.val() {
                word += &format!(", {} corrected", decoder.m_errors.val().index());
                break;
            }
        }
        link.set_clock(true);
    }
    word
}

fn main() -> Result<(), circuit_gen::Error> {
    let core = std::env::args_os().nth(1).unwrap_or("hdl-out/ham7".into());
    let mut link = Link::open(core.as_ref())?;
    eprintln!("{}", first_word(&mut link));
    println!("{}", generate_verilog(&link));
    Ok(())
}
