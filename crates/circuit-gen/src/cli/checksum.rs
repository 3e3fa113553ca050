//! The CRC of hexadecimal bytes or of a file.

use std::io::{BufRead, BufReader};
use std::path::Path;

use codes_core::Crc;
use serde_json::json;

use super::facts::Answer;
use crate::format::error::{Error, Result};
use crate::format::{crc, text, word};

const CHUNK_BYTES: usize = 1 << 20;

fn answer(algorithm: &Crc, value: u128, bytes: usize) -> Answer {
    let value = crc::hexadecimal(algorithm, value);
    let item = json!({"bytes": bytes, "crc": value});
    (value, item)
}

pub fn of_hex(algorithm: &Crc, typed: &str) -> Result<Answer> {
    let typed = &text::plain(typed);
    let refuse = |part: &str, cause: String| {
        let help =
            "write two hexadecimal digits a byte, first byte first, such as 313233; or use --file";
        Error::new(cause, help).pointing_at("bytes", typed, text::span_of(part, typed))
    };
    let mut bytes = Vec::new();
    for token in typed.split(|c: char| c.is_whitespace() || ",;:_-\"".contains(c)) {
        let digits = token
            .strip_prefix("0x")
            .or(token.strip_prefix("0X"))
            .unwrap_or(token);
        let nibble = |digit: &str| {
            u8::from_str_radix(digit, 16)
                .map_err(|_| refuse(digit, format!("`{digit}` is not a hexadecimal digit")))
        };
        let nibbles = word::characters(digits)
            .map(nibble)
            .collect::<Result<Vec<u8>>>()?;
        let (pairs, []) = nibbles.as_chunks() else {
            return Err(refuse(
                token,
                "an odd number of digits makes no whole bytes".to_owned(),
            ));
        };
        bytes.extend(pairs.iter().map(|[high, low]| high << 4 | low));
    }
    Ok(answer(algorithm, algorithm.checksum(&bytes), bytes.len()))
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
