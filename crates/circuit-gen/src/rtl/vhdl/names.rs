//! Names stay as they are, except where VHDL forbids one or cannot tell two apart.

use std::collections::{HashMap, HashSet};

use crate::rtl::Module;
use crate::rtl::tree::{Declaration, Item, nodes};

/// The reserved words of VHDL-2008, then the names that the printed code needs to see.
const RESERVED: &str = "abs access after alias all and architecture array assert assume \
    assume_guarantee attribute begin block body buffer bus case component configuration constant \
    context cover default disconnect downto else elsif end entity exit fairness file for force \
    function generate generic group guarded if impure in inertial inherit inout is label library \
    linkage literal loop map mod nand new next nor not null of on open or others out package \
    parameter port postponed procedure process property protected pure range record register \
    reject release rem report restrict restrict_guarantee return rol ror select sequence severity \
    shared signal sla sll sra srl strong subtype then to transport type unaffected units until \
    use variable vmode vprop vunit wait when while with xnor xor \
    and_reduce boolean choose failure falling_edge false ieee integer ns or_reduce part_of resize \
    rising_edge shift_left shift_right std std_logic std_logic_vector string to_digits to_integer \
    to_logic to_unsigned true unsigned work xor_reduce";

/// The name without the underscores that VHDL forbids: first, last or doubled.
fn trimmed(name: &str) -> String {
    let words: Vec<&str> = name.split('_').filter(|word| !word.is_empty()).collect();
    words.join("_")
}

/// A port's name depends on nothing else in its module, since instances have to know it.
pub fn port(name: &str) -> String {
    let name = trimmed(name);
    let reserved = RESERVED
        .split(' ')
        .any(|word| word.eq_ignore_ascii_case(&name));
    if reserved { name + "_p" } else { name }
}

pub struct Names<'a> {
    changed: HashMap<&'a str, String>,
    /// In lower case.
    taken: HashSet<String>,
}

impl<'a> Names<'a> {
    pub fn new(module: &'a Module) -> Self {
        let mut names = Self {
            changed: HashMap::new(),
            taken: RESERVED.split(' ').map(String::from).collect(),
        };
        let mut seen = HashSet::new();
        for each in &module.ports {
            seen.insert(each.name.as_str());
            names.taken.insert(port(&each.name).to_ascii_lowercase());
            names.changed.insert(&each.name, port(&each.name));
        }
        // Every name that can stay does so before any other is changed.
        let mut rest = declared(module);
        rest.retain(|&name| {
            let is_legal = !(name.starts_with('_') || name.ends_with('_') || name.contains("__"));
            seen.insert(name) && !(is_legal && names.taken.insert(name.to_ascii_lowercase()))
        });
        for name in rest {
            let is_constant = !name.contains(|c: char| c.is_ascii_lowercase());
            let suffix = if is_constant { "C" } else { "s" };
            let new = names.fresh(&format!("{name}_{suffix}"));
            names.changed.insert(name, new);
        }
        names
    }

    pub fn of(&self, name: &str) -> String {
        self.changed
            .get(name)
            .map_or(name, String::as_str)
            .to_owned()
    }

    /// A name like `wish` that is not yet in use.
    pub fn fresh(&mut self, wish: &str) -> String {
        let name = self.unused(wish);
        self.taken.insert(name.to_ascii_lowercase());
        name
    }

    /// The same for a local name, which the next function may have too.
    pub fn unused(&self, wish: &str) -> String {
        let (wish, mut count) = (trimmed(wish), 1);
        let mut name = wish.clone();
        while self.taken.contains(&name.to_ascii_lowercase()) {
            count += 1;
            name = format!("{wish}_{count}");
        }
        name
    }
}

fn declared(module: &Module) -> Vec<&str> {
    fn of(declaration: &Declaration) -> impl Iterator<Item = &str> {
        declaration.names.iter().map(|each| each.name.as_str())
    }
    let mut names = Vec::new();
    for item in nodes(&module.body) {
        item.each_item(&mut |item| match item {
            Item::Declare(declaration) => names.extend(of(declaration)),
            Item::Function(function) => {
                names.push(&function.name);
                names.extend(function.declarations().flat_map(of));
            }
            Item::Instance(instance) => names.push(&instance.label),
            Item::Generate(generate) => names.push(&generate.label),
            Item::Assign { .. } | Item::Process { .. } => {}
        });
    }
    names
}
