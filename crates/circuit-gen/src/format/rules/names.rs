//! Which names a core can have.

use crate::format::error::{Error, Result};
use crate::format::{limits, phrase};

pub fn check_name(name: &str) -> Result<()> {
    let is_allowed = |(at, c): &(usize, char)| {
        c.is_ascii_alphabetic() || *c == '_' || (*at > 0 && c.is_ascii_digit())
    };
    let stranger = name.char_indices().find(|place| !is_allowed(place));
    if let Some((at, c)) = stranger.or(name.is_empty().then_some((0, ' '))) {
        let example = plain_name(name);
        let error = Error::new(
            format!("the name {name:?} is not a plain Verilog identifier"),
            format!(
                "use letters, digits and underscores, and no digit first: {example}, for example"
            ),
        );
        return Err(error.pointing_at("--name", name, at..at + c.len_utf8()));
    }
    // The name starts the first comment of every file.
    let directives = ["verilator", "synopsys"];
    if let Some(tool) = directives
        .iter()
        .find(|&tool| name.to_ascii_lowercase().starts_with(tool))
    {
        return Err(Error::new(
            format!("simulators take a comment that starts with `{tool}` for a directive"),
            "choose a name that starts otherwise",
        ));
    }
    limits::at_most(
        "the length of the name",
        name.len(),
        limits::NAME,
        "choose a shorter one",
    )
}

/// Entities are called `NAME_encoder` and so on, so a reserved word is no harm.
pub fn check_vhdl_name(name: &str) -> Result<()> {
    let stray =
        |&(at, _): &(usize, &str)| at == 0 || at + 1 == name.len() || name[..at].ends_with('_');
    let Some((at, _)) = name.match_indices('_').find(stray) else {
        return Ok(());
    };
    let error = Error::new(
        "in a VHDL name an underscore stands only between two letters or digits",
        format!("use --name {}", plain_name(name)),
    );
    Err(error.pointing_at("--name", name, at..at + 1))
}

/// A name like `name` that both languages take.
fn plain_name(name: &str) -> String {
    match phrase::slug(name) {
        slug if slug.starts_with(char::is_alphabetic) => slug,
        slug => format!("core{slug}"),
    }
}
