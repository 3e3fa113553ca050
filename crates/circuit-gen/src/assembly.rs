//! From a resolved code and its options to a core.

use crate::circuits;
use crate::circuits::adapter::bus::Bus;
use crate::circuits::adapter::shell;
use crate::circuits::circuit::Circuit;
use crate::circuits::core::Core;
use crate::format::error::Result;
use crate::format::manifest::{self, Manifest, ModuleInfo, Parameters};
use crate::format::options::{Options, Role};
use crate::format::recipe::Recipe;
use crate::format::subject::Subject;
use crate::outputs::pictures;
use crate::rtl;

/// Builds the circuit of each role, and the manifest that describes them.
pub fn assemble(
    name: String,
    command: String,
    code: Recipe,
    subject: Subject,
    options: Options,
    roles: &[Role],
) -> Result<Core> {
    let build = |&role: &Role| {
        let mut circuit = circuits::build(&name, role, &subject, &options)?;
        if circuit.top.drawing.is_empty() {
            circuit.top.drawing = pictures::drawing(role, &subject, &options, &circuit);
        }
        if let Some(bus) = Bus::of(role, &subject, &options)? {
            circuit = shell::enclose(circuit, &bus, options.reset_style());
        }
        if options.skeleton {
            circuits::skeleton::hollow_out(&mut circuit, &options);
        }
        rtl::check(circuit.modules(), [])?;
        circuit.modules().try_for_each(rtl::check_reset_idiom)?;
        let modules = [&mut circuit.top]
            .into_iter()
            .chain(&mut circuit.submodules);
        modules.for_each(|module| module.fit_flow(&options));
        Ok((role, circuit))
    };
    let circuits = roles.iter().map(build).collect::<Result<Vec<_>>>()?;
    let describe = |(role, circuit): &(Role, Circuit)| ModuleInfo {
        role: *role,
        name: circuit.top.name.clone(),
        files: circuit
            .modules()
            .map(|module| module.file_name(options.language))
            .collect(),
        ports: circuit.top.ports.clone(),
        latency: circuit.latency,
        decoder: circuit.decoder.clone(),
    };
    let manifest = Manifest {
        format_version: manifest::FORMAT_VERSION,
        name,
        command,
        code,
        parameters: match &subject {
            Subject::Block(block_code) => Some(Parameters::of(&block_code.code)),
            _ => None,
        },
        options: options.clone(),
        modules: circuits.iter().map(describe).collect(),
        files: Vec::new(),
    };
    Ok(Core {
        manifest,
        subject,
        options,
        circuits,
    })
}
