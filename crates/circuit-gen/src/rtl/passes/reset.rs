//! `--reset`: from the templates' one idiom, `if (rst)`, to an active-low or asynchronous reset.

use crate::format::options::Reset;
use crate::rtl::Module;
use crate::rtl::tree::{Edge, Expr, Item, Statement, Term, Trigger, Unary, nodes_mut};

const HIGH: &str = "rst";
const LOW: &str = "rst_n";

pub fn restyle(module: &mut Module, style: Reset) {
    if style == Reset::SyncHigh {
        return;
    }
    for item in nodes_mut(&mut module.body) {
        item.rewrite_items(&mut |item| restyle_item(item, style));
    }
    if let Some(port) = module.ports.iter_mut().find(|port| port.name == HIGH) {
        style.meaning().clone_into(&mut port.meaning);
    }
    if style.is_active_low() {
        module.rename(HIGH, LOW);
        for (_, note) in &mut module.notes {
            let words = note.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
            let is_reset = |word: &str| word.trim_end_matches([' ', ',', '.', ';', '`']) == HIGH;
            let renamed = |word: &str| word.replacen(HIGH, LOW, usize::from(is_reset(word)));
            *note = words.map(renamed).collect();
        }
    }
}

fn restyle_item(item: &mut Item, style: Reset) {
    match item {
        Item::Process {
            trigger: Trigger::Edges(edges),
            body,
        } => {
            let Some(Statement::If { branches, .. }) = nodes_mut(&mut body.lines).next() else {
                return;
            };
            let condition = &mut branches[0].0;
            if !is_reset(condition) {
                return;
            }
            let mut edge = Edge::Rising;
            if style.is_active_low() {
                *condition = Term::Unary(Unary::Not, Box::new(condition.clone())).into();
                edge = Edge::Falling;
            }
            edges.extend(style.is_asynchronous().then(|| (edge, HIGH.to_owned())));
        }
        Item::Instance(instance) if style.is_active_low() => {
            for link in nodes_mut(&mut instance.links).filter(|link| link.port == HIGH) {
                LOW.clone_into(&mut link.port);
                // A module whose own reset is active low already had to invert it.
                if let Some(Term::Unary(Unary::Not, low)) =
                    link.signal.as_ref().map(|signal| &signal.term)
                {
                    link.signal = Some(low.as_ref().clone());
                }
            }
        }
        _ => {}
    }
}

fn is_reset(expr: &Expr) -> bool {
    matches!(&expr.term, Term::Signal(name, _) if name == HIGH)
}
