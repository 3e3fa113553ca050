//! From the flags of `generate` to a core.

use std::ffi::OsString;
use std::path::Path;

use codes_core::Code;

use super::code::CodeArgs;
use super::hardware::HardwareArgs;
use crate::assembly::assemble;
use crate::circuits::core::Core;
use crate::format::error::{Error, Result, warn};
use crate::format::options::Language;
use crate::format::options::Role;
use crate::format::phrase;
use crate::format::recipe::{Construction, Recipe};
use crate::format::rules::{check_name, check_options, check_vhdl_name, roles_of};
use crate::format::subject::Subject;

/// All that decides what a core's files hold.
#[derive(Clone, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct CoreArgs {
    /// The core's name, which starts every module and file name [default: after the code]
    #[arg(long, value_name = "NAME")]
    pub name: Option<String>,
    /// Generate only these circuits [default: all of a block code's; for a CRC, crc]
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

impl Core {
    /// The core that `circuit-gen generate` makes of these arguments, `--out` aside.
    pub fn from_args(words: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self> {
        super::parse_flags::<CoreArgs>(words)?.build()
    }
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
        if let (Some(name), Language::Vhdl) = (&self.name, options.language) {
            check_vhdl_name(name)?;
        }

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
        let words: Vec<String> = words.iter().map(|word| phrase::quote(word)).collect();
        let command = format!("circuit-gen generate {} --name {name}", words.join(" "));

        if let Subject::Block(block_code) = &subject {
            warn_beyond_period(&block_code.code);
            recipe.correction = Some(block_code.correction.into());
            if let Construction::Polynomial { length, .. } = &mut recipe.construction {
                *length = Some(block_code.code.inner().n());
            }
        }
        assemble(name, command, recipe, subject, options, &roles)
    }
}

/// A g(x) that makes no code can still be multiplied and divided by.
fn mention_bare_circuits(error: Error, recipe: &Recipe) -> Error {
    let is_polynomial = matches!(recipe.construction, Construction::Polynomial { .. });
    let unextended = Recipe {
        extended: false,
        ..recipe.clone()
    };
    if !is_polynomial || recipe.polynomial().is_err() || unextended.code().is_ok() {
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
