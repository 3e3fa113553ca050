//! Visits every statement or expression of a tree, outer ones first, to read or to rewrite them.

use std::collections::HashSet;

use super::tree::{Block, Expr, Item, Select, Statement, Term, nodes, nodes_mut};

/// The same walks for shared and for mutable references.
macro_rules! walks {
    ($items:ident, $statements:ident, $expressions:ident, $nodes:ident, $($mut:ident)?, $($life:lifetime)?) => {
        impl Item {
            /// This item, and those that it generates.
            pub fn $items<$($life)?>(&$($life)? $($mut)? self, visit: &mut dyn FnMut(&$($life)? $($mut)? Item)) {
                visit(self);
                if let Item::Generate(generate) = self {
                    $nodes(&$($mut)? generate.items).for_each(|item| item.$items(visit));
                }
            }

            pub fn $statements<$($life)?>(&$($life)? $($mut)? self, visit: &mut dyn FnMut(&$($life)? $($mut)? Statement)) {
                self.$items(&mut |item| match item {
                    Item::Process { body, .. } => body.$statements(visit),
                    Item::Function(function) => function.body.$statements(visit),
                    _ => {}
                });
            }

            /// The targets of assignments too, but not the constants in declared ranges.
            pub fn $expressions<$($life)?>(&$($life)? $($mut)? self, visit: &mut dyn FnMut(&$($life)? $($mut)? Expr)) {
                self.$items(&mut |item| match item {
                    Item::Declare(declaration) => {
                        for declared in &$($mut)? declaration.names {
                            if let Some(value) = &$($mut)? declared.value {
                                value.$expressions(visit);
                            }
                        }
                    }
                    Item::Assign { target, value } => {
                        target.$expressions(visit);
                        value.$expressions(visit);
                    }
                    Item::Process { body, .. } => body.$expressions(visit),
                    Item::Function(function) => function.body.$expressions(visit),
                    Item::Instance(instance) => {
                        for link in $nodes(&$($mut)? instance.links) {
                            if let Some(signal) = &$($mut)? link.signal {
                                signal.$expressions(visit);
                            }
                        }
                    }
                    Item::Generate(_) => {}
                });
            }
        }

        impl Block {
            pub fn $statements<$($life)?>(&$($life)? $($mut)? self, visit: &mut dyn FnMut(&$($life)? $($mut)? Statement)) {
                for statement in $nodes(&$($mut)? self.lines) {
                    visit(statement);
                    match statement {
                        Statement::If { branches, otherwise } => {
                            for (_, body) in branches {
                                body.$statements(visit);
                            }
                            if let Some(body) = otherwise {
                                body.$statements(visit);
                            }
                        }
                        Statement::Case { arms, .. } => {
                            $nodes(arms).for_each(|arm| arm.body.$statements(visit));
                        }
                        Statement::For(_, body)
                        | Statement::Delay(_, body)
                        | Statement::Forever(body) => body.$statements(visit),
                        Statement::Assign { .. } | Statement::Call(..) => {}
                    }
                }
            }

            pub fn $expressions<$($life)?>(&$($life)? $($mut)? self, visit: &mut dyn FnMut(&$($life)? $($mut)? Expr)) {
                self.$statements(&mut |statement| match statement {
                    Statement::Assign { target, value, .. } => {
                        target.$expressions(visit);
                        value.$expressions(visit);
                    }
                    Statement::If { branches, .. } => {
                        for (condition, _) in branches {
                            condition.$expressions(visit);
                        }
                    }
                    Statement::Case { subject, arms, .. } => {
                        subject.$expressions(visit);
                        for label in $nodes(arms).flat_map(|arm| &$($mut)? arm.labels) {
                            label.$expressions(visit);
                        }
                    }
                    Statement::Call(_, arguments) => {
                        for argument in arguments {
                            argument.$expressions(visit);
                        }
                    }
                    Statement::For(..) | Statement::Delay(..) | Statement::Forever(_) => {}
                });
            }
        }

        impl Expr {
            /// This expression and all within it, but not the constant bounds of slices.
            pub fn $expressions<$($life)?>(&$($life)? $($mut)? self, visit: &mut dyn FnMut(&$($life)? $($mut)? Expr)) {
                visit(self);
                let parts = match &$($mut)? self.term {
                    Term::Signal(_, selects) => {
                        for select in selects {
                            match select {
                                Select::Index(index) => index.$expressions(visit),
                                Select::Part { start_and_bits, .. } => start_and_bits[0].$expressions(visit),
                                Select::Slice(_) => {}
                            }
                        }
                        return;
                    }
                    Term::Number(_) | Term::Literal(_) | Term::Text(_) => return,
                    Term::Brackets(inner) | Term::Unary(_, inner) => return inner.$expressions(visit),
                    Term::Chain(_, parts) | Term::Concat(parts) | Term::Call(_, parts) => &$($mut)? parts[..],
                    Term::Choice(parts) => &$($mut)? parts[..],
                    Term::Repeat(parts) => &$($mut)? parts[..],
                };
                for part in parts {
                    part.$expressions(visit);
                }
            }
        }
    };
}

walks!(each_item, each_statement, each_expression, nodes, , 'a);
walks!(
    rewrite_items,
    rewrite_statements,
    rewrite_expressions,
    nodes_mut,
    mut,
);

impl Block {
    /// The signals that it reads, each once.
    pub fn read(&self) -> Vec<&str> {
        // A mention is a target if it is the very text that an assignment names.
        let targets: HashSet<*const u8> = self.assigned().into_iter().map(str::as_ptr).collect();
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        self.each_expression(&mut |expr| {
            if let Term::Signal(name, _) = &expr.term
                && !targets.contains(&name.as_ptr())
                && seen.insert(name)
            {
                names.push(name.as_str());
            }
        });
        names
    }

    /// The signals that it assigns, once for each assignment.
    pub fn assigned(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.each_statement(&mut |statement| {
            if let Statement::Assign { target, .. } = statement {
                names.extend(target.targets().iter().map(|(name, _)| *name));
            }
        });
        names
    }
}
