//! What the code flags stand for once they are resolved.

use codes_core::{Code, Correction, Crc, Poly, Symbol, Vector};

/// A block code together with the way it is used on the wire.
#[derive(Clone)]
pub struct BlockCode {
    pub code: Code,
    pub correction: Correction,
    /// XORed onto each codeword; n bits long.
    pub xor_mask: Option<Vector>,
    /// What each bit of a conventional symbol becomes on the wire, bit 0 first.
    pub wire_basis: Option<Vec<Symbol>>,
}

impl BlockCode {
    /// `code` at its full power, with nothing between it and the wire.
    pub fn plain(code: Code) -> Self {
        Self {
            correction: Correction::Errors(code.corrects()),
            code,
            xor_mask: None,
            wire_basis: None,
        }
    }

    /// The codeword of `message`, both as they are on the wire.
    pub fn encode(&self, message: &Vector) -> Vector {
        self.send(&self.code.encode(&self.from_wire(message)))
    }

    /// A word of the code as it goes onto the wire: masked, and in the wire's basis.
    pub fn send(&self, word: &Vector) -> Vector {
        self.toggle_mask(self.to_wire(word))
    }

    /// A word from the wire as the code sees it: unmasked, and in the conventional basis.
    pub fn receive(&self, word: &Vector) -> Vector {
        self.toggle_mask(self.from_wire(word))
    }

    fn toggle_mask(&self, word: Vector) -> Vector {
        match &self.xor_mask {
            Some(mask) => &word + mask,
            None => word,
        }
    }

    /// Conventional symbols in the wire's basis.
    pub fn to_wire(&self, word: &Vector) -> Vector {
        match &self.wire_basis {
            Some(basis) => translate(word, basis),
            None => word.clone(),
        }
    }

    /// The wire's symbols in the conventional basis.
    pub fn from_wire(&self, word: &Vector) -> Vector {
        let Some(basis) = &self.wire_basis else {
            return word.clone();
        };
        let source = |bit: usize| (0..=Symbol::MAX).find(|&s| image(s, basis) == 1 << bit);
        translate(
            word,
            &(0..basis.len()).filter_map(source).collect::<Vec<_>>(),
        )
    }
}

fn image(symbol: Symbol, basis: &[Symbol]) -> Symbol {
    let set = (0..basis.len()).filter(|bit| symbol >> bit & 1 == 1);
    set.fold(0, |sum, bit| sum ^ basis[bit])
}

fn translate(word: &Vector, basis: &[Symbol]) -> Vector {
    let mut translated = word.clone();
    for position in word.support() {
        translated.set(position, image(word.get(position), basis));
    }
    translated
}

/// What a core is built from.
#[derive(Clone)]
pub enum Subject {
    /// A bare g(x), which is all that the multiplier and divider need.
    Polynomial(Poly),
    Block(BlockCode),
    Crc(Crc),
}

impl Subject {
    /// g(x), where the code has one.
    pub fn polynomial(&self) -> Option<&Poly> {
        match self {
            Self::Polynomial(g) => Some(g),
            Self::Block(block_code) => block_code.code.generator_polynomial(),
            Self::Crc(_) => None,
        }
    }

    /// Such as `(7,4) cyclic code`.
    pub fn short_name(&self) -> String {
        match self {
            Self::Polynomial(g) => format!("polynomial of degree {}", g.degree().unwrap_or(0)),
            Self::Crc(crc) => match crc.name() {
                Some(name) => name.to_owned(),
                None => format!("{}-bit CRC", crc.width()),
            },
            Self::Block(block_code) => code_title(&block_code.code),
        }
    }
}

/// Such as `(24,12) extended cyclic code`.
pub fn code_title(code: &Code) -> String {
    let length = code.inner().n();
    let family = match code.generator_polynomial().map(|g| g.period_within(length)) {
        Some(None) if code.reed_solomon_roots().is_some() => "shortened Reed-Solomon",
        _ if code.reed_solomon_roots().is_some() => "Reed-Solomon",
        Some(None) => "shortened cyclic",
        Some(Some(period)) if length.is_multiple_of(period) => "cyclic",
        Some(Some(_)) => "polynomial",
        None => "linear",
    };
    let extended = if code.is_extended() { "extended " } else { "" };
    format!("({},{}) {extended}{family} code", code.n(), code.k())
}
