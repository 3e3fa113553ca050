//! Putting things into words: counts, names, suggestions, and text for a shell.

use std::borrow::Borrow;

/// `1 bit`, `2 bits`.
pub fn counted(count: impl Borrow<usize>, noun: &str) -> String {
    let count = *count.borrow();
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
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
