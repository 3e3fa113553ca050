//! The flags that choose a code, and what they stand for.

mod doubts;
mod matrix;
mod naming;
pub mod presets;
mod resolve;

use std::path::PathBuf;

use codes_core::Poly;

pub(crate) use self::naming::NAMING_FLAGS;
use crate::format::error::Result;
use crate::format::subject::BlockCode;

/// The flags that choose a code.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Code (choose one)", about = None, long_about = None)]
pub struct CodeArgs {
    /// The multiples of g(x) = P: x^3+x+1, (1+x)(1+x+x^3), 0xB, ...
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    poly: Option<String>,
    /// Narrow-sense binary BCH, shortened where N is not 2^m - 1
    #[arg(long, value_name = "N,K", value_parser = pair)]
    bch: Option<(usize, usize)>,
    /// With --correct T: the shortest binary BCH code that carries K bits
    #[arg(long, value_name = "K")]
    data_bits: Option<usize>,
    /// Reed-Solomon with roots a^(S(B+i)), i < N-K
    #[arg(long, value_name = "N,K", value_parser = pair)]
    rs: Option<(usize, usize)>,
    /// A generator matrix: a file, - for standard input, or rows such as '[101;011]'
    #[arg(long, value_name = "FILE")]
    generator: Option<PathBuf>,
    /// A parity-check matrix, given likewise
    #[arg(long, value_name = "FILE")]
    parity_check: Option<PathBuf>,
    /// The Hamming code with R check symbols
    #[arg(long, value_name = "R")]
    hamming: Option<usize>,
    /// The Reed-Muller code of order R and length 2^M
    #[arg(long, value_name = "R,M", value_parser = pair)]
    reed_muller: Option<(usize, usize)>,
    /// One symbol sent N times
    #[arg(long, value_name = "N")]
    repetition: Option<usize>,
    /// Hsiao's memory code for K data bits
    #[arg(long, value_name = "K")]
    secded: Option<usize>,
    /// A CRC by catalogue name or alias, or as WIDTH:POLY:INIT:REFIN:REFOUT:XOROUT
    #[arg(long, value_name = "NAME")]
    crc: Option<String>,
    /// A preset; `circuit-gen presets` lists them
    #[arg(long, value_name = "NAME")]
    code: Option<String>,

    /// The length of --poly, --hamming or a preset, without an --extended bit
    #[arg(long, value_name = "N", help_heading = MODIFIERS)]
    length: Option<usize>,
    /// For --hamming: check bits at places 1, 2, 4, ..., so that the syndrome is the error's place
    #[arg(long, help_heading = MODIFIERS)]
    positional: bool,
    /// Take symbols from GF(Q) [default: 2]
    #[arg(long, value_name = "Q", help_heading = MODIFIERS)]
    field: Option<u32>,
    /// The polynomial that defines an extension field, also for --bch and --rs
    #[arg(long, value_name = "P", help_heading = MODIFIERS)]
    field_poly: Option<String>,
    /// B of --rs [default: 0]
    #[arg(long, value_name = "B", help_heading = MODIFIERS)]
    first_root: Option<usize>,
    /// S of --rs [default: 1]
    #[arg(long, value_name = "S", help_heading = MODIFIERS)]
    root_step: Option<usize>,
    /// Correct up to T errors and flag the rest [default: all that the distance guarantees]
    #[arg(long, value_name = "T", help_heading = MODIFIERS)]
    correct: Option<usize>,
    /// Correct one burst of up to B bits instead
    #[arg(long, value_name = "B", help_heading = MODIFIERS, conflicts_with = "correct")]
    burst: Option<usize>,
    /// Append an even overall parity bit, sent last
    #[arg(long, help_heading = MODIFIERS)]
    extended: bool,
    /// XOR this onto each codeword; bit 0 is the last bit sent
    #[arg(long, value_name = "HEX", help_heading = MODIFIERS)]
    xor_mask: Option<String>,
}

const MODIFIERS: &str = "Code modifiers";

fn pair(typed: &str) -> std::result::Result<(usize, usize), String> {
    let numbers = typed.trim().trim_matches(['(', ')', '[', ']']);
    let pair = numbers.split_once(',').and_then(|(first, second)| {
        Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
    });
    pair.ok_or_else(|| "expected two whole numbers with a comma between, such as 15,7".to_owned())
}

impl CodeArgs {
    /// The block code; a CRC is refused.
    pub fn block(&self) -> Result<BlockCode> {
        self.recipe()?.block_code()
    }

    /// The bare g(x), for which neither period nor distance is worked out.
    pub fn polynomial(&self) -> Result<Poly> {
        self.recipe()?.polynomial()
    }

    /// Whether the matrix comes from standard input, which then cannot hold words.
    pub(crate) fn reads_standard_input(&self) -> bool {
        self.matrix_file()
            .is_some_and(|path| path.as_os_str() == "-")
    }

    fn matrix_file(&self) -> Option<&PathBuf> {
        self.generator.as_ref().or(self.parity_check.as_ref())
    }

    /// The preset that `--code` names.
    pub(crate) fn preset(&self) -> Result<Option<&'static presets::Preset>> {
        self.code.as_deref().map(presets::find).transpose()
    }

    /// Whether the mask changes from block to block, so that it has to be a port.
    pub(crate) fn needs_mask_port(&self) -> Result<bool> {
        Ok(self.xor_mask.is_none() && self.preset()?.is_some_and(|preset| preset.mask_port))
    }
}
