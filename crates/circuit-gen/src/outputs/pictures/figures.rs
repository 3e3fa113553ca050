//! Chooses the pictures of a generated circuit, and says truly what each one shows.

use codes_core::Correction;

use super::schematic::Sheet;
use super::timing::Timing;
use super::{blocks, meggitt};
use crate::circuits::circuit::Circuit;
use crate::format::options::{Architecture, Interface, Options, Role, Width};
use crate::format::subject::{BlockCode, Subject};
use crate::textbook::models::{Textbook, Wiring};

#[derive(Clone, Copy)]
pub struct Figures<'a> {
    pub role: Role,
    pub subject: &'a Subject,
    pub options: &'a Options,
    pub circuit: &'a Circuit,
}

impl Figures<'_> {
    pub fn block_code(&self) -> Option<&BlockCode> {
        match self.subject {
            Subject::Block(block_code) => Some(block_code),
            _ => None,
        }
    }

    pub fn wiring(&self) -> Option<Wiring> {
        let length = self.block_code().map_or(0, |used| used.code.inner().n());
        let g = self.subject.polynomial()?;
        Some(Wiring::new(Textbook::of(self.role)?, g, length))
    }

    fn is_serial(&self) -> bool {
        self.options.width == Width::Symbols(1) && self.options.interleave == 1
    }

    fn architecture(&self) -> Option<Architecture> {
        self.circuit.decoder.as_ref().map(|info| info.architecture)
    }

    /// Whether the generated module is the circuit that the schematic shows, and nothing more.
    pub fn is_as_drawn(&self) -> bool {
        self.role.is_bare() || self.options.interface == Interface::Textbook
    }

    /// Whether the generated module is built around the circuit that the schematic shows.
    pub fn is_textbook(&self) -> bool {
        let is_serial = self.is_serial() && self.subject.polynomial().is_some();
        match self.role {
            _ if self.is_as_drawn() => true,
            Role::Encoder => is_serial,
            Role::Decoder => {
                let detects_only = |used: &BlockCode| used.correction == Correction::Errors(0);
                let is_table = self.architecture() == Some(Architecture::Table);
                is_serial && is_table && !self.block_code().is_some_and(detects_only)
            }
            _ => false,
        }
    }

    pub fn timing(&self) -> Timing {
        Timing::of(self.role, self.subject, self.options, self.circuit)
    }

    pub fn blocks(&self) -> Option<String> {
        let subject = self.subject.short_name();
        let heading = match (self.role, self.architecture()) {
            _ if matches!(self.subject, Subject::Crc(_)) => subject,
            (_, Some(architecture)) => {
                format!("Decoder for the {subject}: {}", architecture.name())
            }
            _ => format!("Encoder for the {subject}"),
        };
        let is_bare = matches!(self.role, Role::Multiplier | Role::Divider);
        (!is_bare && !self.circuit.stages.is_empty())
            .then(|| blocks::diagram(self.circuit, &heading))
    }

    /// The textbook circuit. A `live` one has places for values.
    pub fn schematic(&self, live: bool) -> Option<String> {
        if let Subject::Crc(crc) = self.subject {
            let wiring = Wiring::new(Textbook::Encoder, &crc.generator(), 0);
            let mut sheet = Sheet::new(&wiring, false);
            sheet.crc();
            return Some(sheet.finish("Bit-serial CRC register"));
        }
        let wiring = self.wiring()?;
        let mut sheet = Sheet::new(&wiring, live);
        match wiring.circuit {
            Textbook::Multiplier => sheet.multiplier(),
            Textbook::Divider => sheet.divider(),
            Textbook::Encoder => sheet.encoder(),
            Textbook::Decoder => {
                let used = self.block_code()?;
                sheet.decoder(meggitt::single_pattern(&used.code, used.correction).as_deref());
            }
        }
        Some(sheet.finish(wiring.circuit.title()))
    }

    /// How the schematic relates to the Verilog.
    pub fn caption(&self) -> String {
        let relation = match (self.role, self.is_textbook()) {
            _ if self.is_as_drawn() => return "The circuit as generated.".into(),
            _ if matches!(self.subject, Subject::Crc(_)) => {
                "The division that the module unrolls to its bus width. The initial value, \
                 reflection and final XOR are not drawn."
            }
            (Role::Encoder, true) => {
                "For the message the gate conducts and the switch is up; then the checks shift \
                 out. The module adds a block counter, the handshake and a pipeline register."
            }
            (Role::Encoder, false) => {
                "The textbook encoder, one symbol a clock. The module gives the same codewords at \
                 its bus width."
            }
            (_, true) => {
                "The textbook form, in which one register first takes the word in and then turns \
                 under the detector. The module has a register for each pass, so that words go \
                 back to back, and pipelines the detector."
            }
            (_, false) => {
                "The textbook decoder, for comparison. The module is built as in the block \
                 diagram, and gives the same verdicts."
            }
        };
        let Some(used) = self.block_code() else {
            return relation.to_owned();
        };
        let is_masked = used.xor_mask.is_some() || self.options.mask_port;
        let is_shortened = |wiring: Wiring| wiring.repair[1..].iter().any(|&tap| tap != 0);
        let has_repair_taps = self.wiring().is_some_and(is_shortened);
        let remarks = [
            (true, relation),
            (
                has_repair_taps,
                "The code is shortened, so the correction e enters at several stages.",
            ),
            (
                has_repair_taps && self.is_textbook(),
                "The module multiplies the word by a power of x instead.",
            ),
            (
                used.code.is_extended(),
                "The overall parity bit is not drawn.",
            ),
            (is_masked, "Words are shown without the XOR mask."),
            (
                used.wire_basis.is_some(),
                "Symbols are in the conventional basis.",
            ),
        ];
        let remarks = remarks.iter().filter(|(applies, _)| *applies);
        remarks.map(|(_, text)| *text).collect::<Vec<_>>().join(" ")
    }
}
