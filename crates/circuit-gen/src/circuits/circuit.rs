//! What a generator hands back: modules, and the facts that the manifest and datasheet need.

use crate::format::manifest::DecoderInfo;
use crate::rtl::Module;

/// A box of the datasheet's block diagram. Data flows through the stages in order.
#[derive(Clone, Debug)]
pub struct Stage {
    pub title: String,
    pub detail: String,
    /// The stage runs beside the others, from the first to the last, as a block buffer does.
    pub bypass: bool,
    /// The stage comes before the point where those branch off.
    pub ahead: bool,
}

/// A top-level module with everything below it.
#[derive(Clone, Debug)]
pub struct Circuit {
    pub top: Module,
    pub submodules: Vec<Module>,
    pub latency: usize,
    pub stages: Vec<Stage>,
    pub decoder: Option<DecoderInfo>,
}

impl Circuit {
    /// The top module, then those below it.
    pub fn modules(&self) -> impl Iterator<Item = &Module> {
        [&self.top].into_iter().chain(&self.submodules)
    }
}

impl Stage {
    pub fn new(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            detail: detail.into(),
            bypass: false,
            ahead: false,
        }
    }

    pub fn ahead(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self {
            ahead: true,
            ..Self::new(title, detail)
        }
    }

    pub fn beside(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self {
            bypass: true,
            ..Self::new(title, detail)
        }
    }
}
