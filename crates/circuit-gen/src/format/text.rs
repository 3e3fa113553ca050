//! Reading users' text, however it was saved.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Error, Result};
use super::limits;

const MOST_BYTES: u64 = limits::TEXT_MEGABYTES << 20;
const START_BYTES: u64 = 1 << 20;

/// What to call `path` in a message.
pub fn source_name(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// The file at `path`, or standard input for `-`.
pub fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).map_err(|error| Error::file("read", path, error))?;
    Ok(Box::new(file))
}

/// The text at `path` (`-` is standard input) with plain spaces and `\n` line ends.
pub fn read(path: &Path) -> Result<String> {
    read_unless(path, |_| Ok(()))
}

/// The same, unless `check` refuses a long file for the whole lines at its start.
pub fn read_unless(path: &Path, check: impl FnOnce(&str) -> Result<()>) -> Result<String> {
    let (mut input, mut bytes) = (open(path)?, Vec::new());
    let mut read_up_to = |length: u64, bytes: &mut Vec<u8>| {
        let read = input
            .by_ref()
            .take(length - bytes.len() as u64)
            .read_to_end(bytes);
        read.map_err(|error| Error::file("read", path, error))
    };
    if read_up_to(START_BYTES, &mut bytes)? as u64 == START_BYTES {
        let start = checked(bytes.clone(), path)?;
        check(&start[..start.rfind('\n').unwrap_or(0)])?;
        read_up_to(MOST_BYTES + 1, &mut bytes)?;
    }
    checked(bytes, path)
}

/// Hands each line of standard input, with its number, to `take` as soon as it has arrived.
pub fn for_each_input_line(mut take: impl FnMut(usize, &str) -> Result<()>) -> Result<()> {
    let path = Path::new("-");
    let refused = |error| Error::file("read", path, error);
    let mut input = BufReader::new(open(path)?);
    // UTF-16 and UTF-32 cannot be cut at a byte.
    let is_wide = input
        .fill_buf()
        .map_err(refused)?
        .iter()
        .take(4)
        .any(|&byte| byte == 0 || byte >= 0xFE);
    let mut number = 0;
    loop {
        let (mut piece, mut bytes) = (input.by_ref().take(MOST_BYTES + 1), Vec::new());
        let read = if is_wide {
            piece.read_to_end(&mut bytes)
        } else {
            piece.read_until(b'\n', &mut bytes)
        };
        if read.map_err(refused)? == 0 {
            return Ok(());
        }
        for line in checked(bytes, path)?.lines() {
            number += 1;
            take(number, line)?;
        }
    }
}

fn checked(bytes: Vec<u8>, path: &Path) -> Result<String> {
    if bytes.len() as u64 > MOST_BYTES {
        return Err(Error::new(
            format!(
                "{} is larger than {} MB",
                source_name(path),
                limits::TEXT_MEGABYTES
            ),
            "check that it is the right file, or split it",
        ));
    }
    // Plain ASCII needs no copy, which counts in a large file.
    if bytes
        .iter()
        .all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t'))
    {
        return Ok(String::from_utf8(bytes).expect("ASCII is UTF-8"));
    }
    decode(&bytes).map_err(|error| error.about(source_name(path)))
}

/// Text in UTF-8, UTF-16, UTF-32 or a legacy code page. Only comments and titles can hold
/// characters on which code pages differ, so guessing one cannot change a result.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        _ => encoding_of(bytes).decode(bytes).0.into_owned(),
    };
    if text.contains('\0') {
        return Err(Error::new(
            "this is not a text file",
            "save it as plain text or CSV",
        ));
    }
    Ok(plain(&text.replace("\r\n", "\n")))
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    }
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter();
    units
        .map(|&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Replaces the spaces, dashes, full-width forms and invisible marks that word processors and PDFs leave.
pub fn plain(text: &str) -> String {
    let replace = |c: char| match c {
        '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{AD}' | '\u{1A}' => None,
        '\r' | '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - 0xFEE0),
        '\t' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    text.chars().filter_map(replace).collect()
}

/// `line` without its `#`, `%` or `//` comment.
pub fn uncommented(line: &str) -> &str {
    // A spreadsheet's error value stands where a number should, and must not vanish as a comment.
    let errors = [
        "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
    ];
    let is_error = |at: usize| errors.iter().any(|error| line[at..].starts_with(error));
    let mark = line.find(['#', '%']).filter(|&at| !is_error(at));
    let starts = [mark, line.find("//")];
    &line[..starts.into_iter().flatten().min().unwrap_or(line.len())]
}

/// Where `part`, a slice of `whole`, lies in it.
pub fn span_of(part: &str, whole: &str) -> std::ops::Range<usize> {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    start..start + part.len()
}
