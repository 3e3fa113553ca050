//! What the datasheet's script needs to step through a small circuit.

use codes_core::{Correction, Field, Symbol, Vector};
use serde::Serialize;

use crate::format::subject::BlockCode;
use crate::format::word::Spelling;
use crate::outputs::pictures::meggitt::MOST_BUFFER_CELLS;
use crate::outputs::pictures::register::UNFOLDED_STAGES;
use crate::textbook::models::{Textbook, Wiring};

const LARGEST_FIELD: u32 = 16;
const MOST_DETECTOR_ENTRIES: usize = 4096;

/// The `Circuit` type of `templates/stepper.js`.
#[derive(Serialize)]
pub struct Live {
    circuit: Textbook,
    sums: Vec<Vec<Symbol>>,
    products: Vec<Vec<Symbol>>,
    taps: Vec<Symbol>,
    scale: Symbol,
    repair: Vec<Symbol>,
    /// The block length without a parity bit.
    length: usize,
    extended: bool,
    /// The most errors, or the longest burst, that the decoder corrects.
    capability: usize,
    burst: bool,
    /// Each syndrome that fires the detector, a hexadecimal digit a stage, with its error value.
    detector: std::collections::BTreeMap<String, Symbol>,
    /// The word that the reader starts from.
    #[serde(skip)]
    pub example: String,
}

impl Live {
    /// Nothing, where the circuit is too large to follow by eye.
    pub fn new(wiring: &Wiring, block_code: Option<&BlockCode>) -> Option<Self> {
        let field = wiring.field();
        let is_block = matches!(wiring.circuit, Textbook::Encoder | Textbook::Decoder);
        let block_code = block_code.filter(|_| is_block);
        if wiring.stages() > UNFOLDED_STAGES
            || field.order() > LARGEST_FIELD
            || is_block && wiring.length > MOST_BUFFER_CELLS
        {
            return None;
        }
        let correction = block_code.map_or(Correction::Errors(0), |used| used.correction);
        let (Correction::Errors(capability) | Correction::Burst(capability)) = correction;
        let symbols = match wiring.circuit {
            Textbook::Multiplier => 4,
            Textbook::Divider => wiring.stages() + 4,
            Textbook::Encoder | Textbook::Decoder => wiring.length - wiring.stages(),
        };
        let alternating: Vec<Symbol> = (0..symbols)
            .map(|at| (symbols - at) as Symbol % 2)
            .collect();
        Some(Self {
            circuit: wiring.circuit,
            sums: table(field, Field::add),
            products: table(field, Field::mul),
            taps: wiring.taps.clone(),
            scale: wiring.scale,
            repair: wiring.repair.clone(),
            length: wiring.length,
            extended: block_code.is_some_and(|used| used.code.is_extended()),
            capability,
            burst: matches!(correction, Correction::Burst(_)),
            detector: match wiring.circuit {
                Textbook::Decoder => detector(wiring, correction)?.into_iter().collect(),
                _ => Default::default(),
            },
            example: Spelling::plain(field).spell(&Vector::from_symbols(field, &alternating).ok()?),
        })
    }
}

fn table(field: &Field, operation: fn(&Field, Symbol, Symbol) -> Symbol) -> Vec<Vec<Symbol>> {
    let symbols = || 0..field.order() as Symbol;
    let row = |a| symbols().map(|b| operation(field, a, b)).collect();
    symbols().map(row).collect()
}

/// The syndromes of the correctable patterns that have an error in the highest position.
fn detector(wiring: &Wiring, correction: Correction) -> Option<Vec<(String, Symbol)>> {
    let (most, span) = match correction {
        Correction::Errors(0) | Correction::Burst(0) => return Some(Vec::new()),
        Correction::Errors(most) => (most, wiring.length),
        Correction::Burst(most) => (most, most.min(wiring.length)),
    };
    let values = || 1..wiring.field().order() as Symbol;
    let column = |position: usize| {
        wiring
            .g
            .x_pow_mod(position as i64)
            .to_vector(wiring.stages())
    };
    let with = |syndrome: &Vector, column: &Vector, value| {
        let mut sum = syndrome.clone();
        sum.add_scaled(column, value);
        sum
    };
    let (zero, highest) = (
        Vector::zeros(wiring.field(), wiring.stages()),
        column(wiring.length - 1),
    );
    let mut patterns: Vec<(Vector, Symbol, usize)> = values()
        .map(|value| (with(&zero, &highest, value), value, 1))
        .collect();
    for position in wiring.length - span..wiring.length - 1 {
        let column = column(position);
        for known in 0..patterns.len() {
            let (syndrome, error, weight) = patterns[known].clone();
            if weight < most {
                patterns.extend(
                    values().map(|value| (with(&syndrome, &column, value), error, weight + 1)),
                );
            }
            if patterns.len() > MOST_DETECTOR_ENTRIES {
                return None;
            }
        }
    }
    let digits = |syndrome: &Vector| {
        syndrome
            .iter()
            .map(|symbol| format!("{symbol:x}"))
            .collect()
    };
    let entries = patterns.iter();
    Some(
        entries
            .map(|(syndrome, error, _)| (digits(syndrome), *error))
            .collect(),
    )
}
