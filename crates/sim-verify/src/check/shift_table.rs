//! A mismatch in a textbook circuit as the table of `circuit-gen trace`, with the module's own rows
//! below those of the model where they differ.

use std::ops::Range;

use circuit_gen::models::Stepper;
use codes_core::Symbol;

use super::runner::Found;
use crate::report::columns;
use crate::sim::Model;
use crate::sim::batch::{Batch, Schedule};
use crate::sim::bits::Bits;
use crate::tools::{self, process::Deadline};

const MOST_ROWS: usize = 64;
const MOST_MISMATCHES: usize = 3;
/// A longer register does not fit a line.
const MOST_REGISTER_BITS: usize = 256;

/// A batch's inputs, and the outputs that the module gave for them.
struct Replay<'a> {
    batch: &'a Batch,
    recorded: Vec<Bits>,
    symbol_bits: usize,
}

impl Replay<'_> {
    /// The value in `cycle` of whichever of `ports` there is.
    fn input(&self, ports: &[&str], cycle: usize) -> Symbol {
        let column = self
            .batch
            .inputs
            .iter()
            .find(|column| ports.contains(&column.port));
        column.map_or(0, |column| {
            column.values.get(cycle * column.width, column.width) as Symbol
        })
    }

    fn output(&self, ports: &[&str], cycle: usize) -> Option<Vec<Symbol>> {
        let index = self
            .batch
            .outputs
            .iter()
            .position(|column| ports.contains(&column.port))?;
        let width = self.batch.outputs[index].width;
        let symbol =
            |offset| self.recorded[index].get(cycle * width + offset, self.symbol_bits) as Symbol;
        Some((0..width).step_by(self.symbol_bits).map(symbol).collect())
    }

    fn is_sending(&self, cycle: usize) -> bool {
        self.input(&["checks", "correcting"], cycle) == 1
    }

    /// The cycles of the word that is under way at `cycle`, from the reset before it if there is one.
    fn word_around(&self, cycle: usize, cycles: usize) -> Range<usize> {
        let (mut start, mut was_sending) = (0, false);
        for now in 0..cycles {
            let (resets, shifts) = (
                self.input(&["rst"], now) == 1,
                self.input(&["en"], now) == 1,
            );
            if resets || (shifts && was_sending && !self.is_sending(now)) {
                // A register is seen one cycle after the shift that made it.
                if now >= cycle.max(1) {
                    return start..now + usize::from(now == cycle && !resets);
                }
                start = now;
            }
            if resets || shifts {
                was_sending = !resets && self.is_sending(now);
            }
        }
        start..cycles
    }
}

/// None if the table would show no difference. `stepper` is fresh.
pub fn of(
    mut stepper: Stepper,
    found: &Found,
    model: &Model,
    deadline: Deadline,
) -> Option<String> {
    let Schedule::Script { cycles } = found.batch.schedule else {
        return None;
    };
    let symbol_bits = stepper.field().symbol_bits();
    if stepper.register().len() * symbol_bits > MOST_REGISTER_BITS {
        return None;
    }
    let mut batch = found.batch.clone();
    batch
        .outputs
        .iter_mut()
        .for_each(|column| column.values = Bits::default());
    let folder = tools::scratch().ok()?;
    let outcome = model
        .start(folder.path(), deadline)
        .ok()?
        .run(&batch)
        .ok()?;
    let replay = Replay {
        batch: &batch,
        recorded: Some(outcome.recorded).filter(|recorded| !recorded.is_empty())?,
        symbol_bits,
    };
    let is_decoder = replay.output(&["detected"], 0).is_some();
    let spell = |symbols: Option<&[Symbol]>| {
        let symbols: Vec<String> = symbols
            .unwrap_or_default()
            .iter()
            .map(Symbol::to_string)
            .collect();
        symbols.join(if symbol_bits == 1 { "" } else { "," })
    };

    let (mut rows, mut shifts, mut mismatches) = (Vec::new(), 0, 0);
    for cycle in replay.word_around(found.cycle as usize, cycles) {
        let [rst, en, din] = ["rst", "en", "din"].map(|port| replay.input(&[port], cycle));
        let (is_shift, is_sending) = (en == 1 && rst == 0, replay.is_sending(cycle));
        stepper.set_sending(is_sending);
        let dout = stepper.clock(rst == 1, en == 1, din);
        shifts += usize::from(is_shift);

        let register = replay.output(&["remainder", "syndrome"], cycle + 1);
        let is_seen = cycle + 1 < cycles && replay.input(&["rst"], cycle + 1) == 0;
        let sends = is_shift && (is_sending || !is_decoder);
        let cells = [
            (stepper.register(), register.filter(|_| is_seen)),
            (
                vec![stepper.detected()],
                replay.output(&["detected"], cycle).filter(|_| sends),
            ),
            (
                vec![dout],
                replay.output(&["dout"], cycle).filter(|_| sends),
            ),
        ];
        let actual = cells.each_ref().map(|(_, actual)| spell(actual.as_deref()));
        let expected = cells
            .each_ref()
            .map(|(expected, actual)| spell(actual.as_ref().and(Some(expected))));
        let shift = match (rst, en) {
            (1, _) => "reset".to_owned(),
            (_, 0) => "pause".to_owned(),
            _ => shifts.to_string(),
        };
        let input = spell((is_shift && !is_sending).then_some(&[din]));
        let row = |lead: [String; 2], cells: [String; 3], mark: &str| {
            [&lead[..], &cells, &[mark.to_owned()]].concat()
        };
        if expected != actual {
            rows.push(row([shift, input], expected, "expected"));
            rows.push(row(Default::default(), actual, "ACTUAL"));
            mismatches += 1;
        } else if is_shift {
            rows.push(row([shift, input], expected, ""));
        }
        if mismatches == MOST_MISMATCHES {
            break;
        }
    }
    let end = rows.iter().rposition(|row| row[5] == "ACTUAL")? + 1;
    let head = ["shift", "input", "register", "error", "output", ""]
        .map(String::from)
        .to_vec();
    let mut rows = [&[head], &rows[end.saturating_sub(MOST_ROWS)..end]].concat();
    if !is_decoder {
        rows.iter_mut().for_each(|row| drop(row.remove(3)));
    }
    Some(columns(&rows, 6) + "each row has the register after the shift, lowest power first")
}
