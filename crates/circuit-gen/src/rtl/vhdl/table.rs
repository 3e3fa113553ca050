//! A clocked `case` that only picks constants becomes a constant array, from which tools infer a ROM.

use super::declaration::bare_subtype;
use super::phrase::{Phrase, infix, word};
use super::{Printer, literal};
use crate::rtl::scope::Type;
use crate::rtl::tree::{Arm, Expr, Line, Statement, Term, nodes};

const FEWEST_ENTRIES: usize = 16;
/// Addresses to an entry. A sparser table is smaller as logic.
const SPARSEST: usize = 5;

fn is_constant(expr: &Expr) -> bool {
    match &expr.term {
        Term::Concat(parts) => parts.iter().all(is_constant),
        term => matches!(term, Term::Literal(_)),
    }
}

/// The target, the constant and the remark of an arm that has nothing else.
fn entry(arm: &Arm) -> Option<(&Expr, &Expr, &Option<String>)> {
    match arm.body.lines.as_slice() {
        [
            Line::Code {
                node: Statement::Assign { target, value, .. },
                remark,
                ..
            },
        ] => is_constant(value).then_some((target, value, remark)),
        _ => None,
    }
}

impl Printer<'_> {
    /// Prints the `case` as a look-up, if it is one.
    pub(super) fn look_up(&mut self, subject: &Expr, arms: &[Line<Arm>]) -> bool {
        let arms: Vec<&Arm> = nodes(arms).collect();
        let entries: Option<Vec<_>> = arms.iter().map(|arm| entry(arm)).collect();
        let (Some(entries), Type::Bits(bits @ ..24)) = (entries, self.type_of(subject)) else {
            return false;
        };
        let mut labels = arms.iter().flat_map(|arm| &arm.labels);
        let is_table = arms.len() >= FEWEST_ENTRIES.max((1 << bits) / SPARSEST)
            && arms[arms.len() - 1].labels.is_empty()
            && labels.all(|label| literal::small(label).is_some())
            && entries.iter().all(|(target, ..)| *target == entries[0].0);
        let (
            true,
            Some((
                Expr {
                    term: Term::Signal(name, selects),
                    ..
                },
                ..,
            )),
        ) = (is_table, entries.first())
        else {
            return false;
        };
        let of = self.type_of(entries[0].0);
        let table = self.names.fresh(&format!("{name}_table").to_uppercase());
        self.declaratively(|printer| {
            printer.page.blank();
            let array = printer.array_type(
                &format!("{name}_table"),
                word((1usize << bits) - 1),
                word(bare_subtype(of)),
            );
            printer
                .page
                .line(&format!("constant {table} : {array} := ("));
            printer.indented(|printer| {
                for (index, (arm, (_, value, remark))) in arms.iter().zip(&entries).enumerate() {
                    let choices: Vec<Phrase> = arm
                        .labels
                        .iter()
                        .map(|label| printer.integer(label))
                        .collect();
                    let choice = if choices.is_empty() {
                        word("others")
                    } else {
                        Phrase::Infix("|", choices)
                    };
                    printer.page.new_line();
                    infix(choice, "=>", printer.value(value, of)).print(&mut printer.page);
                    printer
                        .page
                        .put(if index + 1 < arms.len() { "," } else { "" });
                    printer.page.remark(remark);
                }
            });
            printer.page.line(");");
            printer.page.blank();
        });
        self.give(
            self.place(name, selects),
            " <=",
            word(table).at([self.integer(subject)]),
        );
        true
    }
}
