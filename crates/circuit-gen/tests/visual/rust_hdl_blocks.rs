//! The exported blocks, simulated in RustHDL and, as the Verilog they turn into, in Icarus.

#[path = "../../examples/rust_hdl_link.rs"]
#[expect(dead_code, reason = "the example's main")]
mod example;

use circuit_gen::models::{Decoder, Divider, Encoder, Multiplier};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rust_hdl::prelude::*;

use self::example::Link;
use crate::bench::icarus;
use crate::generated;

/// The beat on offer: its data and, on the last of a block, the verdict.
fn beat<const S: usize, const C: usize>(decoder: &Decoder<S, C>) -> Option<String> {
    let mut text = decoder.m_axis_tdata.val().index().to_string();
    if decoder.m_axis_tlast.val() {
        text += &format!(
            " {} {}",
            u8::from(decoder.m_failed.val()),
            decoder.m_errors.val().index()
        );
    }
    decoder.m_axis_tvalid.val().then_some(text)
}

/// Words of length `n`, each with at most one error, and a reset in mid-block.
fn link_equals_its_verilog<const S: usize, const C: usize>(flags: &str, n: usize) {
    const SHOW: &str = "#1 if (rst) ; else if (!dut.decoder.m_axis_tvalid) $display(\"%b\", dut.taken); \
        else if (!dut.decoder.m_axis_tlast) $display(\"%b %0d\", dut.taken, dut.decoder.m_axis_tdata); \
        else $display(\"%b %0d %b %0d\", dut.taken, dut.decoder.m_axis_tdata, dut.decoder.m_failed, dut.decoder.m_errors);";
    let core = generated(flags);
    let mut link = Link::<S, C>::open(core.path()).unwrap();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let (mut clocks, mut seen, mut message) = (Vec::new(), Vec::new(), 1);
    link.sink_ready.next = true;
    for clock in 0..20 * n {
        let rst = clock == 0 || clock == 9 * n + 3;
        let noise = u64::from(clock % (n + 2) == 0);
        (link.rst.next, link.message.next, link.noise.next) = (rst, message.into(), noise.into());
        clocks.push(format!(
            "sink_ready = 1; rst = {}; message = {message}; noise = {noise}; {SHOW}",
            u8::from(rst)
        ));
        link.set_clock(false);
        let offer = beat(&link.decoder).map_or(String::new(), |text| format!(" {text}"));
        seen.extend((!rst).then(|| format!("{}{offer}", u8::from(link.taken.val()))));
        if link.taken.val() {
            message = random.random_range(0..1 << S);
        }
        link.set_clock(true);
    }
    assert!(
        seen.iter()
            .any(|line| line.split(' ').count() == 4 && line.ends_with(" 0 1")),
        "{flags}"
    );
    let inputs = [("rst", 1), ("message", S), ("noise", S), ("sink_ready", 1)];
    assert_eq!(
        icarus(core.path(), &generate_verilog(&link), &inputs, &clocks),
        seen,
        "{flags}"
    );
}

#[test]
fn the_example_corrects_its_error() {
    let core = generated("--poly x^3+x+1");
    let mut link = Link::open(core.path()).unwrap();
    assert_eq!(example::first_word(&mut link), "1111111, 1 corrected");
}

#[test]
fn binary_stream_blocks_equal_their_verilog_clock_by_clock() {
    link_equals_its_verilog::<1, 1>("--poly x^3+x+1", 7);
    link_equals_its_verilog::<1, 1>("--poly x^4+x+1 --length 10 --extended --xor-mask 0x2B5", 11);
    link_equals_its_verilog::<1, 2>("--poly 0xC75 --output message", 23);
}

#[test]
fn symbol_stream_blocks_equal_their_verilog_clock_by_clock() {
    link_equals_its_verilog::<2, 2>("--poly x^5+x^4-x^3+x^2-1 --field 3", 11);
    link_equals_its_verilog::<4, 2>("--rs 15,11", 15);
}

