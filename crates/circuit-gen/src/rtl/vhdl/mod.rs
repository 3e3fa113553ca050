//! Prints a checked module as VHDL that is valid both as VHDL-93 and as VHDL-2008.

mod arithmetic;
mod assignment;
mod bench;
mod declaration;
mod expression;
mod literal;
mod names;
mod phrase;
mod ports;
mod region;
mod statement;
mod table;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use askama::Template;

use self::names::Names;
use super::page::{INDENT, Page};
use super::scope::Scope;
use super::tree::{Item, Line, Link, Statement, Trigger, nodes};
use super::{Module, spell};

const CHECKED: &str = "only a module that has passed the checks is printed";

#[derive(Template)]
#[template(path = "vhdl/file.vhd", escape = "none")]
struct File<'a> {
    header: Vec<String>,
    name: &'a str,
    entity: String,
    architecture: &'a str,
    helpers: Vec<String>,
    declarations: String,
    body: String,
}

/// A function for something that VHDL-93 lacks. A file declares those that it calls.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Template)]
#[template(path = "vhdl/helper.vhd", escape = "none")]
enum Helper {
    ToLogic,
    /// Between two values of this type.
    Choose(&'static str),
    /// With this operator.
    Reduce(&'static str),
    Part,
    Digits,
}

impl Helper {
    fn name(self) -> String {
        match self {
            Self::ToLogic => "to_logic".to_owned(),
            Self::Choose(_) => "choose".to_owned(),
            Self::Reduce(operator) => format!("{operator}_reduce"),
            Self::Part => "part_of".to_owned(),
            Self::Digits => "to_digits".to_owned(),
        }
    }
}

struct Printer<'a> {
    library: &'a [&'a Module],
    scope: Scope<'a>,
    names: Names<'a>,
    page: Page,
    /// The page before `begin`.
    declarations: Page,
    /// A heading of the body, which is repeated above the next declaration.
    heading: Option<&'a str>,
    helpers: RefCell<BTreeSet<Helper>>,
    attributes: HashSet<String>,
    /// The variables of `for` loops, which VHDL does not declare.
    loops: HashSet<&'a str>,
    /// Signals that go by the name of a copy or of a variable.
    stand_ins: HashMap<&'a str, String>,
    /// The signals that the process in hand keeps in variables.
    variables: HashSet<&'a str>,
    /// The function in hand, if each assignment to it can be a `return`.
    returned: Option<&'a str>,
    is_clocked: bool,
    finished: Option<String>,
}

impl<'a> Printer<'a> {
    fn new(module: &'a Module, library: &'a [&'a Module], margin: usize) -> Self {
        let mut loops = HashSet::new();
        for item in nodes(&module.body) {
            item.each_item(&mut |item| {
                if let Item::Generate(generate) = item {
                    loops.insert(generate.count.variable.as_str());
                }
            });
            item.each_statement(&mut |statement| {
                if let Statement::For(count, _) = statement {
                    loops.insert(count.variable.as_str());
                }
            });
        }
        Self {
            library,
            scope: Scope::default(),
            names: Names::new(module),
            page: Page::new("--", margin),
            declarations: Page::new("--", margin),
            heading: None,
            helpers: RefCell::default(),
            attributes: HashSet::new(),
            loops,
            stand_ins: HashMap::new(),
            variables: HashSet::new(),
            returned: None,
            is_clocked: false,
            finished: None,
        }
    }
}

/// The whole file. The modules that it instantiates are in `library`.
pub fn file(module: &Module, library: &[&Module], command: &str) -> String {
    let mut printer = Printer::new(module, library, INDENT);
    printer.entity(module);
    let entity = std::mem::replace(&mut printer.page, Page::new("--", INDENT)).finish();
    printer.shadow_outputs(module);
    printer.region(&module.body);

    let comment = |line: &String| format!("--{}", &spell::comment(line)[2..]);
    let indented = |helper: &Helper| textwrap::indent(&spell::render(helper), &" ".repeat(INDENT));
    let is_bench = nodes(&module.body).any(|item| {
        matches!(
            item,
            Item::Process {
                trigger: Trigger::Start,
                ..
            }
        )
    });
    let file = File {
        header: module.header(command).iter().map(comment).collect(),
        name: &module.name,
        entity,
        architecture: if is_bench { "bench" } else { "rtl" },
        helpers: printer.helpers.borrow().iter().map(indented).collect(),
        declarations: printer.declarations.finish(),
        body: printer.page.finish(),
    };
    spell::render(&file) + "\n"
}

/// An instance of `module` with each port on a signal of the same name.
pub fn instance(module: &Module, label: &str) -> String {
    let ports = module.ports.iter().map(|port| &port.name);
    let link = |port: &String| {
        Line::new(Link {
            port: port.clone(),
            signal: None,
        })
    };
    let links: Vec<Line<Link>> = ports.clone().map(link).collect();
    let mut printer = Printer::new(module, &[], 0);
    printer.port_map(
        label,
        &module.name,
        &links,
        ports.map(phrase::word).collect(),
    );
    printer.page.finish()
}
