//! The flags of `generate`, and which of them go together.

use std::path::Path;

use codes_core::Code;

use crate::design::Core;
use crate::error::{Error, Result, warn};
use crate::options::{Architecture, Options, Output, Role, Width};
use crate::selection::Subject;
use crate::spec::CodeArgs;
use crate::spec::recipe::{Construction, Recipe};
use crate::{limits, text};

const DEFAULT_LUT_INPUTS: usize = 4;

/// All that decides what a core's files hold.
#[derive(Clone, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct CoreArgs {
    /// The core's name, which starts every module and file name [default: after the code]
    #[arg(long, value_name = "NAME")]
    pub name: Option<String>,
    /// Generate only these circuits [default: all that the code has]
    #[arg(
        long,
        value_name = "CIRCUITS",
        value_delimiter = ',',
        ignore_case = true
    )]
    pub only: Vec<Role>,
    #[command(flatten)]
    pub code: CodeArgs,
    #[command(flatten)]
    pub hardware: HardwareArgs,
}

/// The flags that shape the hardware.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Hardware", about = None, long_about = None)]
pub struct HardwareArgs {
    /// Symbols a beat, or `full` for a block a beat [default: 1; matrix codes full; CRCs 8]
    #[arg(long, value_name = "W")]
    width: Option<Width>,
    /// Put a beat's first symbol in the bottom bits of tdata
    #[arg(long)]
    lsb_first: bool,
    /// What the decoder sends on
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    output: Output,
    /// The decoder's architecture
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    decoder: Architecture,
    /// Cut the combinational path from m_axis_tready to s_axis_tready
    #[arg(long)]
    registered_ready: bool,
    /// Share XOR terms for LUTs with this many inputs, 4 or 6
    #[arg(long, value_name = "N", default_value_t = DEFAULT_LUT_INPUTS)]
    lut_inputs: usize,
    /// Add the input s_xor_mask, a mask for each block's check bits
    #[arg(long)]
    mask_port: bool,
    /// Add the input s_erased to a Reed-Solomon decoder
    #[arg(long)]
    erasures: bool,
    /// Add s_axis_tkeep to a CRC, for a ragged last beat
    #[arg(long)]
    keep: bool,
    /// Add the output crc_match to a CRC: the frame ended in its own CRC
    #[arg(long)]
    crc_match: bool,
}

impl CoreArgs {
    /// Builds the core in memory.
    pub fn build(&self) -> Result<Core> {
        self.build_in(Path::new(""))
    }

    /// Builds the core, with a matrix file looked for from `folder`.
    pub(crate) fn build_in(&self, folder: &Path) -> Result<Core> {
        self.name.as_deref().map(check_name).transpose()?;
        let mut recipe = self.code.recipe_in(folder)?;
        let mut only = self.only.clone();
        only.sort();
        only.dedup();
        let subject = if only.is_empty() {
            recipe.subject()
        } else {
            recipe.subject_for(&only)
        };
        let subject = subject.map_err(|error| mention_bare_circuits(error, &recipe))?;
        let roles = if only.is_empty() {
            roles_of(&subject).to_vec()
        } else {
            only.clone()
        };
        let mut options = self.hardware.options(&subject);
        options.mask_port |= self.code.needs_mask_port()? && matches!(subject, Subject::Block(_));
        check_options(&subject, &roles, &options)?;

        let name = match &self.name {
            Some(name) => name.clone(),
            None => self.code.default_name(&recipe)?,
        };
        let mut words = self.code.canonical(&recipe)?;
        words.extend(self.hardware.canonical(&subject));
        if !only.is_empty() {
            let names: Vec<&str> = only.iter().map(|role| role.name()).collect();
            words.extend(["--only".to_owned(), names.join(",")]);
        }
        let words: Vec<String> = words.iter().map(|word| text::quote(word)).collect();
        let command = format!("circuit-gen generate {} --name {name}", words.join(" "));

        if let Subject::Block(selection) = &subject {
            warn_beyond_period(&selection.code);
            recipe.correction = Some(selection.correction.into());
            if let Construction::Polynomial { length, .. } = &mut recipe.construction {
                *length = Some(selection.code.inner().n());
            }
        }
        Core::build(name, command, recipe, subject, options, &roles)
    }
}