#[test]
fn stalls_change_no_beat() {
    let core = generated("--poly x^3+x+1");
    let beats = |readiness: f64| {
        let mut link = Link::<1, 1>::open(core.path()).unwrap();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
        let (mut beats, mut sent, mut held) = (Vec::new(), 0u32, None);
        while beats.len() < 70 {
            link.message.next = (sent.count_ones() % 2 == 1).into();
            link.sink_ready.next = random.random_bool(readiness);
            link.set_clock(false);
            let offer = beat(&link.decoder);
            assert!(held.is_none() || held == offer);
            held = offer;
            beats.extend(held.take_if(|_| link.sink_ready.next));
            sent += u32::from(link.taken.val());
            link.set_clock(true);
        }
        beats
    };
    assert_eq!(beats(0.3), beats(1.0));
}

#[derive(LogicBlock)]
struct Arithmetic {
    clk: Signal<In, Clock>,
    rst: Signal<In, Bit>,
    en: Signal<In, Bit>,
    din: Signal<In, Bits<3>>,
    multiplier: Multiplier<3>,
    divider: Divider<3, 9>,
}

impl Logic for Arithmetic {
    #[hdl_gen]
    fn update(&mut self) {
        self.multiplier.clk.next = self.clk.val();
        self.multiplier.rst.next = self.rst.val();
        self.multiplier.en.next = self.en.val();
        self.multiplier.din.next = self.din.val();
        self.divider.clk.next = self.clk.val();
        self.divider.rst.next = self.rst.val();
        self.divider.en.next = self.en.val();
        self.divider.din.next = self.din.val();
    }
}

#[test]
fn the_multiplier_and_divider_equal_their_verilog_clock_by_clock() {
    const SHOW: &str = "#1 if (!rst) $display(\"%0d %0d %0d\", dut.multiplier.dout, dut.divider.dout, dut.divider.remainder);";
    let core = generated("--poly 3x^3+4x+2 --field 5 --only multiplier,divider");
    let mut design = Arithmetic {
        clk: Signal::default(),
        rst: Signal::default(),
        en: Signal::default(),
        din: Signal::default(),
        multiplier: Multiplier::open(core.path()).unwrap(),
        divider: Divider::open(core.path()).unwrap(),
    };
    design.connect_all();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(9);
    let (mut clocks, mut seen) = (Vec::new(), Vec::new());
    for clock in 0..200 {
        let (rst, en, din) = (
            clock % 50 == 0,
            random.random_bool(0.8),
            random.random_range(0..8),
        );
        (design.rst.next, design.en.next, design.din.next) = (rst, en, bits(din));
        clocks.push(format!(
            "rst = {}; en = {}; din = {din}; {SHOW}",
            u8::from(rst),
            u8::from(en)
        ));
        for level in [false, true] {
            design.clk.next = level.into();
            assert!(simulate(&mut design, 100));
            let (product, quotient) = (
                design.multiplier.dout.val().index(),
                design.divider.dout.val().index(),
            );
            let line = format!(
                "{product} {quotient} {}",
                design.divider.remainder.val().index()
            );
            seen.extend((!rst && !level).then_some(line));
        }
    }
    let inputs = [("rst", 1), ("en", 1), ("din", 3)];
    assert_eq!(
        icarus(core.path(), &generate_verilog(&design), &inputs, &clocks),
        seen
    );
}

#[test]
fn a_block_that_does_not_fit_the_core_says_why() {
    let complaint = |error: Option<circuit_gen::Error>| {
        let error = error.expect("a refusal");
        format!("{error}; {}", error.help().unwrap())
    };
    let wide = generated("--bch 15,7 --width 4 --only divider,encoder");
    assert!(complaint(Divider::<1, 3>::open(wide.path()).err()).ends_with("<1, 8>"));
    assert!(complaint(Multiplier::<1>::open(wide.path()).err()).contains("has no multiplier"));
    assert!(complaint(Encoder::<4>::open(wide.path()).err()).contains("several symbols a clock"));
    for flag in ["--interleave 2", "--variable-length", "--reset async-high"] {
        let core = generated(&format!("--bch 15,7 --only encoder {flag}"));
        let name = flag.split(' ').next().unwrap();
        assert!(complaint(Encoder::<1>::open(core.path()).err()).contains(name));
    }
}
