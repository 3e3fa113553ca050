//! `sim-verify ber`: error-rate curves of a core's encoder and decoder.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use circuit_gen::internal::errors::{self, Error, Result};
use circuit_gen::internal::manifest::{BlockCode, Role};
use circuit_gen::internal::output;
use codes_core::Correction;

use super::console;
use crate::ber::channel::{Kind, Medium};
use crate::ber::curve::{CSV_SIGNATURE, Curve};
use crate::ber::link::{Effort, Link};
use crate::ber::{plot, theory};
use crate::stored::StoredCore;
use crate::tools::parallel::{self, Jobs};

/// Symbols a point by default, which keeps a run to seconds whatever the block length.
const DEFAULT_SYMBOLS: usize = 1 << 20;
const FEWEST_DEFAULT_WORDS: usize = 32;
const DEFAULT_MEAN_BURST: f64 = 4.0;

#[derive(clap::Args)]
pub struct Args {
    /// The folder of a core with an encoder and a decoder
    dir: PathBuf,
    /// What lies between them
    #[arg(long, value_enum, default_value = "bsc", ignore_case = true)]
    channel: Kind,
    /// Where to measure [default: a sweep over the rates that the words can show]
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, value_parser = number)]
    points: Vec<f64>,
    /// The mean length of a burst in bits [default: 4, or half of the core's --burst]
    #[arg(long, value_name = "L", value_parser = number)]
    burst_length: Option<f64>,
    /// The most words a point [default: about a million symbols' worth]
    #[arg(long, value_name = "N")]
    words: Option<NonZeroUsize>,
    /// End a point once it has this many word errors
    #[arg(long, value_name = "N", default_value = "1000")]
    errors: NonZeroUsize,
    /// Seeds the messages and the noise
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Where the figures go [default: DIR/ber.csv]
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Where the plot goes [default: DIR/ber.svg]
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
}

fn number(typed: &str) -> std::result::Result<f64, &'static str> {
    let parsed = typed.trim().replace('−', "-").parse().ok();
    (parsed.filter(|value: &f64| value.is_finite())).ok_or("expected a number such as 0.01 or 1e-3")
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let stored = StoredCore::open(&args.dir)?;
    let block_code = stored.block_code()?;
    stored
        .module(Role::Encoder)
        .and(stored.module(Role::Decoder))?;
    let medium = args.medium(block_code, stored.manifest.options.interleave)?;
    let (csv, svg) = args.files(&stored)?;
    let default_words = (DEFAULT_SYMBOLS / block_code.code.n()).max(FEWEST_DEFAULT_WORDS);
    let effort = Effort {
        words: args.words.map_or(default_words, usize::from),
        word_errors: args.errors.into(),
    };
    let mut points = args.points.clone();
    if points.is_empty() {
        points = theory::default_points(block_code, medium, effort.words);
    }
    points.sort_by(f64::total_cmp);
    points.dedup();

    let link = Link::build(&stored)?;
    let progress = console::progress_bar(points.len());
    let measured = parallel::map(args.jobs.count(), &points, |&point| {
        // Each point has its own stream, so that it does not depend on the others.
        let tally = link.measure(medium.at(point), effort, args.seed ^ point.to_bits());
        progress.inc(1);
        Ok((point, tally?))
    });
    progress.finish_and_clear();
    let points = match measured.into_iter().collect() {
        Ok(points) => points,
        // A core that breaks the stream rules is a failure, not bad input.
        Err(violation) => {
            errors::report(&violation);
            return Ok(ExitCode::FAILURE);
        }
    };
    let curve = Curve {
        name: &stored.manifest.name,
        block_code,
        medium,
        points,
    };

    output::write_file(&csv, curve.csv(), CSV_SIGNATURE)?;
    output::write_file(&svg, plot::svg(&curve), plot::SIGNATURE)?;
    console::print(&format!(
        "{}\nwrote {} and {}\n",
        curve.table(),
        csv.display(),
        svg.display()
    ))?;
    let faults: usize = curve.points.iter().map(|(_, tally)| tally.faults).sum();
    if faults == 0 {
        return Ok(ExitCode::SUCCESS);
    }
    console::print(&format!(
        "FAIL: correctable words were lost ({faults}); `sim-verify run` finds the cause\n"
    ))?;
    Ok(ExitCode::FAILURE)
}

impl Args {
    fn medium(&self, block_code: &BlockCode, depth: usize) -> Result<Medium> {
        let code = &block_code.code;
        let medium = Medium {
            kind: self.channel,
            depth,
            code_rate: code.k() as f64 / code.n() as f64,
            radix: code.field().characteristic(),
            mean_burst: self.burst_length.unwrap_or(match block_code.correction {
                Correction::Burst(most) => (most as f64 / 2.0).max(1.0),
                Correction::Errors(_) => DEFAULT_MEAN_BURST,
            }),
        };
        let (quiet, noisy) = medium.extremes();
        let (low, high) = (quiet.min(noisy), quiet.max(noisy));
        let stray = self
            .points
            .iter()
            .find(|point| !(low..=high).contains(point));
        let (cause, help) = if let Some(point) = stray {
            let unit = if medium.kind == Kind::Awgn {
                "Eb/N0 in dB"
            } else {
                "error probabilities"
            };
            (
                format!("{point} is not a point of the {} channel", medium.name()),
                format!("--points takes {unit} from {low:?} to {high:?}"),
            )
        } else if medium.kind == Kind::Awgn && medium.radix != 2 {
            (
                format!(
                    "the awgn channel sends bits, and symbols of GF({}) are not bits",
                    medium.radix
                ),
                "use --channel bsc, which is then the symmetric channel on symbols".to_owned(),
            )
        } else if medium.kind != Kind::Burst && self.burst_length.is_some() {
            (
                format!("the {} channel has no bursts", medium.name()),
                "add --channel burst, or leave out --burst-length".to_owned(),
            )
        } else if medium.mean_burst < 1.0 {
            (
                format!("a burst cannot be {} long", medium.mean_burst),
                "give --burst-length 1 or more".to_owned(),
            )
        } else {
            return Ok(medium);
        };
        Err(Error::new(cause, help))
    }

    /// The CSV and SVG paths, refused before the run where they cannot be written after it.
    fn files(&self, stored: &StoredCore) -> Result<(PathBuf, PathBuf)> {
        let csv = self
            .csv
            .clone()
            .unwrap_or_else(|| stored.dir.join("ber.csv"));
        let svg = self
            .svg
            .clone()
            .unwrap_or_else(|| stored.dir.join("ber.svg"));
        if std::path::absolute(&csv).ok() == std::path::absolute(&svg).ok() {
            return Err(Error::new(
                format!(
                    "the figures and the plot would both go to {}",
                    csv.display()
                ),
                "give --csv and --svg different files",
            ));
        }
        output::check_writable(&csv, CSV_SIGNATURE)?;
        output::check_writable(&svg, plot::SIGNATURE)?;
        Ok((csv, svg))
    }
}
