//! The decoder that corrects nothing: it passes the word on at once and flags a non-zero syndrome.

use askama::Template;

use super::intake::{self, Intake};
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::decoder::residues::Residues;
use crate::format::manifest::{DecoderInfo, FailedData};
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "decoder/shell/detect.v", escape = "none")]
struct Detect<'a> {
    intake: &'a Intake<'a>,
    input: String,
    step: String,
    /// The input beat up to and including the parity bit of an extended code.
    covered: Option<String>,
    data: String,
    /// The message ends in an earlier beat than the word.
    ends_early: bool,
}

pub fn build(intake: &Intake) -> Circuit {
    let (job, gf, lanes) = (intake.job, &intake.gf, intake.lanes);
    let sent = job.decoded();
    let ends_early = sent.beats() < intake.beats;
    let mut counter = intake.counter();
    if intake.beats > 1 {
        counter = counter.flag("in_first", 0);
    }
    if ends_early {
        counter = counter.flag("message_ends", sent.beats() - 1);
    }
    let covered = job
        .code()
        .is_extended()
        .then(|| intake.trimmed("in_data", intake.padding() - 1, "in_last"));
    let beat = if covered.is_some() {
        "covered"
    } else {
        "received"
    };
    let earlier = (intake.beats > 1).then_some("earlier");
    let text = Detect {
        intake,
        input: intake.print_with(counter),
        step: Residues::new(intake.g, gf).declare_horner(
            "remainder_next",
            earlier,
            "received",
            lanes,
            1,
            0,
        ),
        covered,
        data: intake.outgoing(
            beat,
            if ends_early {
                "message_ends"
            } else {
                "in_last"
            },
        ),
        ends_early,
    };
    intake.finish(Circuit {
        top: Module::new(job.module, "decoder", job.decoder_ports(), &text),
        submodules: Vec::new(),
        latency: intake::LATENCY + if sent.beats() == 1 { intake.beats } else { 1 },
        stages: vec![
            Stage::new(
                "Syndrome",
                format!("divides by g(x), {}", counted(intake.checks(), job.unit())),
            ),
            Stage::new("Zero test", "flags the word"),
            Stage::beside("Output register", "the word goes on unchanged"),
        ],
        decoder: Some(DecoderInfo {
            architecture: Architecture::Table,
            reason: String::new(),
            failed_data: FailedData::Unchanged,
        }),
    })
}
