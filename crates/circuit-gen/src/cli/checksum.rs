//! The CRC of hexadecimal bytes, of bits or of a file.

use std::io::{BufRead, BufReader};
use std::path::Path;

use codes_core::Crc;
use serde_json::json;

use super::facts::Answer;
use crate::format::error::{Error, Result, warn};
use crate::format::phrase::counted;
use crate::format::{crc, text, word};

const CHUNK_BYTES: usize = 1 << 20;

fn answer(algorithm: &Crc, value: u128, bytes: usize) -> Answer {
    let value = crc::hexadecimal(algorithm, value);
    let item = json!({"bytes": bytes, "crc": value});
    (value, item)
}

pub fn of_hex(algorithm: &Crc, typed: &str) -> Result<Answer> {
    let bits = word::bits_in_disguise(typed);
    let bytes = word::parse_bytes(typed).map_err(|error| match bits {
        Some(_) => {
            error.with_help("add --bits if these are bits; a byte has two hexadecimal digits")
        }
        None => error.with_help(
            "write two hexadecimal digits a byte, first byte first, such as 313233; or use --file",
        ),
    })?;
    if let Some(bits) = bits {
        warn(&format!(
            "{} is read as {} in hexadecimal. With --bits it is {}, whose CRC is {}",
            typed.trim(),
            counted(bytes.len(), "byte"),
            counted(bits.len(), "bit"),
            crc::hexadecimal(algorithm, algorithm.checksum_bits(bits.iter().copied())),
        ));
    }
    Ok(answer(algorithm, algorithm.checksum(&bytes), bytes.len()))
}

pub fn of_bits(algorithm: &Crc, typed: &str) -> Result<Answer> {
    let bits = word::parse_bits(typed)?;
    let value = algorithm.checksum_bits(bits.iter().copied());
    let (line, mut item) = answer(algorithm, value, bits.len().div_ceil(8));
    item["bits"] = json!(bits.len());
    Ok((line, item))
}

pub fn of_file(algorithm: &Crc, path: &Path) -> Result<Answer> {
    let resumed = |register: u128, refout: bool, xorout: u128| {
        Crc::new(
            algorithm.width(),
            algorithm.poly(),
            register,
            algorithm.refin(),
            refout,
            xorout,
        )
    };
    let mut input = BufReader::with_capacity(CHUNK_BYTES, text::open(path)?);
    let (mut register, mut total) = (algorithm.init(), 0);
    loop {
        let chunk = input
            .fill_buf()
            .map_err(|error| Error::file("read", path, error))?;
        let length = chunk.len();
        if length == 0 {
            let value = resumed(register, algorithm.refout(), algorithm.xorout())?.checksum(&[]);
            return Ok(answer(algorithm, value, total));
        }
        register = resumed(register, false, 0)?.checksum(chunk);
        total += length;
        input.consume(length);
    }
}
