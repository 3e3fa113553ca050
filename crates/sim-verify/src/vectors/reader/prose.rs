//! The lines of a vector file that are no rows: comments, declarations and titles.

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::Subject;
use circuit_gen::internal::words;
use clap::ValueEnum;

use super::{Heading, Order, Reader, SEPARATORS, heading};

impl Reader<'_> {
    /// A `#` starts no comment where it heads a column, or stands in a row's name such as `#1`.
    pub(super) fn without_comment<'l>(&self, line: &'l str, number: usize) -> &'l str {
        let code = words::uncommented(line);
        let comment = &line[code.len()..];
        let is_heading = self.columns.is_none()
            && code.is_empty()
            && ["#,", "#;", "#\t"]
                .iter()
                .any(|start| comment.starts_with(start));
        if is_heading && line.split(SEPARATORS).any(|cell| heading(cell).is_some()) {
            return line;
        }
        let is_row = |text: &str| self.row(text.trim(), number).is_ok();
        let ends_row = || {
            self.labelled(code).is_ok_and(|cells| {
                self.labelled(line)
                    .is_ok_and(|all| all.len() == cells.len())
            })
        };
        let is_name = self.columns.is_some()
            && comment
                .get(1..)
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        if is_name && is_row(line) && !ends_row() {
            self.warn(
                number,
                "this is read as a row; a comment has a space after its mark",
            );
            return line;
        }
        if code.trim().is_empty() && is_row(comment.trim_start_matches(['#', '%', '/'])) {
            self.warn(number, "this row is not checked, since it is a comment");
        }
        code
    }

    /// A line such as `order: high-first` or `format: hex`, or the flag that says the same.
    pub(super) fn read_declaration(&mut self, line: &str) -> Result<bool> {
        let line = line.trim_matches([' ', '\t', ',', ';', '"']);
        let flag = line
            .strip_prefix("--")
            .map(|flag| flag.split_once([' ', '=']).unwrap_or(("format", flag)));
        let Some((key, value)) = flag.or(line.split_once(':')) else {
            return Ok(false);
        };
        let value = value
            .trim_matches([' ', '\t', ',', ';', '"'])
            .to_ascii_lowercase();
        match (
            key.to_ascii_lowercase().as_str(),
            value.as_str(),
            ValueEnum::from_str(&value, true),
        ) {
            ("format", "hex" | "bits", _) => {
                (self.dialect.notation.hex, self.dialect.bits) = (value == "hex", value == "bits")
            }
            ("order", _, Ok(order)) => self.dialect.notation.order = Some(order),
            ("order", ..) => {
                let order = Order::parse(&value);
                self.orders
                    .push(order.ok_or_else(|| self.refuse(line, "unknown order", Order::HELP))?);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A title or a line of headings must not hide a known answer.
    pub(super) fn check_prose(&self, line: &str, number: usize) -> Result<()> {
        let is_number = |part: &&str| {
            let is_hexadecimal = part.chars().all(|c| c.is_ascii_hexdigit())
                && (part.len() > 3 || self.dialect.notation.hex);
            part.starts_with(|c: char| c.is_ascii_digit()) || is_hexadecimal
        };
        let numbers: Vec<&str> = line
            .split(|c: char| !c.is_alphanumeric() && c != '\'')
            .filter(is_number)
            .collect();
        let bare = numbers.join(" ");
        let is_whole =
            |&(heading, cell): &(Heading, &str)| self.cell_reader().word(heading, cell).is_ok();
        let is_row = self
            .unlabelled(&bare)
            .is_some_and(|cells| cells.iter().all(is_whole));
        // Any two numbers make a row for a CRC, and a lone number may be the code's polynomial.
        let is_certain = matches!(self.stored.subject, Subject::Block(_))
            && (numbers.len() > 1 || !bare.starts_with("0x"));
        if is_row && is_certain {
            let cause = format!("line {number} holds a known answer among other words");
            return Err(self.refuse(line, cause, self.layout_help()));
        }
        if is_row || numbers.iter().any(|number| number.len() > 4) || numbers.len() > 6 {
            self.warn(
                number,
                "this may hold a known answer, and is passed over as text; # starts a comment",
            );
        }
        Ok(())
    }
}
