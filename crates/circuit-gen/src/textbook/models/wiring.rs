//! The taps of the four textbook circuits, which the models and the drawings share.

use codes_core::{Field, Poly, Symbol};

use crate::format::options::Role;

/// One of the four textbook circuits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Textbook {
    Multiplier,
    Divider,
    Encoder,
    Decoder,
}

impl Textbook {
    pub fn of(role: Role) -> Option<Self> {
        match role {
            Role::Multiplier => Some(Self::Multiplier),
            Role::Divider => Some(Self::Divider),
            Role::Encoder => Some(Self::Encoder),
            Role::Decoder => Some(Self::Decoder),
            Role::Crc => None,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Multiplier => "Multiplier",
            Self::Divider => "Divider",
            Self::Encoder => "Systematic encoder",
            Self::Decoder => "Meggitt decoder",
        }
    }
}

/// A shift register along which one line, the rail, runs to every tap. The rail carries the
/// multiplier's input and the feedback of the other circuits.
#[derive(Clone)]
pub struct Wiring {
    pub circuit: Textbook,
    pub g: Poly,
    /// The multiple of the rail that is added ahead of each stage.
    pub taps: Vec<Symbol>,
    /// The factor at the high end: g_r in the multiplier, its inverse in the divider, else 1.
    pub scale: Symbol,
    /// The multiple of the decoder's error value that is added ahead of each stage.
    pub repair: Vec<Symbol>,
    /// Symbols in the decoder's buffer.
    pub length: usize,
}

impl Wiring {
    /// `length` is the block length without a parity bit. Only the decoder depends on it.
    pub fn new(circuit: Textbook, g: &Poly, length: usize) -> Self {
        let field = g.field();
        let degree = g.degree().unwrap_or(0);
        let leading = g.coefficient(degree);
        let inverse = field.inv(leading);
        let (tap_factor, scale) = match circuit {
            Textbook::Multiplier => (1, leading),
            Textbook::Divider => (field.neg(1), inverse),
            Textbook::Encoder | Textbook::Decoder => (field.neg(inverse), 1),
        };
        let times = |factor: Symbol, poly: &Poly| -> Vec<Symbol> {
            (0..degree)
                .map(|power| field.mul(factor, poly.coefficient(power)))
                .collect()
        };
        // The corrected error sat at x^(n-1), and the same shift takes it to x^n.
        let corrected = match circuit {
            Textbook::Decoder => g.x_pow_mod(length as i64),
            _ => Poly::zero(field),
        };
        Self {
            circuit,
            g: g.clone(),
            taps: times(tap_factor, g),
            scale,
            repair: times(field.neg(1), &corrected),
            length,
        }
    }

    pub fn field(&self) -> &Field {
        self.g.field()
    }

    pub fn stages(&self) -> usize {
        self.taps.len()
    }

    /// Whether the input enters ahead of stage 0.
    pub fn fed_at_low_end(&self) -> bool {
        matches!(self.circuit, Textbook::Divider | Textbook::Decoder)
    }

    /// Whether anything but the previous stage reaches `stage`.
    pub fn is_tapped(&self, stage: usize) -> bool {
        self.taps[stage] != 0 || self.repair[stage] != 0
    }
}
