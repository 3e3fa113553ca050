//! Users' text: reading it however it was saved, and handing it back to a shell.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

const MOST_BYTES: u64 = limits::TEXT_MEGABYTES << 20;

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
    let mut bytes = Vec::new();
    let read = open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes);
    read.map_err(|error| Error::file("read", path, error))?;
    checked(&bytes, path)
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
        for line in checked(&bytes, path)?.lines() {
            number += 1;
            take(number, line)?;
        }
    }
}

fn checked(bytes: &[u8], path: &Path) -> Result<String> {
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
    decode(bytes).map_err(|error| error.about(source_name(path)))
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

/// One shell word in printable ASCII, so that it also survives in a Verilog comment.
pub fn quote(word: &str) -> String {
    let is_bare = |c: char| c.is_ascii_alphanumeric() || "_-+.,/:@".contains(c);
    if !word.is_empty() && word.chars().all(is_bare) {
        word.to_owned()
    } else if word.chars().all(|c| c == ' ' || c.is_ascii_graphic()) {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else {
        format!("$'{}'", word.as_bytes().escape_ascii())
    }
}

/// The candidates that `name` may be a slip for, best first; at most three.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let name = squashed(name);
    let score = |candidate: &str| {
        let candidate = squashed(candidate);
        let bonus = if candidate.contains(&name) { 0.2 } else { 0.0 };
        strsim::jaro_winkler(&name, &candidate) + bonus
    };
    let mut scored: Vec<(f64, &str)> = candidates
        .into_iter()
        .map(|candidate| (score(candidate), candidate))
        .filter(|(score, _)| *score > 0.75)
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(3).map(|(_, name)| name).collect()
}

/// A help line for an unknown name: the nearest candidates, then `otherwise`.
pub fn suggestion<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    match nearest(name, candidates).as_slice() {
        [] => otherwise.to_owned(),
        near => format!("did you mean {}? {otherwise}", near.join(" or ")),
    }
}

/// Lower-case letters and digits only, for comparing names.
pub fn squashed(name: &str) -> String {
    let kept = name.chars().filter(char::is_ascii_alphanumeric);
    kept.map(|c| c.to_ascii_lowercase()).collect()
}

/// `text` as part of an identifier: its lower-case letters and digits, joined by underscores.
pub fn slug(text: &str) -> String {
    let parts = text.split(|c: char| !c.is_ascii_alphanumeric());
    let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
    parts.join("_").to_ascii_lowercase()
}