/// A g(x) that makes no code can still be multiplied and divided by.
fn mention_bare_circuits(error: Error, recipe: &Recipe) -> Error {
    let is_polynomial = matches!(recipe.construction, Construction::Polynomial { .. });
    if !is_polynomial || recipe.polynomial().is_err() || recipe.code().is_ok() {
        return error;
    }
    let bare = "--only multiplier,divider takes this g(x) as it is";
    let help = error
        .help()
        .map_or(bare.to_owned(), |help| format!("{help}\n{bare}"));
    error.with_help(help)
}

pub(crate) fn warn_beyond_period(code: &Code) {
    let n = code.inner().n();
    if let Some(period) = code
        .generator_polynomial()
        .and_then(|g| g.period_within(n - 1))
    {
        warn(&format!(
            "the length {n} is beyond the period of g(x), {period}, so the distance is 2 at most and \
             errors are only detected"
        ));
    }
}

impl HardwareArgs {
    /// The options with their defaults for `subject`, not yet checked against it.
    pub fn options(&self, subject: &Subject) -> Options {
        Options {
            width: self.width.unwrap_or(default_width(subject)),
            lsb_first: self.lsb_first,
            output: self.output,
            decoder: self.decoder,
            registered_ready: self.registered_ready,
            lut_inputs: self.lut_inputs,
            mask_port: self.mask_port,
            erasures: self.erasures,
            keep: self.keep,
            crc_match: self.crc_match,
        }
    }

    /// The flags that differ from their defaults.
    fn canonical(&self, subject: &Subject) -> Vec<String> {
        let width = self.width.filter(|&width| width != default_width(subject));
        let flags = [
            width.map(|width| format!("--width {width}")),
            self.lsb_first.then(|| "--lsb-first".into()),
            (self.output == Output::Message).then(|| "--output message".into()),
            (self.decoder != Architecture::Auto)
                .then(|| format!("--decoder {}", self.decoder.name())),
            self.registered_ready.then(|| "--registered-ready".into()),
            (self.lut_inputs != DEFAULT_LUT_INPUTS)
                .then(|| format!("--lut-inputs {}", self.lut_inputs)),
            self.mask_port.then(|| "--mask-port".into()),
            self.erasures.then(|| "--erasures".into()),
            self.keep.then(|| "--keep".into()),
            self.crc_match.then(|| "--crc-match".into()),
        ];
        flags
            .iter()
            .flatten()
            .flat_map(|flag| flag.split(' '))
            .map(str::to_owned)
            .collect()
    }
}

fn default_width(subject: &Subject) -> Width {
    match subject {
        Subject::Crc(_) => Width::Symbols(8),
        _ if subject.polynomial().is_some() => Width::Symbols(1),
        _ => Width::Full,
    }
}

fn roles_of(subject: &Subject) -> &'static [Role] {
    match subject {
        Subject::Crc(_) => &[Role::Crc],
        Subject::Polynomial(_) => &[Role::Multiplier, Role::Divider],
        Subject::Block(_) if subject.polynomial().is_none() => &[Role::Encoder, Role::Decoder],
        Subject::Block(_) => &[
            Role::Multiplier,
            Role::Divider,
            Role::Encoder,
            Role::Decoder,
        ],
    }
}

