//! Suite files: many cores in one TOML file, with the flags of `generate` as keys.

mod sweep;
mod user_rtl;

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use self::sweep::Setting;
pub use self::user_rtl::UserRtl;
use super::code;
use super::core::CoreArgs;
use crate::circuits::core::Core;
use crate::format::error::{Error, Result};
use crate::format::phrase;
use crate::format::rules::check_name;
use crate::format::word::Dialect;
use crate::format::{limits, text};

const VERSION: &str = "1";

/// A suite with its sweeps expanded.
pub struct Suite {
    /// The folder that holds the cores' folders.
    pub out: PathBuf,
    pub cores: Vec<SuiteCore>,
}

pub struct SuiteCore {
    pub name: String,
    /// A refusal to generate it means that the combination does not apply, and is no failure.
    pub optional: bool,
    pub checks: Checks,
    args: CoreArgs,
    source: Arc<Source>,
    span: Range<usize>,
}

/// How `sim-verify suite` checks a core.
#[derive(Clone, Debug, Default)]
pub struct Checks {
    pub seed: Option<u64>,
    pub exhaustive: bool,
    /// Scales the random samples.
    pub effort: Option<f64>,
    pub vectors: Option<PathBuf>,
    pub dialect: Dialect,
    /// In seconds.
    pub timeout: Option<u64>,
    pub user_rtl: UserRtl,
}

/// The keys of a core that are no flags of `generate`.
#[derive(clap::Args)]
struct Extras {
    #[arg(long)]
    optional: bool,
    #[arg(long)]
    seed: Option<u64>,
    #[arg(long)]
    exhaustive: bool,
    #[arg(long, value_parser = effort)]
    effort: Option<f64>,
    #[arg(long)]
    vectors: Option<PathBuf>,
    #[command(flatten)]
    dialect: Dialect,
    #[arg(long, value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    timeout: Option<u64>,
    #[command(flatten)]
    user_rtl: UserRtl,
}

/// Reads the factor by which random samples are scaled.
pub fn effort(typed: &str) -> std::result::Result<f64, &'static str> {
    let factor = typed
        .parse()
        .ok()
        .filter(|factor| (0.001..=100_000.0).contains(factor));
    factor.ok_or("expected a number from 0.001 to 100000")
}

#[derive(clap::Args)]
struct Keys {
    #[command(flatten)]
    core: CoreArgs,
    #[command(flatten)]
    extras: Extras,
}

struct Source {
    name: String,
    text: String,
    /// What the suite's paths are relative to.
    folder: PathBuf,
}

impl Source {
    fn point(&self, error: Error, span: Range<usize>) -> Error {
        error.pointing_at(&self.name, &self.text, span)
    }

    fn refuse<T>(
        &self,
        place: &Spanned<T>,
        cause: impl Into<String>,
        help: impl Into<String>,
    ) -> Error {
        self.point(Error::new(cause, help), place.span())
    }

    fn table<'a, 'i>(
        &self,
        value: &'a Spanned<DeValue<'i>>,
        header: &str,
    ) -> Result<&'a DeTable<'i>> {
        let table = value.get_ref().as_table();
        table.ok_or_else(|| {
            self.refuse(
                value,
                "a table is expected here",
                format!("start it with a line {header}"),
            )
        })
    }

    fn check_version(&self, document: &DeTable) -> Result<()> {
        let Some(version) = document.get("version") else {
            let cause = format!(
                "{} does not say which version of the format it is in",
                self.name
            );
            return Err(Error::new(
                cause,
                format!("start it with the line: version = {VERSION}"),
            ));
        };
        match version.get_ref().as_integer() {
            Some(number) if number.as_str() == VERSION => Ok(()),
            _ => Err(self.refuse(
                version,
                format!("this program reads suites of version {VERSION} only"),
                format!("write version = {VERSION}, or use a newer release"),
            )),
        }
    }
}

