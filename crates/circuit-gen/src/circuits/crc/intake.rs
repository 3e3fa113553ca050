//! From the input ports to a beat that can be divided.
//!
//! It starts the delay lines `valid`, `last` and `data`, and with `--keep` also `present`, which
//! has a bit for each byte that belongs to the frame.

use askama::Template;

use super::datapath::Datapath;
use crate::circuits::circuit::Stage;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "crc/intake.v", escape = "none")]
struct Masks {
    bytes: usize,
    /// The lowest byte that has to be zeroed.
    first: usize,
}

impl Datapath<'_> {
    /// Bytes past the end of a frame become zeros, from byte `first` up.
    pub fn take_in(&mut self, first: usize) {
        let Self { width, .. } = *self;
        let pipeline = &mut self.pipeline;
        pipeline.carry_control("valid", "s_axis_tvalid");
        pipeline.carry("last", 1, "s_axis_tlast");
        if !self.options.keep {
            return pipeline.carry("data", width, "s_axis_tdata");
        }
        let bytes = width / 8;
        self.stages
            .push(Stage::new("Byte mask", "zeros past the end of a frame"));
        pipeline.add(spell::render(&Masks { bytes, first }));
        pipeline.carry(
            "data",
            width,
            if first < bytes {
                "padded"
            } else {
                "s_axis_tdata"
            },
        );
        pipeline.carry("present", bytes, "present");
        pipeline.carry("has_bytes", 1, &spell::slice("present", bytes, 0, 1));
    }

    /// Lets a clock pass between the byte masks and the division, unless latency comes first.
    pub fn register_intake(&mut self) {
        self.pipeline.clock += usize::from(self.pipeline.favours_clock_rate());
    }

    /// The bits of the count of zeroed bytes, as numbers of bytes, the greatest first.
    pub fn spare_weights(&self) -> Vec<usize> {
        let bytes = if self.options.keep { self.width / 8 } else { 1 };
        let bits = bytes.next_power_of_two().ilog2();
        (0..bits).rev().map(|bit| 1 << bit).collect()
    }

    /// Starts a delay line `spareN` for each of the [`spare_weights`](Self::spare_weights).
    pub fn count_spare_bytes(&mut self) {
        let mut lines = vec![
            "// The count of zeroed bytes, bit by bit. A beat with no bytes counts 0.".to_owned(),
        ];
        for weight in self.spare_weights() {
            let name = format!("spare{weight}");
            lines.push(format!(
                "wire {name} = {};",
                spare_bit(self.width / 8, weight)
            ));
            self.pipeline.carry(&name, 1, &name);
        }
        if lines.len() > 1 {
            self.pipeline.add(lines.join("\n"));
        }
    }
}

/// The ones of `present` run from lane 0 up, so two lanes tell whether the count lies in a range.
fn spare_bit(bytes: usize, weight: usize) -> String {
    let in_run = |least: usize| {
        let (dropped, kept) = (bytes - least, bytes.saturating_sub(least + weight));
        format!("(present[{kept}] & ~present[{dropped}])")
    };
    let runs: Vec<String> = (weight..bytes).step_by(2 * weight).map(in_run).collect();
    runs.join(" | ")
}
