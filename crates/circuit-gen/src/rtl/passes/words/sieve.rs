//! The part of a text that drives some of its signals, with the comments that belong to it.

use crate::rtl::tree::{Arm, Block, Form, Line, Statement, nodes};

/// What `keep` makes of each node. A comment goes with the code below it, and a heading with any
/// code of its section.
pub fn lines<T: Clone>(lines: &[Line<T>], keep: impl Fn(&T) -> Option<T>) -> Vec<Line<T>> {
    let is_heading = |line: &Line<T>| matches!(line, Line::Comment(text) if text.contains("----"));
    let (mut kept, mut waiting) = (Vec::new(), Vec::new());
    for line in lines {
        match line {
            Line::Code { node, remark, .. } => match keep(node) {
                Some(node) => {
                    kept.append(&mut waiting);
                    let remark = remark.clone();
                    kept.push(Line::Code {
                        node,
                        remark,
                        joined: false,
                    });
                }
                None => waiting.retain(|line| matches!(line, Line::Blank) || is_heading(line)),
            },
            _ if is_heading(line) => waiting = vec![Line::Blank, line.clone()],
            _ => waiting.push(line.clone()),
        }
    }
    kept
}

pub fn is_empty(block: &Block) -> bool {
    nodes(&block.lines).next().is_none()
}

/// The assignments to the signals that are `wanted`, under the conditions that they have now.
pub fn block(whole: &Block, wanted: &dyn Fn(&str) -> bool) -> Block {
    let lines = lines(&whole.lines, |each| statement(each, wanted));
    let form = if lines.is_empty() {
        Form::BeginEnd(None)
    } else {
        whole.form.clone()
    };
    Block { lines, form }
}

fn statement(whole: &Statement, wanted: &dyn Fn(&str) -> bool) -> Option<Statement> {
    let filled = |body: &Block| Some(block(body, wanted)).filter(|body| !is_empty(body));
    match whole {
        Statement::Assign { target, .. } => wanted(target.targets()[0].0).then(|| whole.clone()),
        Statement::If {
            branches,
            otherwise,
        } => {
            let branch =
                |(condition, body): &(_, Block)| (Clone::clone(condition), block(body, wanted));
            let mut branches: Vec<_> = branches.iter().map(branch).collect();
            let otherwise = otherwise.as_ref().and_then(filled);
            // An empty branch matters only as long as it keeps a later one from being taken.
            while otherwise.is_none() && branches.pop_if(|branch| is_empty(&branch.1)).is_some() {}
            (!branches.is_empty()).then_some(Statement::If {
                branches,
                otherwise,
            })
        }
        Statement::Case {
            attributes,
            subject,
            arms,
        } => {
            let arms = lines(arms, |arm| {
                Some(Arm {
                    labels: arm.labels.clone(),
                    body: block(&arm.body, wanted),
                })
            });
            let matters = nodes(&arms).any(|arm| !is_empty(&arm.body));
            matters.then(|| Statement::Case {
                attributes: attributes.clone(),
                subject: subject.clone(),
                arms,
            })
        }
        Statement::For(count, body) => Some(Statement::For(count.clone(), filled(body)?)),
        Statement::Call(..) | Statement::Delay(..) | Statement::Forever(_) => None,
    }
}
