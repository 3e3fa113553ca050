//! Tells each synthesis tool, in its own words, that a memory's reads never meet its writes.

use crate::rtl::Module;
use crate::rtl::tree::{Attribute, Item, nodes_mut};

/// Yosys's attribute, which templates write, and the value of Quartus's.
const NO_CHECK: &str = "no_rw_check";

pub fn tell_quartus(module: &mut Module) {
    for item in nodes_mut(&mut module.body) {
        item.rewrite_items(&mut |item| {
            if let Item::Declare(declaration) = item
                && declaration
                    .attributes
                    .iter()
                    .any(|each| each.name == NO_CHECK)
                && declaration
                    .attributes
                    .iter()
                    .all(|each| each.name != "ramstyle")
            {
                declaration.attributes.push(Attribute {
                    name: "ramstyle".to_owned(),
                    value: Some(NO_CHECK.to_owned()),
                });
            }
        });
    }
}