pub fn check_name(name: &str) -> Result<()> {
    let is_allowed = |(at, c): &(usize, char)| {
        c.is_ascii_alphabetic() || *c == '_' || (*at > 0 && c.is_ascii_digit())
    };
    let stranger = name.char_indices().find(|place| !is_allowed(place));
    if let Some((at, c)) = stranger.or(name.is_empty().then_some((0, ' '))) {
        let slug = text::slug(name);
        let example = if slug.starts_with(char::is_alphabetic) {
            slug
        } else {
            format!("core{slug}")
        };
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

/// Refuses circuits and options that `subject` cannot have.
pub fn check_options(subject: &Subject, roles: &[Role], options: &Options) -> Result<()> {
    let offered = roles_of(subject);
    if let Some(role) = roles.iter().find(|role| !offered.contains(role)) {
        let names: Vec<&str> = offered.iter().map(|role| role.name()).collect();
        return Err(Error::new(
            format!("this code has no {} circuit", role.name()),
            format!("--only takes {} for it", names.join(",")),
        ));
    }
    if !matches!(options.lut_inputs, 4 | 6) {
        return Err(Error::new(
            format!("--lut-inputs is 4 or 6, not {}", options.lut_inputs),
            "4 suits iCE40 and ECP5; 6 suits most larger FPGAs",
        ));
    }
    check_flags(subject, options)?;
    check_width(subject, options)
}

fn check_flags(subject: &Subject, options: &Options) -> Result<()> {
    let is_crc = matches!(subject, Subject::Crc(_));
    let code = match subject {
        Subject::Block(selection) => Some(&selection.code),
        _ => None,
    };
    let is_binary_polynomial =
        code.is_some_and(|code| code.field().is_binary() && code.generator_polynomial().is_some());
    let is_reed_solomon = code.is_some_and(|code| code.reed_solomon_roots().is_some());
    let stream = "an encoder or decoder";
    let rules = [
        ("--keep", options.keep, is_crc, "a --crc"),
        ("--crc-match", options.crc_match, is_crc, "a --crc"),
        ("--lsb-first", options.lsb_first, code.is_some(), stream),
        (
            "--registered-ready",
            options.registered_ready,
            code.is_some(),
            stream,
        ),
        (
            "--output",
            options.output != Output::Codeword,
            code.is_some(),
            "a decoder",
        ),
        (
            "--decoder",
            options.decoder != Architecture::Auto,
            code.is_some(),
            "a decoder",
        ),
        (
            "--mask-port",
            options.mask_port,
            is_binary_polynomial,
            "the encoder or decoder of a binary polynomial code",
        ),
        (
            "--erasures",
            options.erasures,
            is_reed_solomon,
            "a Reed-Solomon decoder",
        ),
    ];
    match rules
        .iter()
        .find(|(_, given, allowed, _)| *given && !allowed)
    {
        Some((flag, _, _, owner)) => Err(Error::new(
            format!("{flag} needs {owner}"),
            format!("leave out {flag}"),
        )),
        None => Ok(()),
    }
}

fn check_width(subject: &Subject, options: &Options) -> Result<()> {
    let (cause, help) = match (subject, options.width) {
        (_, Width::Symbols(0)) => ("a beat cannot be empty", "use --width 1 or more"),
        (Subject::Polynomial(_), Width::Full | Width::Symbols(2..)) => (
            "the multiplier and divider take one symbol a clock",
            "leave out --width; --crc is the divider at bus width",
        ),
        (Subject::Crc(_), Width::Full) => (
            "a CRC's frames have no fixed length, so there is no full width",
            "give --width in bits",
        ),
        (Subject::Crc(_), Width::Symbols(bits)) if options.keep && !bits.is_multiple_of(8) => (
            "--keep marks whole bytes",
            "use a --width that is a multiple of 8",
        ),
        (Subject::Block(selection), Width::Full) => return check_full_width(&selection.code),
        (_, Width::Symbols(lanes)) => {
            return limits::at_most("--width", lanes, limits::WIDTH, "use a narrower bus");
        }
    };
    Err(Error::new(cause, help))
}

fn check_full_width(code: &Code) -> Result<()> {
    let help = if code.field().is_binary() {
        "use --width 64, for example"
    } else {
        "use --width 1"
    };
    limits::at_most("the full width", code.n(), limits::WIDTH, help)?;
    if code.generator_polynomial().is_none() {
        return Ok(());
    }
    let entries = code.k() * (code.n() - code.k()) * code.field().symbol_bits().pow(2);
    let what = "at full width, the product of message bits and check bits";
    limits::at_most(what, entries, limits::FULL_WIDTH_MATRIX, help)
}
