//! `circuit-gen encode` and `circuit-gen decode`.

use std::io::Write;
use std::path::PathBuf;

use codes_core::{Code, Correction, Decoder, Poly, Vector};
use serde_json::json;

use super::checksum;
use super::facts::{Answer, Records};
use crate::flags::code::CodeArgs;
use crate::format::error::{Error, Result};
use crate::format::recipe::{Construction, Recipe, StoredCorrection};
use crate::format::subject::{BlockCode, Subject};
use crate::format::text;
use crate::format::word::{self, Spelling};

#[derive(clap::Args)]
pub struct EncodeArgs {
    /// For a CRC: take the bytes of this file, or of standard input for -
    #[arg(long, value_name = "FILE", conflicts_with = "words")]
    file: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub struct DecodeArgs {
    /// Always give a nearest codeword; of several, the one whose errors come earliest
    #[arg(long, conflicts_with_all = ["correct", "burst", "erased"])]
    complete: bool,
    /// For Reed-Solomon: the positions known to be unreliable, counted from 0 as in the word
    #[arg(long, value_name = "POSITIONS", value_delimiter = ',')]
    erased: Vec<usize>,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
struct Common {
    /// Lowest power first (1101000), or a number (0xB) [default: the lines of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Codewords are m(x) g(x)
    #[arg(long)]
    non_systematic: bool,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    code: CodeArgs,
}

impl Common {
    /// Answers each word. Those on the command line are all checked before any is printed.
    fn answer(&self, out: &mut dyn Write, answer: impl Fn(&str) -> Result<Answer>) -> Result<()> {
        let mut records = Records::new(out, self.json);
        let answers = self.words.iter().map(|word| answer(word));
        for (line, item) in answers.collect::<Result<Vec<_>>>()? {
            records.push(&line, item)?;
        }
        if self.words.is_empty() {
            if self.code.reads_standard_input() {
                return Err(Error::new(
                    "standard input holds the matrix, so it cannot hold the words too",
                    "give the words on the command line",
                ));
            }
            text::for_each_input_line(|number, line| {
                let word = text::uncommented(line);
                if word
                    .chars()
                    .all(|c| c.is_whitespace() || ",;\"".contains(c))
                {
                    return Ok(());
                }
                let (line, item) =
                    answer(word).map_err(|error| error.about(format!("line {number}")))?;
                records.push(&line, item)?;
                Ok(records.flush()?)
            })?;
        }
        Ok(records.finish()?)
    }

    /// g(x), if codewords are to be plain multiples of it.
    fn multiplier<'a>(&self, code: &'a Code) -> Result<Option<&'a Poly>> {
        match code.generator_polynomial() {
            None if self.non_systematic => Err(Error::new(
                "--non-systematic needs a polynomial code",
                "leave it out: a matrix code's codeword is the message times G as given",
            )),
            g => Ok(g.filter(|_| self.non_systematic)),
        }
    }
}

fn read(recipe: &Recipe, code: &Code, typed: &str, length: usize) -> Result<(Vector, Spelling)> {
    match recipe.construction {
        Construction::Isbn10 => word::parse_isbn(typed, code.field(), length),
        _ => word::parse(typed, code.field(), Some(length)),
    }
}

pub fn encode(args: &EncodeArgs, out: &mut dyn Write) -> Result<()> {
    let common = &args.common;
    let mut recipe = common.code.recipe()?;
    // Encoding has no need of the distance, which can take a while.
    recipe.correction.get_or_insert(StoredCorrection::Errors(0));
    let block_code = match (recipe.subject()?, &args.file) {
        (Subject::Crc(_), _) if common.non_systematic => {
            return Err(Error::new(
                "--non-systematic does not apply to --crc",
                "leave it out",
            ));
        }
        (Subject::Crc(crc), None) => {
            return common.answer(out, |typed| checksum::of_hex(&crc, typed));
        }
        (Subject::Crc(crc), Some(path)) => {
            let (line, item) = checksum::of_file(&crc, path)?;
            let mut records = Records::new(out, common.json);
            records.push(&line, item)?;
            return Ok(records.finish()?);
        }
        (Subject::Block(block_code), None) => block_code,
        _ => {
            return Err(Error::new(
                "--file needs a --crc",
                "send a file of messages to standard input",
            ));
        }
    };
    let code = &block_code.code;
    let is_product = common.multiplier(code)?.is_some();
    common.answer(out, |typed| {
        let (message, spelling) = read(&recipe, code, typed, code.k())?;
        let product =
            is_product.then(|| code.encode_non_systematic(&block_code.from_wire(&message)));
        let codeword = match product.flatten() {
            Some(product) => block_code.send(&product),
            None => block_code.encode(&message),
        };
        let codeword = spelling.spell(&codeword);
        let item = json!({"message": spelling.spell(&message), "codeword": codeword});
        Ok((codeword, item))
    })
}

pub fn decode(args: &DecodeArgs, out: &mut dyn Write) -> Result<()> {
    let recipe = args.common.code.recipe()?;
    let block_code = recipe.block_code()?;
    let code = &block_code.code;
    let multiplier = args.common.multiplier(code)?;
    let erased = checked_erasures(&args.erased, &block_code)?;
    let decoder = if args.complete {
        Decoder::complete(code)?
    } else {
        Decoder::new(code, block_code.correction)?
    };
    args.common.answer(out, |typed| {
        let (word, spelling) = read(&recipe, code, typed, code.n())?;
        let spell = |word: &Vector| spelling.unspaced().spell(word);
        let received = block_code.receive(&word);
        let decoded = if erased.is_empty() {
            decoder.decode(&received)
        } else {
            decoder.decode_with_erasures(&received, &erased)
        };
        let Some(decoded) = decoded else {
            let item = json!({"received": spell(&word), "failed": true, "codeword": null, "message": null, "errors": null});
            return Ok(("uncorrectable".to_owned(), item));
        };
        let message = match multiplier {
            Some(g) => {
                let product = decoded.codeword.slice(code.n() - code.inner().n()..code.n());
                Poly::from_vector(product).div_rem(g).0.to_vector(code.k())
            }
            None => code.message_of(&decoded.codeword),
        };
        let [codeword, message] = [&decoded.codeword, &message].map(|word| spell(&block_code.to_wire(word)));
        let line = format!("{codeword} {message} {}", decoded.errors);
        let item = json!({"received": spell(&word), "failed": false, "codeword": codeword, "message": message, "errors": decoded.errors});
        Ok((line, item))
    })
}

fn checked_erasures(typed: &[usize], block_code: &BlockCode) -> Result<Vec<usize>> {
    let mut erased = typed.to_vec();
    erased.sort_unstable();
    erased.dedup();
    let n = block_code.code.n();
    let takes_erasures = block_code.code.reed_solomon_roots().is_some()
        && matches!(block_code.correction, Correction::Errors(_));
    match erased.last() {
        Some(_) if !takes_erasures => Err(Error::new(
            "--erased needs a Reed-Solomon code",
            "leave it out",
        )),
        Some(position) if *position >= n => Err(Error::new(
            format!("a word has no position {position}"),
            format!("positions run from 0 to {}", n - 1),
        )),
        _ => Ok(erased),
    }
}
