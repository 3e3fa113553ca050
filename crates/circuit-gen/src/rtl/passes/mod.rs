//! Rewrites of a module.

mod ram;
mod reset;
pub mod stages;
mod tie;
pub mod words;

use super::Module;
use crate::format::options::Options;

impl Module {
    /// Fits a finished module to the user's reset and tools.
    pub fn fit_flow(&mut self, options: &Options) {
        reset::restyle(self, options.reset_style());
        ram::tell_quartus(self);
        self.timescale.clone_from(&options.timescale);
    }
}
