//! Takes a signal that is always high out of a module, with all the logic that only served it.

use crate::rtl::Module;
use crate::rtl::tree::{
    Binary, Block, Expr, Item, Line, Literal, Statement, Term, Unary, nodes_mut,
};

impl Module {
    /// Removes the one-bit input or wire `name`, and the ports of that name from instances, whose
    /// modules need the same treatment.
    pub fn tie_high(&mut self, name: &str) {
        self.ports.retain(|port| port.name != name);
        tie_items(&mut self.body, name);
    }
}

fn tie_items(lines: &mut Vec<Line<Item>>, name: &str) {
    lines.retain_mut(|line| match line.node_mut() {
        Some(Item::Declare(declaration)) => {
            declaration.names.retain(|declared| declared.name != name);
            !declaration.names.is_empty()
        }
        Some(Item::Instance(instance)) => {
            (instance.links).retain(|link| link.node().is_none_or(|link| link.port != name));
            true
        }
        Some(Item::Process { body, .. }) => {
            tie_conditions(body, name);
            true
        }
        Some(Item::Generate(generate)) => {
            tie_items(&mut generate.items, name);
            true
        }
        _ => true,
    });
    for item in nodes_mut(lines) {
        item.rewrite_expressions(&mut |expr| {
            if let Some(value) = fold(expr, name) {
                expr.term = Term::Literal(Literal {
                    bits: 1,
                    base: 'b',
                    digits: u8::from(value).to_string(),
                });
            }
        });
    }
}

/// Drops the branches that are never taken, and the `if` around one that always is.
fn tie_conditions(block: &mut Block, name: &str) {
    for mut line in std::mem::take(&mut block.lines) {
        match line.node_mut() {
            Some(Statement::If {
                branches,
                otherwise,
            }) => {
                for (mut condition, body) in std::mem::take(branches) {
                    match fold(&mut condition, name) {
                        None => branches.push((condition, body)),
                        Some(false) => {}
                        Some(true) => {
                            *otherwise = Some(body);
                            break;
                        }
                    }
                }
                let bodies = branches.iter_mut().map(|branch| &mut branch.1);
                bodies
                    .chain(otherwise.as_mut())
                    .for_each(|body| tie_conditions(body, name));
                if branches.is_empty() {
                    block
                        .lines
                        .extend(otherwise.take().into_iter().flat_map(|body| body.lines));
                    continue;
                }
            }
            Some(Statement::Case { arms, .. }) => {
                nodes_mut(arms).for_each(|arm| tie_conditions(&mut arm.body, name));
            }
            Some(Statement::For(_, body)) => tie_conditions(body, name),
            _ => {}
        }
        block.lines.push(line);
    }
}

/// The value of `expr` if `name` decides it. Otherwise `name` is taken out of its outer operators.
fn fold(expr: &mut Expr, name: &str) -> Option<bool> {
    let rest = match &mut expr.term {
        Term::Signal(signal, _) if signal == name => return Some(true),
        Term::Brackets(inner) => return fold(inner, name),
        Term::Unary(Unary::Not | Unary::Invert, inner) => {
            return fold(inner, name).map(|value| !value);
        }
        Term::Chain(
            operator @ (Binary::Both | Binary::And | Binary::Either | Binary::Or),
            parts,
        ) => {
            let neutral = matches!(operator, Binary::Both | Binary::And);
            let values: Vec<_> = parts.iter_mut().map(|part| fold(part, name)).collect();
            if values.contains(&Some(!neutral)) {
                return Some(!neutral);
            }
            if values.iter().all(Option::is_some) {
                return Some(neutral);
            }
            let mut values = values.iter();
            parts.retain(|_| values.next() == Some(&None));
            match parts.as_slice() {
                [only] => only.term.clone(),
                _ => return None,
            }
        }
        Term::Choice(parts) => {
            let taken = if fold(&mut parts[0], name)? { 1 } else { 2 };
            parts[taken].term.clone()
        }
        _ => return None,
    };
    expr.term = rest;
    fold(expr, name)
}

#[cfg(test)]
mod tests {
    use askama::Template;

    use super::*;

    #[derive(Template)]
    #[template(source = "{{ self.0 }}", ext = "txt")]
    struct Text(&'static str);

    fn module(text: &'static str) -> Module {
        Module::new("m", "", Vec::new(), &Text(text))
    }

    #[test]
    fn nothing_is_left_of_the_signal() {
        let mut tied = module(
            "wire go = ready;
             wire y = go && a || !go;
             always @(posedge clk) begin
                 if (go) p <= go ? a : b;
                 if (!go) q <= a;
                 else if (go && b) q <= c;
             end
             inner unit (.go(go), .on(go));",
        );
        tied.tie_high("go");
        let plain = module(
            "wire y = a;
             always @(posedge clk) begin
                 p <= a;
                 if (b) q <= c;
             end
             inner unit (.on(1'b1));",
        );
        assert_eq!(tied.source(""), plain.source(""));
    }
}
