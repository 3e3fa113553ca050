//! The one way to write a reset, on which the pass that restyles resets relies.
//!
//! A block that resets is one `if (rst)`, whose first branch gives a constant to every register of
//! the block. Elsewhere `rst` only passes to the `rst` of an instance.

use super::fault::Fault;
use super::tree::{Block, Expr, Item, Statement, Storage, Term, Trigger, nodes};
use super::{Module, print};
use crate::format::error::Result;

const RESET: &str = "rst";

fn is_reset(expr: &Expr) -> bool {
    matches!(&expr.term, Term::Signal(name, _) if name == RESET)
}

pub fn check_reset_idiom(module: &Module) -> Result<()> {
    let constants: Vec<&str> = nodes(&module.body)
        .filter_map(|item| match item {
            Item::Declare(each) if each.storage == Storage::Localparam => Some(&each.names),
            _ => None,
        })
        .flat_map(|names| names.iter().map(|each| each.name.as_str()))
        .collect();
    let checked = nodes(&module.body).try_for_each(|item| check_item(item, &constants));
    checked.map_err(|fault| fault.in_module(&module.name))
}

fn check_item(item: &Item, constants: &[&str]) -> std::result::Result<(), Fault> {
    let allowed = match item {
        Item::Generate(generate) => {
            return nodes(&generate.items).try_for_each(|item| check_item(item, constants));
        }
        Item::Instance(instance) => nodes(&instance.links)
            .filter(|link| link.port == RESET && link.signal.as_ref().is_some_and(is_reset))
            .count(),
        Item::Process {
            trigger: Trigger::Edges(_),
            body,
        } if let Some(reset) = reset_branch(body) => {
            check_branch(body, reset, constants)?;
            1
        }
        _ => 0,
    };
    let mut mentions = 0;
    item.each_expression(&mut |expr| mentions += usize::from(is_reset(expr)));
    if mentions == allowed {
        return Ok(());
    }
    let text = print::item(item);
    let mut lines = text.lines().filter(|line| {
        line.split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| word == RESET)
    });
    let cause =
        "`rst` may only be the first condition of a block that is one `if`, or an instance's `rst`";
    Err(Fault::new(cause, lines.next_back().unwrap_or(&text)))
}

fn reset_branch(body: &Block) -> Option<&Block> {
    match nodes(&body.lines).collect::<Vec<_>>()[..] {
        [Statement::If { branches, .. }] if is_reset(&branches[0].0) => Some(&branches[0].1),
        _ => None,
    }
}

fn check_branch(body: &Block, reset: &Block, constants: &[&str]) -> std::result::Result<(), Fault> {
    for statement in nodes(&reset.lines) {
        let mut is_constant = false;
        if let Statement::Assign { value, .. } = statement {
            is_constant = true;
            value.each_expression(&mut |expr| {
                is_constant &= !matches!(&expr.term, Term::Signal(name, _) if !constants.contains(&name.as_str()));
            });
        }
        if !is_constant {
            return Err(Fault::new(
                "a reset only assigns constants",
                &print::statement(statement),
            ));
        }
    }
    let (are_reset, mut outcome) = (reset.assigned(), Ok(()));
    body.each_statement(&mut |statement| {
        if let Statement::Assign { target, .. } = statement
            && let Some((name, _)) = target
                .targets()
                .iter()
                .find(|(name, _)| !are_reset.contains(name))
        {
            let cause = format!("`{name}` is not reset, so it belongs in a block without a reset");
            outcome = Err(Fault::new(cause, &print::statement(statement)));
        }
    });
    outcome
}
