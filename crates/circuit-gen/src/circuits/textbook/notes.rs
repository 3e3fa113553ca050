//! The header of a textbook encoder or decoder.

use crate::circuits::circuit::Circuit;
use crate::circuits::header;
use crate::circuits::job::Job;
use crate::format::options::Role;

/// The notes of any encoder or decoder, with those about the stream ports replaced.
pub fn describe(job: Job, role: Role, circuit: &mut Circuit) {
    header::describe(job, role, circuit);
    let gate = if role == Role::Encoder {
        "checks"
    } else {
        "correcting"
    };
    circuit.top.notes.retain(|(label, _)| *label != "design");
    for (label, text) in &mut circuit.top.notes {
        match *label {
            "timing" => {
                *text = format!(
                    "1 {} a shift; din is ignored while {gate} is high",
                    job.unit()
                );
            }
            "failure" if !text.starts_with("none") => {
                *text =
                    "a syndrome that is not zero after the last shift; reset before the next word"
                        .to_owned();
            }
            "example" => text.truncate(text.find(", m_errors").unwrap_or(text.len())),
            _ => {}
        }
    }
}
