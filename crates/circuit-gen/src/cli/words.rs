//! `circuit-gen encode` and `circuit-gen decode`.

use std::io::Write;
use std::path::PathBuf;

use codes_core::{Code, Correction, Decoder, Poly, Vector};
use serde_json::json;

use super::checksum;
use super::facts::{Answer, Records};
use crate::flags::code::CodeArgs;
use crate::format::error::{Error, Result, warn};
use crate::format::interleave::{place, unweave, weave};
use crate::format::recipe::{Construction, Recipe, StoredCorrection};
use crate::format::rules::block;
use crate::format::subject::{BlockCode, Subject};
use crate::format::text;
use crate::format::word::{self, Notation, Spelling};

#[derive(clap::Args)]
pub struct EncodeArgs {
    /// For a CRC: take the bytes of this file, or of standard input for -
    #[arg(long, value_name = "FILE", conflicts_with = "words")]
    file: Option<PathBuf>,
    /// For a CRC: words are bits, any number of them, in the order of the division
    #[arg(long, conflicts_with_all = ["file", "hex"])]
    bits: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub struct DecodeArgs {
    /// Always give a nearest codeword; of several, the one whose errors come earliest
    #[arg(long, conflicts_with_all = ["correct", "burst", "erased"])]
    complete: bool,
    /// For Reed-Solomon: the positions known to be unreliable, counted from 0 at the left
    #[arg(long, value_name = "POSITIONS", value_delimiter = ',')]
    erased: Vec<usize>,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
struct Common {
    /// Lowest power first (1101000), a number (0xB) or a polynomial [default: the lines of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Codewords are m(x) g(x)
    #[arg(long)]
    non_systematic: bool,
    /// Each word is a block of I interleaved ones: symbol j on the wire belongs to word j mod I
    #[arg(long, value_name = "I", default_value_t = 1, hide_default_value = true)]
    interleave: usize,
    /// Print a JSON array
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    notation: Notation,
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

    /// Refuses `--interleave` for anything but a polynomial code.
    fn check_depth(&self, subject: &Subject) -> Result<()> {
        match self.interleave {
            1 => Ok(()),
            depth => block::check_depth(block::polynomial_code(subject, "--interleave")?, depth),
        }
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

    fn read(
        &self,
        recipe: &Recipe,
        code: &Code,
        typed: &str,
        part: Part,
    ) -> Result<(Vector, Spelling)> {
        let (field, length) = (
            code.field(),
            if part == Part::Message {
                code.k()
            } else {
                code.n()
            },
        );
        let read = match recipe.construction {
            Construction::Isbn10 => {
                if self.notation.order.is_some() {
                    warn("--order has no effect on an ISBN, which is read as it is printed");
                }
                word::parse_isbn(typed, field, length)
            }
            _ => self
                .notation
                .read(typed, field, Some(self.interleave * length)),
        };
        let read = read.map_err(|error| match self.interleave {
            1 => error,
            depth => error.about(format!("a block of {depth} words")),
        });
        let (word, spelling) =
            read.map_err(|error| self.advise_length(error, recipe, Some(typed), part))?;
        if code.generator_polynomial().is_some() {
            self.notation.mention(spelling, field);
        }
        Ok((word, spelling))
    }

    /// Gives a refusal the length at which `typed`, or else the first word, would fit the code.
    fn advise_length(
        &self,
        error: Error,
        recipe: &Recipe,
        typed: Option<&str>,
        part: Part,
    ) -> Error {
        let advice = || {
            let typed = typed.or(self.words.first().map(String::as_str));
            let typed = typed.filter(|_| self.interleave == 1)?;
            let found = self
                .notation
                .read(typed, &recipe.symbol_field().ok()?, None)
                .ok()?
                .0
                .len();
            let checks = recipe.polynomial().ok()?.degree()?;
            let (fitting, noun) = match part {
                Part::Message => (found + checks, "message"),
                Part::Received => (found - usize::from(recipe.extended && found > 0), "word"),
            };
            let mut resized = recipe.clone();
            let mut flag = format!("--length {fitting}");
            match &mut resized.construction {
                Construction::Polynomial { length, .. } => *length = Some(fitting),
                Construction::ReedSolomon { n, k, .. } => {
                    (*n, *k) = (fitting, fitting.checked_sub(checks)?);
                    if self.code.preset().ok()?.is_none() {
                        flag = format!("--rs {n},{k} --field {}", recipe.field);
                    }
                }
                _ => return None,
            }
            resized.block_code().ok()?;
            Some(format!(
                "use {flag} for a {noun} of this length; quote a word that has spaces"
            ))
        };
        match advice() {
            Some(help) => error.with_help(help),
            None => error,
        }
    }
}

/// What a typed word is.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Message,
    Received,
}

pub fn encode(args: &EncodeArgs, out: &mut dyn Write) -> Result<()> {
    let common = &args.common;
    let mut recipe = common.code.recipe()?;
    // Encoding has no need of the distance, which can take a while.
    recipe.correction.get_or_insert(StoredCorrection::Errors(0));
    let subject = recipe.subject();
    let subject =
        subject.map_err(|error| common.advise_length(error, &recipe, None, Part::Message))?;
    common.check_depth(&subject)?;
    if recipe.is_crc() && common.notation.order.is_some() {
        warn("--order has no effect on a CRC, whose bytes and bits are in the order sent");
    }
    let block_code = match (subject, &args.file) {
        (Subject::Crc(_), _) if common.non_systematic => {
            return Err(Error::new(
                "--non-systematic does not apply to --crc",
                "leave it out",
            ));
        }
        (Subject::Crc(crc), None) => {
            let checksum = if args.bits {
                checksum::of_bits
            } else {
                checksum::of_hex
            };
            return common.answer(out, |typed| checksum(&crc, typed));
        }
        (Subject::Crc(crc), Some(path)) => {
            let (line, item) = checksum::of_file(&crc, path)?;
            let mut records = Records::new(out, common.json);
            records.push(&line, item)?;
            return Ok(records.finish()?);
        }
        _ if args.bits => {
            return Err(Error::new(
                "--bits needs a --crc",
                "leave out --bits; --order high-first takes a message in the order sent",
            ));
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
    common.notation.check_code(code)?;
    let is_product = common.multiplier(code)?.is_some();
    common.answer(out, |typed| {
        let (message, spelling) = common.read(&recipe, code, typed, Part::Message)?;
        let encode = |message: &Vector| {
            let product =
                is_product.then(|| code.encode_non_systematic(&block_code.from_wire(message)));
            match product.flatten() {
                Some(product) => block_code.send(&product),
                None => block_code.encode(message),
            }
        };
        let codewords: Vec<Vector> = unweave(&message, common.interleave)
            .iter()
            .map(encode)
            .collect();
        let codeword = weave(&codewords);
        let [message, codeword] =
            [&message, &codeword].map(|word| common.notation.spell(spelling, word));
        let item = json!({"message": message, "codeword": codeword});
        Ok((codeword, item))
    })
}

pub fn decode(args: &DecodeArgs, out: &mut dyn Write) -> Result<()> {
    let (common, notation) = (&args.common, args.common.notation);
    let recipe = common.code.recipe()?;
    let block_code = recipe.block_code();
    let block_code =
        block_code.map_err(|error| common.advise_length(error, &recipe, None, Part::Received))?;
    let code = &block_code.code;
    notation.check_code(code)?;
    let multiplier = common.multiplier(code)?;
    common.check_depth(&Subject::Block(block_code.clone()))?;
    let depth = common.interleave;
    let erased = checked_erasures(&args.erased, &block_code, depth, notation)?;
    let decoder = if args.complete {
        Decoder::complete(code)?
    } else {
        Decoder::new(code, block_code.correction)?
    };
    let decode = |(index, word): (usize, &Vector)| {
        let is_erased =
            |&position: &usize| erased.binary_search(&place(position, index, depth)).is_ok();
        let received = block_code.receive(word);
        match erased.is_empty() {
            true => decoder.decode(&received),
            false => decoder
                .decode_with_erasures(&received, &Vec::from_iter((0..code.n()).filter(is_erased))),
        }
    };
    let message_of = |codeword: &Vector| match multiplier {
        Some(g) => {
            let product = codeword.slice(code.n() - code.inner().n()..code.n());
            Poly::from_vector(product).div_rem(g).0.to_vector(code.k())
        }
        None => code.message_of(codeword),
    };
    common.answer(out, |typed| {
        let (block, spelling) = common.read(&recipe, code, typed, Part::Received)?;
        let spell = |word: &Vector| notation.spell(spelling.unspaced(), word);
        let decoded: Vec<_> = unweave(&block, depth).iter().enumerate().map(decode).collect();
        let failed: Vec<usize> = (0..depth).filter(|&index| decoded[index].is_none()).collect();
        let (line, mut item) = if failed.is_empty() {
            let errors: usize = decoded.iter().flatten().map(|word| word.errors).sum();
            let codewords: Vec<Vector> = decoded.into_iter().flatten().map(|word| word.codeword).collect();
            let messages: Vec<Vector> = codewords.iter().map(message_of).collect();
            let [codeword, message] = [codewords, messages].map(|words| spell(&block_code.to_wire(&weave(&words))));
            let line = format!("{codeword} {message} {errors}");
            (line, json!({"received": spell(&block), "failed": false, "codeword": codeword, "message": message, "errors": errors}))
        } else {
            let numbers: Vec<String> = failed.iter().map(usize::to_string).collect();
            let which = if depth > 1 { format!(" {}", numbers.join(",")) } else { String::new() };
            let item = json!({"received": spell(&block), "failed": true, "codeword": null, "message": null, "errors": null});
            (format!("uncorrectable{which}"), item)
        };
        if depth > 1 {
            item["failed_words"] = json!(failed);
        }
        Ok((line, item))
    })
}

/// The powers of the symbols that `typed` counts from the left.
fn checked_erasures(
    typed: &[usize],
    block_code: &BlockCode,
    depth: usize,
    notation: Notation,
) -> Result<Vec<usize>> {
    let mut erased = typed.to_vec();
    erased.sort_unstable();
    erased.dedup();
    let n = depth * block_code.code.n();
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
        _ if notation.is_high_first() => {
            Ok(erased.iter().rev().map(|place| n - 1 - place).collect())
        }
        _ => Ok(erased),
    }
}
