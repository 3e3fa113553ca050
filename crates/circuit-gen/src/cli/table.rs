//! `circuit-gen table`.

use std::io::Write;

use codes_core::{Code, CosetTable, Symbol, Vector};
use serde_json::json;

use super::facts::Records;
use crate::flags::code::CodeArgs;
use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::word::Notation;

#[derive(clap::Args)]
pub struct Args {
    /// Print every word: a row for each coset, a column for each codeword
    #[arg(long)]
    standard_array: bool,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    code: CodeArgs,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let code = args.code.recipe()?.code()?;
    args.notation.check_code(&code)?;
    if args.standard_array {
        check_array_size(&code)?;
    }
    let table = CosetTable::new(&code)?;
    let spell = |word: &Vector| args.notation.spell_plainly(word);
    let room = |symbols: usize| {
        let widest = vec![(code.field().order() - 1) as Symbol; symbols];
        Vector::from_symbols(code.field(), &widest).map_or(0, |word| spell(&word).len())
    };
    let syndrome_room = room(code.n() - code.k()).max("syndrome".len());
    let word_room = room(code.n()).max(if args.standard_array {
        0
    } else {
        "leader".len()
    });

    if !args.json && args.standard_array {
        writeln!(
            out,
            "{}  leader, then leader + each codeword",
            padded("syndrome", syndrome_room)
        )?;
    } else if !args.json {
        writeln!(
            out,
            "{}  {}  weight",
            padded("syndrome", syndrome_room),
            padded("leader", word_room)
        )?;
    }
    let mut records = Records::new(out, args.json);
    let mut has_ties = false;
    for leader in table.leaders() {
        let syndrome = code.syndrome(&leader);
        let is_tied = table.is_tied(&syndrome);
        has_ties |= is_tied;
        let (syndrome, spelled, weight) = (spell(&syndrome), spell(&leader), leader.weight());
        let mut item =
            json!({"syndrome": syndrome, "leader": spelled, "weight": weight, "tied": is_tied});
        let mut cells = vec![padded(&syndrome, syndrome_room)];
        if args.standard_array {
            let words: Vec<String> = code
                .codewords()
                .map(|codeword| spell(&(&leader + &codeword)))
                .collect();
            cells.extend(words.iter().map(|word| padded(word, word_room)));
            item["words"] = json!(words);
        } else {
            cells.extend([padded(&spelled, word_room), weight.to_string()]);
        }
        cells.extend(is_tied.then(|| "*".to_owned()));
        records.push(cells.join("  ").trim_end(), item)?;
    }
    records.finish()?;
    if has_ties && !args.json {
        writeln!(
            out,
            "\n* The coset has another word as light. Its leader is the one whose errors come earliest."
        )?;
    }
    Ok(())
}

/// Formatting widths stop at 65535, and words do not.
fn padded(text: &str, room: usize) -> String {
    text.to_owned() + &" ".repeat(room.saturating_sub(text.len()))
}

fn check_array_size(code: &Code) -> Result<()> {
    let (order, n) = (code.field().order(), code.n());
    if (order as usize)
        .checked_pow(n as u32)
        .is_some_and(|words| words <= limits::ARRAY_WORDS)
    {
        return Ok(());
    }
    Err(Error::new(
        format!(
            "the standard array has {order}^{n} words, and the limit is {}",
            limits::ARRAY_WORDS
        ),
        "leave out --standard-array for the syndromes and their leaders",
    ))
}
