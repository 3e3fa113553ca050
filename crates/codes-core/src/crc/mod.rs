//! Cyclic redundancy checks in the parameters of the RevEng catalogue.

mod aliases;
mod catalogue;

use crate::error::{Error, Result};
use crate::{Poly, Vector};

/// From this many bytes on, building a table pays.
const TABLE_WORTHY: usize = 256;

/// A CRC algorithm of 1 to 128 bits.
///
/// ```
/// let crc = codes_core::Crc::by_name("crc32").unwrap();
/// assert_eq!(crc.name(), Some("CRC-32/ISO-HDLC"));
/// assert_eq!(crc.checksum(b"123456789"), 0xCBF4_3926);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crc {
    width: usize,
    poly: u128,
    init: u128,
    refin: bool,
    refout: bool,
    xorout: u128,
}

impl Crc {
    /// An algorithm by its parameters. `poly` leaves out the top term and is never reflected.
    pub fn new(
        width: usize,
        poly: u128,
        init: u128,
        refin: bool,
        refout: bool,
        xorout: u128,
    ) -> Result<Self> {
        if !(1..=128).contains(&width) {
            let message = format!("a CRC cannot be {width} bits wide");
            return Err(Error::new(message, "give a width from 1 to 128"));
        }
        let mask = u128::MAX >> (128 - width);
        for (name, value) in [("poly", poly), ("init", init), ("xorout", xorout)] {
            if value > mask {
                let help = match (name, value >> width) {
                    ("poly", 1) => format!("leave the top term out: {:#X}", value & mask),
                    _ => format!("it may be up to {mask:#X}"),
                };
                let message = format!("{name} {value:#X} does not fit in {width} bits");
                return Err(Error::new(message, help));
            }
        }
        if poly & 1 == 0 {
            let help = match reflect(poly, width) {
                normal if normal & 1 == 0 => "give an odd number".to_string(),
                normal => format!("if that is the reflected form, give {normal:#X}"),
            };
            let message = format!("poly {poly:#X} has no constant term");
            return Err(Error::new(message, help));
        }
        Ok(Self {
            width,
            poly,
            init,
            refin,
            refout,
            xorout,
        })
    }

    /// A catalogued algorithm by its name or an alias. Letter case and punctuation do not matter.
    pub fn by_name(name: &str) -> Option<Self> {
        let key = |name: &str| -> String {
            let kept = name.chars().filter(|c| c.is_alphanumeric());
            kept.map(|c| c.to_ascii_lowercase()).collect()
        };
        let wanted = key(name);
        let is_wanted = |name: &str| key(name) == wanted;
        let mut entries = catalogue::ALGORITHMS.iter();
        let (_, crc) =
            entries.find(|(name, _)| is_wanted(name) || aliases::of(name).any(is_wanted))?;
        Some(crc.clone())
    }

    /// Every catalogued algorithm, by rising width.
    pub fn catalogue() -> impl Iterator<Item = Self> {
        catalogue::ALGORITHMS.iter().map(|(_, crc)| crc.clone())
    }

    /// The catalogue's name for these parameters.
    pub fn name(&self) -> Option<&'static str> {
        let mut entries = catalogue::ALGORITHMS.iter();
        entries.find_map(|(name, crc)| (crc == self).then_some(*name))
    }

    /// The other names that [`by_name`](Self::by_name) knows for these parameters.
    pub fn aliases(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.name().into_iter().flat_map(aliases::of)
    }

    /// The number of bits.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The generator without its top term.
    pub fn poly(&self) -> u128 {
        self.poly
    }

    /// The register before the first bit, not reflected.
    pub fn init(&self) -> u128 {
        self.init
    }

    /// Whether each byte is taken least significant bit first.
    pub fn refin(&self) -> bool {
        self.refin
    }

    /// Whether the register is reflected at the end.
    pub fn refout(&self) -> bool {
        self.refout
    }

    /// What is XORed onto the result, after any reflection.
    pub fn xorout(&self) -> u128 {
        self.xorout
    }

    /// The generator with its top term.
    pub fn generator(&self) -> Poly {
        let low = Vector::from_limbs(self.width, &[self.poly as u64, (self.poly >> 64) as u64]);
        Poly::from_vector(low.concat(&Vector::from_limbs(1, &[1])))
    }

    /// The CRC of these bytes.
    pub fn checksum(&self, bytes: &[u8]) -> u128 {
        let shift_byte = |register| (0..8).fold(register, |register, _| self.shift(register));
        let table: Option<Vec<u128>> = (bytes.len() >= TABLE_WORTHY)
            .then(|| (0..256).map(|top| shift_byte(top << 120)).collect());
        let register = bytes.iter().fold(self.aligned(self.init), |old, &byte| {
            let byte = if self.refin {
                byte.reverse_bits()
            } else {
                byte
            };
            let register = old ^ u128::from(byte) << 120;
            match &table {
                Some(table) => register << 8 ^ table[(register >> 120) as usize],
                None => shift_byte(register),
            }
        });
        self.result(register)
    }

    /// The CRC of any number of bits, given in the order in which the register takes them.
    pub fn checksum_bits(&self, bits: impl IntoIterator<Item = bool>) -> u128 {
        let take = |register: u128, bit| self.shift(register ^ u128::from(bit) << 127);
        self.result(bits.into_iter().fold(self.aligned(self.init), take))
    }

    /// The result, without `xorout`, for a frame that ends in its own CRC, highest power first.
    pub fn residue(&self) -> u128 {
        let start = self.aligned(self.oriented(self.xorout));
        let register = (0..self.width).fold(start, |register, _| self.shift(register));
        self.result(register) ^ self.xorout
    }

    /// The register is kept in the top bits, so that every width shifts alike.
    fn aligned(&self, value: u128) -> u128 {
        value << (128 - self.width)
    }

    fn shift(&self, register: u128) -> u128 {
        register << 1 ^ (self.aligned(self.poly) * (register >> 127))
    }

    fn oriented(&self, value: u128) -> u128 {
        match self.refout {
            true => reflect(value, self.width),
            false => value,
        }
    }

    fn result(&self, register: u128) -> u128 {
        self.oriented(register >> (128 - self.width)) ^ self.xorout
    }
}

fn reflect(value: u128, width: usize) -> u128 {
    value.reverse_bits() >> (128 - width)
}