impl Suite {
    pub fn load(path: &Path) -> Result<Self> {
        let source = Arc::new(Source {
            name: text::source_name(path),
            text: text::read(path)?,
            folder: path.parent().unwrap_or(Path::new("")).to_owned(),
        });
        let document = DeTable::parse(&source.text).map_err(|error| {
            let cause = format!(
                "{} is not valid TOML: {}",
                source.name,
                error.message().trim()
            );
            let help = "write key = value, with text in plain quotes: poly = \"x^3+x+1\"";
            source.point(Error::new(cause, help), error.span().unwrap_or(0..0))
        })?;
        let document = document.get_ref();
        source.check_version(document)?;

        let (mut out, mut defaults, mut entries) = ("hdl-out", Vec::new(), &[][..]);
        for (key, value) in document {
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("version", _) => {}
                ("out", DeValue::String(folder)) => out = folder,
                ("out", _) => {
                    return Err(source.refuse(value, "`out` is a folder", "put it in quotes"));
                }
                ("defaults", _) => {
                    defaults = sweep::settings(source.table(value, "[defaults]")?, &source)?
                }
                ("core", DeValue::Array(tables)) => entries = tables,
                ("core", _) => {
                    return Err(source.refuse(
                        key,
                        "`core` is a list of tables",
                        "start each core with a line [[core]]",
                    ));
                }
                (unknown, _) => {
                    let known = ["version", "out", "defaults", "core"];
                    let help = phrase::suggestion(
                        unknown,
                        known,
                        "a core's options go below a line [[core]]",
                    );
                    return Err(source.refuse(key, format!("unknown key `{unknown}`"), help));
                }
            }
        }
        if entries.is_empty() {
            return Err(Error::new(
                format!("{} lists no cores", source.name),
                "start each core with a line [[core]]",
            ));
        }

        let mut suite = Self {
            out: source.folder.join(out),
            cores: Vec::new(),
        };
        for entry in entries {
            let mut settings = sweep::settings(source.table(entry, "[[core]]")?, &source)?;
            let unset = |default: &&Setting| settings.iter().all(|own| own.key != default.key);
            settings.extend(defaults.iter().filter(unset).cloned().collect::<Vec<_>>());
            suite.add(&settings, &source, entry.span())?;
        }
        suite.check_names_differ()?;
        Ok(suite)
    }

    fn add(
        &mut self,
        settings: &[Setting],
        source: &Arc<Source>,
        span: Range<usize>,
    ) -> Result<()> {
        let point = |error: Error| source.point(error, span.clone());
        let total = sweep::count(settings).saturating_add(self.cores.len());
        limits::at_most(
            "the number of cores",
            total,
            limits::SUITE_CORES,
            "split the suite",
        )
        .map_err(point)?;
        for variant in sweep::variants(settings) {
            let Keys { mut core, extras } =
                super::parse_flags(&variant.flags).map_err(|error| point(error.into()))?;
            let name = match &core.name {
                Some(name) => format!("{name}{}", variant.suffix(|_| true)),
                None => {
                    let recipe = core.code.recipe_in(&source.folder).map_err(point)?;
                    let name = core.code.default_name(&recipe).map_err(point)?;
                    name + &variant.suffix(|key| !code::NAMING_FLAGS.contains(&key))
                }
            };
            check_name(&name).map_err(point)?;
            core.name = Some(name.clone());
            self.cores.push(SuiteCore {
                name,
                optional: extras.optional,
                checks: Checks {
                    seed: extras.seed,
                    exhaustive: extras.exhaustive,
                    effort: extras.effort,
                    vectors: extras.vectors.map(|path| source.folder.join(path)),
                    dialect: extras.dialect,
                    timeout: extras.timeout,
                    user_rtl: extras.user_rtl.relative_to(&source.folder),
                },
                args: core,
                source: Arc::clone(source),
                span: span.clone(),
            });
        }
        Ok(())
    }

    /// Letter case does not count, since it does not on every file system.
    fn check_names_differ(&self) -> Result<()> {
        let mut seen = HashSet::new();
        match self
            .cores
            .iter()
            .find(|core| !seen.insert(core.name.to_ascii_lowercase()))
        {
            Some(core) => Err(core.point(Error::new(
                format!("a second core is called {}", core.name),
                "give it a `name` of its own",
            ))),
            None => Ok(()),
        }
    }
}

impl SuiteCore {
    /// Builds the core in memory. A refusal points at its entry in the suite.
    pub fn build(&self) -> Result<Core> {
        let core = self.args.build_in(&self.source.folder);
        core.map_err(|error| self.point(error.about(&self.name)))
    }

    fn point(&self, error: Error) -> Error {
        self.source.point(error, self.span.clone())
    }
}
