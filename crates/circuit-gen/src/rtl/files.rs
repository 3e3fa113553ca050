//! Modules as files in either language.

use super::tree::{Item, nodes};
use super::{Module, vhdl};
use crate::format::options::Language;

/// The names and contents of the files of `modules`, which have passed the checks with `others`.
/// A module that is there twice comes once. `command` is the command line that writes them again.
pub fn files<'a>(
    modules: impl IntoIterator<Item = &'a Module>,
    others: impl IntoIterator<Item = &'a Module>,
    language: Language,
    command: &str,
) -> Vec<(String, String)> {
    let mut own: Vec<&Module> = Vec::new();
    for module in modules {
        if own.iter().all(|earlier| earlier.name != module.name) {
            own.push(module);
        }
    }
    let library: Vec<&Module> = own.iter().copied().chain(others).collect();
    // An entity has to be analysed before any that instantiates it.
    if language == Language::Vhdl {
        own.sort_by_cached_key(|module| height(module, &library));
    }
    let source = |module: &Module| match language {
        Language::Verilog => module.source(command),
        Language::Vhdl => vhdl::file(module, &library, command),
    };
    let file = |module: &Module| (module.file_name(language), source(module));
    own.into_iter().map(file).collect()
}

/// How many levels of instances there are below `module`.
fn height(module: &Module, library: &[&Module]) -> usize {
    let mut levels = 0;
    for item in nodes(&module.body) {
        item.each_item(&mut |item| {
            if let Item::Instance(instance) = item
                && let Some(inner) = library.iter().find(|inner| inner.name == instance.module)
            {
                levels = levels.max(height(inner, library) + 1);
            }
        });
    }
    levels
}

impl Module {
    pub fn file_name(&self, language: Language) -> String {
        format!("{}.{}", self.name, language.extension())
    }

    /// An instance for a user to copy, with each port on a signal of the same name.
    pub fn example_instance(&self, label: &str, language: Language) -> String {
        match language {
            Language::Verilog => self.instance(label, str::to_owned),
            Language::Vhdl => vhdl::instance(self, label),
        }
    }
}
