//! The flags that decide the stimulus.

use std::path::PathBuf;

use circuit_gen::internal::generate;
use circuit_gen::internal::manifest::Role;
use circuit_gen::internal::words::{Dialect, quote};

use crate::stored::StoredCore;
use crate::tools::user_sources;

pub const DEFAULT_SEED: u64 = 1;

/// What decides the stimulus, and what it is applied to.
#[derive(Clone, Debug, clap::Args)]
pub struct Settings {
    /// Seed of the random stimulus
    #[arg(long, default_value_t = DEFAULT_SEED, value_name = "S")]
    pub seed: u64,
    /// Scale the samples: 1 is about a second for a decoder
    #[arg(long, default_value_t = 1.0, value_name = "FACTOR", value_parser = generate::effort)]
    pub effort: f64,
    /// Send every message through the encoder and every received word through the decoder
    #[arg(long)]
    pub exhaustive: bool,
    /// Also check the known answers in this text or CSV file
    #[arg(long, value_name = "FILE")]
    pub vectors: Option<PathBuf>,
    #[command(flatten)]
    pub dialect: Dialect,
    /// Check the iCE40 netlist that Yosys makes of the RTL
    #[arg(long)]
    pub netlist: bool,
    /// Report line and toggle coverage
    #[arg(long, conflicts_with = "netlist")]
    pub coverage: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            seed: DEFAULT_SEED,
            effort: 1.0,
            exhaustive: false,
            vectors: None,
            dialect: Dialect::default(),
            netlist: false,
            coverage: false,
        }
    }
}

impl Settings {
    pub(super) fn repeat_command(&self, stored: &StoredCore, role: Role) -> String {
        // A leading dash would be taken for a flag.
        let dir = stored.dir.to_string_lossy();
        let lead = if dir.starts_with('-') { "./" } else { "" };
        let dir = quote(&format!("{lead}{dir}"));
        let mut command = format!(
            "sim-verify run {dir} --only {} --seed {}",
            role.name(),
            self.seed
        );
        if self.effort != 1.0 {
            command += &format!(" --effort {}", self.effort);
        }
        if let Some(path) = &self.vectors {
            command += &format!(" --vectors={}", quote(&path.to_string_lossy()));
            command += &self.dialect.flags();
        }
        let switches = [
            (self.exhaustive, " --exhaustive"),
            (self.netlist, " --netlist"),
            (self.coverage, " --coverage"),
        ];
        command.extend(switches.iter().filter(|(on, _)| *on).map(|(_, flag)| *flag));
        command.extend(stored.user_rtl.as_ref().map(user_sources::flags));
        command
    }
}
