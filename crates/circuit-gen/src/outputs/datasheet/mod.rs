//! `NAME.html`: the datasheet of a core, as one page that needs no network.

mod live;
mod parameters;

use askama::Template;

use self::live::Live;
use self::parameters::{Facts, Parameters};
use super::pictures::figures::Figures;
use super::pictures::timing::Timing;
use crate::circuits::core::Core;
use crate::format::error::Result;
use crate::format::manifest::Direction;
use crate::format::options::Role;
use crate::rtl::{Module, spell};
use crate::textbook::models::Textbook;

#[derive(Template)]
#[template(path = "datasheet.html")]
struct Page<'a> {
    name: &'a str,
    command: &'a str,
    parameters: Parameters,
    sections: Vec<Section<'a>>,
}

/// All about one top-level module.
struct Section<'a> {
    role: &'static str,
    module: &'a Module,
    facts: Facts,
    blocks: Option<Figure>,
    schematic: Option<Figure>,
    stepper: Option<Stepper>,
    timing: Figure,
    instance: String,
    files: String,
}

struct Figure {
    svg: String,
    caption: String,
    /// The name under which it is saved.
    file: String,
}

struct Stepper {
    /// JSON of numbers and fixed keys, which is safe in a single-quoted attribute.
    design: String,
    label: &'static str,
    example: String,
    columns: Vec<&'static str>,
}

pub fn datasheet(core: &Core) -> Result<String> {
    let mut sections: Vec<(Role, Section)> = Vec::new();
    for (role, circuit) in &core.circuits {
        let figures = Figures {
            role: *role,
            subject: &core.subject,
            options: &core.options,
            circuit,
        };
        sections.push((*role, Section::new(figures)));
    }
    // The encoder and decoder are what most readers came for.
    sections.sort_by_key(|(role, _)| matches!(role, Role::Multiplier | Role::Divider));
    let page = Page {
        name: &core.manifest.name,
        command: &core.manifest.command,
        parameters: Parameters::of(&core.subject, &core.options),
        sections: sections.into_iter().map(|(_, section)| section).collect(),
    };
    Ok(spell::render(&page) + "\n")
}

impl<'a> Section<'a> {
    fn new(figures: Figures<'a>) -> Self {
        let module = &figures.circuit.top;
        let figure = |view: &str, caption: String, svg: String| Figure {
            svg,
            caption,
            file: format!("{}-{view}.svg", module.name),
        };
        let stepper = Stepper::new(figures);
        // A decoder of another kind shows the textbook's only where the reader can run it.
        let has_schematic =
            figures.role != Role::Decoder || figures.is_textbook() || stepper.is_some();
        let schematic = has_schematic.then(|| figures.schematic(stepper.is_some()));
        let Timing {
            diagram,
            latency,
            throughput,
        } = figures.timing();
        let notes = module
            .notes
            .iter()
            .filter(|(label, _)| !["g(x)", "timing"].contains(label));
        let mut facts: Facts = notes.map(|(label, text)| (*label, text.into())).collect();
        facts.extend([
            ("latency", latency.into()),
            ("throughput", throughput.into()),
        ]);
        let modules = [module].into_iter().chain(&figures.circuit.submodules);
        let language = figures.options.language;
        let files: Vec<String> = modules.map(|module| module.file_name(language)).collect();
        let edges = "Values are taken at the rising edge that ends their clock.";
        Self {
            role: figures.role.name(),
            module,
            facts,
            blocks: (figures.blocks())
                .map(|svg| figure("blocks", "The module as generated.".into(), svg)),
            schematic: (schematic.flatten()).map(|svg| figure("schematic", figures.caption(), svg)),
            stepper,
            timing: figure("timing", edges.into(), diagram),
            instance: module.example_instance(figures.role.name(), language),
            files: files.join(", "),
        }
    }
}

impl Stepper {
    fn new(figures: Figures) -> Option<Self> {
        let wiring = figures.wiring()?;
        let live = Live::new(&wiring, figures.block_code())?;
        let is_extended = figures
            .block_code()
            .is_some_and(|used| used.code.is_extended());
        let (label, rest): (_, &[_]) = match wiring.circuit {
            Textbook::Multiplier => ("Factor", &["output"]),
            Textbook::Divider => ("Dividend", &["output"]),
            Textbook::Encoder if is_extended => ("Message", &["output", "note"]),
            Textbook::Encoder => ("Message", &["output"]),
            Textbook::Decoder => ("Message", &["buffer", "error", "output", "note"]),
        };
        Some(Self {
            design: serde_json::to_string(&live).ok()?,
            label,
            example: live.example,
            columns: [&["shift", "input", "register", "polynomial"], rest].concat(),
        })
    }
}
