//! The encoder and decoder with the stream ports of the generated modules.

use std::path::Path;

use codes_core::Symbol;
use rust_hdl::prelude::*;

use super::folder::{Generated, instance};
use super::handshake::Handshake;
use super::wiring::Textbook;
use crate::format::error::Result;
use crate::format::options::Role;

/// Declares a block with the stream ports that the encoder and decoder share, and its own.
macro_rules! stream_block {
    (
        $(#[$about:meta])* $block:ident<$($width:ident: $port:literal),+>, $beat:ident =>
        { $($(#[$meaning:meta])* $status:ident: $kind:ty = $value:expr),* }
    ) => {
        $(#[$about])*
        #[derive(LogicBlock)]
        pub struct $block<$(const $width: usize),+> {
            /// Rising edge.
            pub clk: Signal<In, Clock>,
            /// Synchronous, active high.
            pub rst: Signal<In, Bit>,
            /// The next input symbol, highest power first.
            pub s_axis_tdata: Signal<In, Bits<SYMBOL>>,
            /// An input beat is on offer.
            pub s_axis_tvalid: Signal<In, Bit>,
            /// The input beat is taken at this edge.
            pub s_axis_tready: Signal<Out, Bit>,
            /// The next output symbol, highest power first.
            pub m_axis_tdata: Signal<Out, Bits<SYMBOL>>,
            /// An output beat is on offer.
            pub m_axis_tvalid: Signal<Out, Bit>,
            /// The output beat is taken at this edge.
            pub m_axis_tready: Signal<In, Bit>,
            /// The last beat of a block.
            pub m_axis_tlast: Signal<Out, Bit>,
            $($(#[$meaning])* pub $status: Signal<Out, $kind>,)*
            _core: Generated,
            _model: Handshake,
        }

        impl<$(const $width: usize),+> $block<$($width),+> {
            /// This circuit of the core in `folder`. Fails where there is none, where its widths
            /// differ, or where it is not a polynomial code at one symbol a clock.
            pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
                let widths = [$(($port, $width)),+];
                let core = Generated::open(folder.as_ref(), Role::$block, &widths)?;
                Ok(Self {
                    clk: Signal::default(),
                    rst: Signal::default(),
                    s_axis_tdata: Signal::default(),
                    s_axis_tvalid: Signal::default(),
                    s_axis_tready: Signal::default(),
                    m_axis_tdata: Signal::default(),
                    m_axis_tvalid: Signal::default(),
                    m_axis_tready: Signal::default(),
                    m_axis_tlast: Signal::default(),
                    $($status: Signal::default(),)*
                    _model: Handshake::new(Textbook::$block, &core)?,
                    _core: core,
                })
            }
        }

        impl<$(const $width: usize),+> Logic for $block<$($width),+> {
            fn update(&mut self) {
                if self.clk.pos_edge() {
                    let data = self.s_axis_tdata.val().index() as Symbol;
                    let offered = self.s_axis_tvalid.val().then_some(data);
                    self._model.edge(self.rst.val(), offered, self.m_axis_tready.val());
                }
                let offer = self._model.offer();
                let $beat = offer.unwrap_or_default();
                self.s_axis_tready.next = self._model.is_ready();
                self.m_axis_tvalid.next = offer.is_some();
                self.m_axis_tdata.next = $beat.data.to_bits();
                self.m_axis_tlast.next = $beat.last;
                $(self.$status.next = $value;)*
            }

            fn connect(&mut self) {
                self.s_axis_tready.connect();
                self.m_axis_tdata.connect();
                self.m_axis_tvalid.connect();
                self.m_axis_tlast.connect();
                $(self.$status.connect();)*
            }

            fn hdl(&self) -> Verilog {
                instance(&self._core.module)
            }
        }
    };
}

stream_block! {
    /// A generated encoder for symbols of `SYMBOL` bits.
    ///
    /// It has the Verilog's data and latency. Under back pressure it keeps the stream rules, but
    /// may hold a different number of beats.
    Encoder<SYMBOL: "s_axis_tdata">, beat => {}
}

stream_block! {
    /// A generated decoder for symbols of `SYMBOL` bits, whose error count has `COUNT` bits.
    ///
    /// It has the Verilog's data, verdicts and latency. Under back pressure it keeps the stream
    /// rules, but may hold a different number of beats. The data of a failed block is that of the
    /// textbook Meggitt decoder, whichever architecture was generated.
    Decoder<SYMBOL: "s_axis_tdata", COUNT: "m_errors">, beat => {
        /// With `m_axis_tlast`: the word is uncorrectable.
        m_failed: Bit = beat.failed,
        /// With `m_axis_tlast` and not `m_failed`: the symbols corrected.
        m_errors: Bits<COUNT> = beat.errors.to_bits()
    }
}
