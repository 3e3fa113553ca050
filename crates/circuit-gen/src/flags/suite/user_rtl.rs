//! The flags of `sim-verify run`, and keys of a suite, that name someone else's RTL.

use std::path::{Path, PathBuf};

/// The sources of a module that stands in for a generated one.
#[derive(Clone, Debug, Default, PartialEq, Eq, clap::Args)]
#[command(next_help_heading = "Someone else's RTL", about = None, long_about = None)]
pub struct UserRtl {
    /// Check the Verilog or SystemVerilog in these files or folders instead of the core's own
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub rtl: Vec<PathBuf>,
    /// Its top module [default: the core's name for it, or the one that no other instantiates]
    #[arg(long, value_name = "MODULE")]
    pub top: Option<String>,
    /// Look for included files in this folder too
    #[arg(long, short = 'I', value_name = "DIR")]
    pub include: Vec<PathBuf>,
    /// Define a macro
    #[arg(long, short = 'D', value_name = "NAME=VALUE")]
    pub define: Vec<String>,
    /// Set a parameter of the top module
    #[arg(long, short = 'G', value_name = "NAME=VALUE")]
    pub parameter: Vec<String>,
}

impl UserRtl {
    /// The keys for which a list is one flag after another, and no sweep.
    pub(super) const REPEATED: [&str; 4] = ["rtl", "include", "define", "parameter"];

    pub(super) fn relative_to(mut self, folder: &Path) -> Self {
        for path in self.rtl.iter_mut().chain(&mut self.include) {
            *path = folder.join(&path);
        }
        self
    }
}
