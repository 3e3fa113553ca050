//! `--keep`: a ragged last beat is padded with zeros, and the padding is divided out afterwards.
//!
//! That takes one small stage for each bit of the byte count, all of them outside the loop.

use askama::Template;

use super::register::Register;
use crate::format::phrase::counted;
use crate::logic::xor::Goal;
use crate::rtl::spell;

pub struct Keep {
    /// Drives `beat`, `beat_valid`, `beat_last` and `beat_has_bytes`.
    pub intake: String,
    /// Drives `trimmed` from `remainder`.
    pub trimming: String,
    /// The clocks from `remainder` to `trimmed`.
    pub delay: usize,
}

#[derive(Template)]
#[template(path = "crc/intake.v", escape = "none")]
struct Intake {
    bytes: usize,
    /// Each bit of the count of spare bytes, and its expression.
    spare: Vec<(String, String)>,
}

#[derive(Template)]
#[template(path = "crc/trimming.v", escape = "none")]
struct Trimming {
    range: String,
    steps: Vec<Step>,
    trimmed: String,
}

/// Divides out `bytes` bytes if the top one of the remaining `spare_bits` says so.
struct Step {
    bytes: usize,
    source: String,
    spare_bits: usize,
    spare_source: String,
    network: String,
}

impl Keep {
    pub fn new(register: Register, bytes: usize, lut_inputs: usize) -> Self {
        let count_bits = bytes.next_power_of_two().ilog2() as usize;
        let spare = spell::signal_bits("beat_spare", count_bits).into_iter();
        let sums = (0..count_bits).map(|bit| spare_bit(bytes, bit));
        let intake = Intake {
            bytes,
            spare: spare.zip(sums).collect(),
        };

        let mut trimmed = "empty ? INIT : remainder".to_owned();
        let mut spare_source = "head_spare".to_owned();
        let mut steps = Vec::new();
        let goal = Goal::quick(lut_inputs).reserving(2, 0..register.bits);
        for bit in (0..count_bits).rev() {
            let bytes = 1usize << bit;
            let [padded, spare, less] = ["padded", "spare", "less"].map(|s| format!("{s}{bytes}"));
            let division = register.multiplier(register.bits, -8 * bytes as isize);
            let inputs = spell::signal_bits(&padded, register.bits);
            steps.push(Step {
                bytes,
                source: trimmed,
                spare_bits: bit + 1,
                spare_source: spare_source.clone(),
                network: division.declare_for(&less, &inputs, &goal),
            });
            let wanted = spell::slice(&spare, bit + 1, bit, 1);
            trimmed = format!("{wanted} ? {less} : {padded}");
            if bit > 0 {
                spare_source = spell::slice(&spare, bit + 1, 0, bit);
            }
        }
        Self {
            intake: spell::render(&intake),
            trimming: spell::render(&Trimming {
                range: spell::range(register.bits),
                steps,
                trimmed,
            }),
            delay: count_bits,
        }
    }
}

/// Bit `bit` of the number of zeros in `tkeep`, or 0 if all are. The ones run from lane 0 up,
/// so two lanes tell whether that number lies in a range.
fn spare_bit(bytes: usize, bit: usize) -> String {
    let run = 1 << bit;
    let in_run = |least: usize| {
        let (dropped, kept) = (bytes - least, bytes.saturating_sub(least + run));
        format!("(s_axis_tkeep[{kept}] & ~s_axis_tkeep[{dropped}])")
    };
    let runs: Vec<String> = (run..bytes).step_by(2 * run).map(in_run).collect();
    runs.join(" | ")
}
