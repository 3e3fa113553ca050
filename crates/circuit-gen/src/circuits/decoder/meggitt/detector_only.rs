//! The kernel that corrects nothing, for blocks that need the shell's buffer all the same.

use askama::Template;

use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::Residues;
use crate::circuits::decoder::shell::{Kernel, Shell};
use crate::format::manifest::FailedData;
use crate::format::options::Architecture;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "decoder/meggitt/zero_test.v", escape = "none")]
struct ZeroTest {
    bits: usize,
}

pub fn kernel(shell: &Shell) -> Kernel {
    let intake = &shell.intake;
    let sections = [
        Residues::new(intake.g, &intake.gf).syndrome_front(intake, -1),
        spell::render(&ZeroTest {
            bits: intake.bits(),
        }),
    ];
    let failed_data = if intake.job.code().is_extended() {
        FailedData::Inner
    } else {
        FailedData::Unchanged
    };
    Kernel {
        can_fail: true,
        stages: vec![Stage::new(
            "Syndrome",
            "divides by g(x), and flags a remainder",
        )],
        ..Kernel::new(
            Architecture::Table,
            failed_data,
            "tests for a codeword",
            &sections,
        )
    }
}
