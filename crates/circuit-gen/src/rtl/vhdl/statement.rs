//! Processes, and the statements in them.

use super::phrase::{Phrase, call, infix, word};
use super::{CHECKED, Printer, literal};
use crate::rtl::page::INDENT;
use crate::rtl::scope::Type;
use crate::rtl::tree::{
    Arm, Binary, Block, Count, Edge, Expr, Form, Line, Statement, Storage, Term, Trigger, nodes,
};

impl<'a> Printer<'a> {
    pub(super) fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.page.margin += INDENT;
        print(self);
        self.page.margin -= INDENT;
    }

    pub(super) fn indented_line(&mut self, print: impl FnOnce(&mut Self)) {
        self.indented(|printer| {
            printer.page.new_line();
            print(printer);
        });
    }

    pub(super) fn process(&mut self, trigger: &Trigger, body: &'a Block) {
        match trigger {
            Trigger::Edges(edges) => self.clocked(edges, body),
            Trigger::Change { .. } => self.combinational(body),
            Trigger::Start => {
                self.page.put("process");
                self.page.line("begin");
                self.block(body);
                self.indented(|printer| printer.page.line("wait;"));
            }
        }
        self.page.line("end process;");
    }

    fn sensitive_to<'n>(&mut self, names: impl Iterator<Item = &'n str>) {
        let names: Vec<Phrase> = names.map(|name| word(self.signal_name(name))).collect();
        call("process ", names).print(&mut self.page);
    }

    fn clocked(&mut self, edges: &[(Edge, String)], body: &Block) {
        self.sensitive_to(edges.iter().map(|(_, name)| name.as_str()));
        self.page.line("begin");
        let edge = match edges[0].0 {
            Edge::Rising => "rising_edge",
            Edge::Falling => "falling_edge",
        };
        let at_edge = format!("if {edge}({}) then", self.signal_name(&edges[0].1));
        self.is_clocked = true;
        self.indented(|printer| {
            if edges.len() == 1 {
                printer.page.line(&at_edge);
                printer.block(body);
                return printer.page.line("end if;");
            }
            // The first branch is the asynchronous reset, and the rest waits for the edge.
            printer.lines(&body.lines, |printer, statement| {
                let Statement::If {
                    branches,
                    otherwise,
                } = statement
                else {
                    unreachable!("the checks hold a block with a reset to one `if`");
                };
                printer.branch(0, &branches[0].0);
                printer.block(&branches[0].1);
                printer.page.line(&format!("els{at_edge}"));
                match (&branches[1..], otherwise) {
                    ([], Some(rest)) => printer.block(rest),
                    ([], None) => {}
                    (rest, _) => printer.indented_line(|printer| printer.branches(rest, otherwise)),
                }
                printer.page.line("end if;");
            });
        });
        self.is_clocked = false;
    }

    /// A signal that the block reads after writing it is kept in a variable until the end.
    fn combinational(&mut self, body: &'a Block) {
        let (mut read, written) = (body.read(), body.assigned());
        read.retain(|name| {
            let storage = self.scope.signal(name).expect(CHECKED).storage;
            storage != Storage::Localparam && !self.loops.contains(name)
        });
        let (kept, inputs): (Vec<&str>, _) = read.iter().partition(|name| written.contains(name));
        self.sensitive_to(inputs.into_iter());
        let before = self.stand_ins.clone();
        let mut results = Vec::new();
        for name in kept {
            let variable = self.names.unused(&format!("{name}_v"));
            let of = self.subtype(self.scope.signal(name).expect(CHECKED));
            self.indented(|printer| printer.page.line(&format!("variable {variable} : {of};")));
            results.push(format!("{} <= {variable};", self.signal_name(name)));
            self.stand_ins.insert(name, variable);
            self.variables.insert(name);
        }
        self.page.line("begin");
        self.block(body);
        self.indented(|printer| results.iter().for_each(|line| printer.page.line(line)));
        self.variables.clear();
        self.stand_ins = before;
    }

    pub(super) fn lines<T>(&mut self, lines: &[Line<T>], mut print: impl FnMut(&mut Self, &T)) {
        for line in lines {
            if let Some((node, remark)) = self.page.start(line) {
                print(self, node);
                self.page.remark(remark);
            }
        }
    }

    pub(super) fn block(&mut self, block: &Block) {
        if let Form::BeginEnd(remark) = &block.form {
            self.page.remark(remark);
        }
        self.indented(|printer| {
            for line in &block.lines {
                let Some((statement, remark)) = printer.page.start(line) else {
                    continue;
                };
                // A remark belongs on the first line of what may become several.
                printer.page.remark(remark);
                printer.statement(statement);
            }
        });
    }

    /// `if condition then`, or `elsif` on a new line.
    pub(super) fn branch(&mut self, index: usize, condition: &Expr) {
        match index {
            0 => self.page.put("if "),
            _ => self.page.line("elsif "),
        }
        self.boolean(condition).print(&mut self.page);
        self.page.space(None);
        self.page.put("then");
    }

    fn branches(&mut self, branches: &[(Expr, Block)], otherwise: &Option<Block>) {
        for (index, (condition, body)) in branches.iter().enumerate() {
            self.branch(index, condition);
            self.block(body);
        }
        if let Some(body) = otherwise {
            self.page.line("else");
            self.block(body);
        }
        self.page.line("end if;");
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Assign { target, value, .. } => self.assignment(target, value, true),
            Statement::If {
                branches,
                otherwise,
            } => self.branches(branches, otherwise),
            Statement::Case { subject, arms, .. } => self.case(subject, arms),
            Statement::For(count, body) => {
                self.count(count, "loop");
                self.block(body);
                self.page.line("end loop;");
            }
            Statement::Call(name, arguments) => self.task(name, arguments),
            Statement::Delay(time, body) => {
                self.page.put(&format!("wait for {time} ns;"));
                self.lines(&body.lines, |printer, statement| {
                    printer.statement(statement)
                });
            }
            Statement::Forever(body) => {
                let finished = self.finished();
                self.page.put(&format!("while not {finished} loop"));
                self.block(body);
                self.page.line("end loop;");
            }
        }
    }

    /// `for i in 0 to 7 loop`, or another `keyword`.
    pub(super) fn count(&mut self, count: &Count, keyword: &str) {
        let last = match count.below.term {
            Term::Number(below) => word(below - 1),
            _ => infix(self.integer(&count.below), "-", word(1)),
        };
        self.page
            .put(&format!("for {} in ", self.names.of(&count.variable)));
        infix(self.integer(&count.from), "to", last).print(&mut self.page);
        self.page.put(&format!(" {keyword}"));
    }

    fn case(&mut self, subject: &Expr, arms: &[Line<Arm>]) {
        if self.is_clocked && self.look_up(subject, arms) {
            return;
        }
        let of = self.type_of(subject);
        let choice = |label: &Expr| match of {
            Type::Bits(bits) => Some(literal::token(
                &literal::bits_of(label, bits)?,
                literal::is_binary(label),
            )),
            _ => literal::small(label).map(word),
        };
        let labels = nodes(arms).flat_map(|arm| &arm.labels);
        let is_named = match &subject.term {
            Term::Signal(name, selects) => self
                .scope
                .place(name, selects)
                .is_ok_and(|place| place.offset.is_some()),
            _ => false,
        };
        if !is_named || labels.map(choice).any(|choice| choice.is_none()) {
            return self.compare_in_turn(subject, arms);
        }
        self.page.put("case ");
        self.value(subject, of).print(&mut self.page);
        self.page.put(" is");
        self.indented(|printer| {
            printer.lines(arms, |printer, arm| {
                printer.page.put("when ");
                match arm.labels.iter().filter_map(choice).collect::<Vec<_>>() {
                    choices if choices.is_empty() => printer.page.put("others"),
                    choices => Phrase::Infix("|", choices).print(&mut printer.page),
                }
                printer.page.put(" =>");
                printer.arm(&arm.body);
            });
            if nodes(arms).all(|arm| !arm.labels.is_empty()) {
                printer.page.line("when others => null;");
            }
        });
        self.page.line("end case;");
    }

    fn arm(&mut self, body: &Block) {
        match body.lines.as_slice() {
            [] => self.page.put(" null;"),
            [
                Line::Code {
                    node: node @ Statement::Assign { target, value, .. },
                    remark,
                    ..
                },
            ] if target.targets().len() == 1 && !matches!(value.term, Term::Choice(_)) => {
                self.page.put(" ");
                self.statement(node);
                self.page.remark(remark);
            }
            _ => self.block(body),
        }
    }

    /// VHDL-93 takes only a signal as the subject of a `case`, and only literals as its choices.
    fn compare_in_turn(&mut self, subject: &Expr, arms: &[Line<Arm>]) {
        let (mut branches, mut otherwise) = (Vec::new(), None);
        for arm in nodes(arms) {
            let test = |label: &Expr| {
                Term::Chain(Binary::Equal, vec![subject.clone(), label.clone()]).into()
            };
            match arm.labels.iter().map(test).collect::<Vec<Expr>>() {
                tests if tests.is_empty() => otherwise = Some(arm.body.clone()),
                tests => {
                    branches.push((Term::Chain(Binary::Either, tests).into(), arm.body.clone()))
                }
            }
        }
        self.branches(&branches, &otherwise);
    }
}
