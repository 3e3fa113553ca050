//! Pictures of a circuit: schematics, and block and timing diagrams.

mod blocks;
pub(super) mod canvas;
mod characters;
pub mod figures;
mod gated;
pub(super) mod meggitt;
mod plain;
pub(super) mod register;
mod schematic;
pub mod timing;
mod waveform;

use self::figures::Figures;
use crate::circuits::circuit::Circuit;
use crate::format::options::{Options, Role};
use crate::format::subject::Subject;

/// An attribute of every picture, by which a later run knows that it may replace the file.
pub const SIGNATURE: &str = "data-generator=\"circuit-gen\"";

/// The text drawing for the header of a small circuit that is built as the textbook has it.
pub fn drawing(role: Role, subject: &Subject, options: &Options, circuit: &Circuit) -> Vec<String> {
    let figures = Figures {
        role,
        subject,
        options,
        circuit,
    };
    let wiring = figures.wiring().filter(|_| figures.is_textbook());
    let mut lines = wiring.map_or_else(Vec::new, |wiring| characters::drawing(&wiring));
    if role == Role::Decoder && !figures.is_as_drawn() && !lines.is_empty() {
        lines.insert(
            0,
            "In textbook form, with one register for both passes:".into(),
        );
        lines.insert(1, String::new());
    }
    lines
}
