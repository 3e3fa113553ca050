//! Prints a module as Verilog.

mod body;
mod expression;

use askama::Template;

use super::page::{INDENT, Page};
use super::tree::{Item, Statement};
use super::{Module, spell};
use crate::format::manifest::Direction;

#[derive(Template)]
#[template(path = "module.v", escape = "none")]
struct File<'a> {
    name: &'a str,
    header: Vec<String>,
    timescale: Option<&'a str>,
    ports: Vec<String>,
    body: String,
}

/// The whole file. `command` is the command line that writes it again.
pub fn file(module: &Module, command: &str) -> String {
    let header = module.header(command);
    let file = File {
        name: &module.name,
        header: header.iter().map(|line| spell::comment(line)).collect(),
        timescale: module.timescale.as_deref(),
        ports: port_lines(module),
        body: printed(INDENT, |page| body::lines(page, &module.body, body::item)),
    };
    spell::render(&file) + "\n"
}

fn port_lines(module: &Module) -> Vec<String> {
    let ports = &module.ports;
    let ranges: Vec<String> = ports.iter().map(|port| spell::range(port.bits)).collect();
    let range_width = ranges.iter().map(String::len).max().unwrap_or(0);
    let name_width = ports.iter().map(|port| port.name.len() + 1).max();
    let (name_width, registers) = (name_width.unwrap_or(0), module.registers());
    let mut lines = Vec::new();
    for (index, (port, range)) in ports.iter().zip(ranges).enumerate() {
        let attributes = module.attributes_of(&port.name);
        lines.extend(attributes.map(|attribute| body::attributes([attribute])));
        let kind = match port.direction {
            Direction::Input => "input  wire",
            Direction::Output if registers.contains(port.name.as_str()) => "output reg ",
            Direction::Output => "output wire",
        };
        let name = port.name.clone() + if index + 1 < ports.len() { "," } else { "" };
        let meaning = &port.meaning;
        lines.push(format!(
            "{kind} {range:range_width$}{name:name_width$}  // {meaning}"
        ));
    }
    lines
}

fn printed(margin: usize, print: impl FnOnce(&mut Page)) -> String {
    let mut page = Page::new("//", margin);
    print(&mut page);
    page.finish()
}

pub fn item(item: &Item) -> String {
    printed(0, |page| body::item(page, item))
}

pub fn statement(statement: &Statement) -> String {
    printed(0, |page| body::statement(page, statement))
}
