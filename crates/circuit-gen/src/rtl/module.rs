//! One module, which becomes one file.

use askama::Template;

use super::{layout, spell};
use crate::format::manifest::{Direction, Port};

/// One Verilog module, which becomes one file.
#[derive(Clone, Debug)]
pub struct Module {
    pub name: String,
    /// Follows the name on the first line of the file.
    pub summary: String,
    /// Labelled header lines, such as `("timing", "1 bit a clock")`. Long ones are wrapped.
    pub notes: Vec<(&'static str, String)>,
    /// Header lines that are printed as they are, below the notes.
    pub drawing: Vec<String>,
    pub ports: Vec<Port>,
    /// The text between the port list and `endmodule`, not yet indented. An output that it
    /// assigns with `<=` is declared `reg`. Ports of one bit are scalars.
    pub body: String,
}

#[derive(Template)]
#[template(path = "module.v", escape = "none")]
struct ModuleFile<'a> {
    name: &'a str,
    header: Vec<String>,
    ports: Vec<String>,
    body: String,
}

impl Module {
    pub fn new(
        name: impl Into<String>,
        summary: impl Into<String>,
        ports: Vec<Port>,
        body: &impl Template,
    ) -> Self {
        Self {
            name: name.into(),
            summary: summary.into(),
            notes: Vec::new(),
            drawing: Vec::new(),
            ports,
            body: spell::render(body),
        }
    }

    pub fn note(mut self, label: &'static str, text: impl Into<String>) -> Self {
        self.notes.push((label, text.into()));
        self
    }

    pub fn file_name(&self) -> String {
        format!("{}.v", self.name)
    }

    /// An instance of this module with each port on the signal that `signal` names for it.
    pub fn instance(&self, label: &str, signal: impl Fn(&str) -> String) -> String {
        let widest = self
            .ports
            .iter()
            .map(|port| port.name.len())
            .max()
            .unwrap_or(0);
        let links: Vec<String> = self
            .ports
            .iter()
            .map(|port| format!("    .{:widest$} ({})", port.name, signal(&port.name)))
            .collect();
        format!("{} {label} (\n{}\n);", self.name, links.join(",\n"))
    }

    /// The whole file. `command` is the command line that writes it again.
    pub fn source(&self, command: &str) -> String {
        let file = ModuleFile {
            name: &self.name,
            header: self.header(command),
            ports: self.port_lines(),
            body: layout::tidy(&self.body),
        };
        spell::render(&file) + "\n"
    }

    fn header(&self, command: &str) -> Vec<String> {
        let wrapped = |first: &str, rest: &str, text: &str| -> Vec<String> {
            let options = textwrap::Options::new(spell::LINE_LIMIT - 3)
                .initial_indent(first)
                .subsequent_indent(rest);
            textwrap::wrap(text, options)
                .into_iter()
                .map(String::from)
                .collect()
        };
        let mut lines = wrapped("", "", &format!("{}: {}", self.name, self.summary));
        if !self.notes.is_empty() {
            lines.push(String::new());
        }
        for (label, text) in &self.notes {
            lines.extend(wrapped(&format!("  {label:8} "), &" ".repeat(11), text));
        }
        if !self.drawing.is_empty() {
            lines.push(String::new());
            lines.extend(self.drawing.iter().map(|line| format!("  {line}")));
        }
        lines.extend([String::new(), format!("Regenerate: {command}")]);
        lines.iter().map(|line| spell::comment(line)).collect()
    }

    fn port_lines(&self) -> Vec<String> {
        let ranges: Vec<String> = self
            .ports
            .iter()
            .map(|port| spell::range(port.bits))
            .collect();
        let range_width = ranges.iter().map(String::len).max().unwrap_or(0);
        let name_width = self
            .ports
            .iter()
            .map(|port| port.name.len() + 1)
            .max()
            .unwrap_or(0);
        let line = |(index, port): (usize, &Port)| {
            let kind = match port.direction {
                Direction::Input => "input  wire",
                Direction::Output if self.registers(&port.name) => "output reg ",
                Direction::Output => "output wire",
            };
            let name = format!(
                "{}{}",
                port.name,
                if index + 1 < self.ports.len() {
                    ","
                } else {
                    ""
                }
            );
            format!(
                "{kind} {:range_width$}{name:name_width$}  // {}",
                ranges[index], port.meaning
            )
        };
        self.ports.iter().enumerate().map(line).collect()
    }

    /// Whether the body assigns `name`, or a part of it, with `<=`.
    fn registers(&self, name: &str) -> bool {
        self.body.match_indices(name).any(|(at, _)| {
            let starts_word = !self.body[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
            let rest = &self.body[at + name.len()..];
            let rest = if rest.starts_with('[') {
                rest.split_once(']').map_or("", |(_, after)| after)
            } else {
                rest
            };
            starts_word && rest.trim_start().starts_with("<=")
        })
    }
}
