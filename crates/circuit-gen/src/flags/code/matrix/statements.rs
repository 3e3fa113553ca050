//! Tells the lines of a matrix from the prose around it, and sees that the prose hides no data.

use codes_core::Vector;

use super::item::{Gap, Item, leaves};
use super::{Row, Source, cells, lists, table};
use crate::format::error::{Error, Result};
use crate::format::word;

/// Names of a code's parameters, whose values are no rows.
const PARAMETERS: [&str; 9] = ["n", "k", "d", "m", "q", "p", "t", "N", "K"];

/// A line, or the part of one that starts with `name =`.
#[derive(Clone, Copy)]
struct Statement<'a> {
    whole: &'a [Item],
    /// Up to the last `=`.
    label: &'a [Item],
    value: &'a [Item],
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Prose,
    /// Symbols without brackets.
    Cells,
    /// The same after a word, which may be the row's name.
    NamedCells,
    List,
    /// MATLAB prints a wide matrix in blocks, each under a line such as `Columns 1 through 13`.
    Heading,
}

pub struct Document<'a> {
    source: Source<'a>,
    above: Vec<Statement<'a>>,
    matrix: Vec<Statement<'a>>,
    below: Vec<Statement<'a>>,
    /// The line of prose that names the columns.
    header: Option<&'a [Item]>,
}

pub fn sort<'a>(source: Source<'a>, items: &'a [Item]) -> Result<Document<'a>> {
    let lines = items.chunk_by(|_, item| !item.gap.has(Gap::LINE));
    let parts = lines.flat_map(assignments);
    let mut all: Vec<Statement> = parts.map(|part| Statement::of(source, part)).collect();
    let is_unnamed = |line: &Statement| match line.form {
        Form::Cells => !table::counts(source, line.value.iter().filter(|item| !item.is_empty())),
        form => form == Form::List,
    };
    let has_names = !all.iter().any(is_unnamed);
    for line in all.iter_mut().filter(|line| line.form == Form::NamedCells) {
        line.form = if has_names { Form::Cells } else { Form::Prose };
    }
    let is_data = |line: &Statement| line.form != Form::Prose;
    let (Some(first), Some(last)) = (all.iter().position(is_data), all.iter().rposition(is_data))
    else {
        let cause = format!("{} holds no matrix", source.name);
        let help = "write one row a line, such as 1 0 1 1";
        return Err(
            match all
                .last()
                .and_then(|line| cells::stranger_in(source, line.whole))
            {
                Some(item) => source.refuse(
                    item,
                    format!("{cause}: {} is not a symbol", source.shown(item)),
                    help,
                ),
                None => Error::new(cause, help),
            },
        );
    };
    let below = all.split_off(last + 1);
    let matrix = all.split_off(first);
    let header = all.last().map(|line| line.whole);
    Ok(Document {
        source,
        above: all,
        matrix,
        below,
        header,
    })
}

/// Cuts a line such as `n = 7; A = [1 0], B = [0 1]` before each name.
fn assignments(line: &[Item]) -> Vec<&[Item]> {
    let is_name = |&at: &usize| {
        let follows_list = line[at - 1].inner().is_some() && line[at].gap != Gap::default();
        let is_second = || follows_list && line[..at].iter().any(Item::is_equals);
        line[at + 1].is_equals() && (line[at].gap.has(Gap::SEMICOLON) || is_second())
    };
    let cuts: Vec<usize> = [0]
        .into_iter()
        .chain((1..line.len() - 1).filter(is_name))
        .chain([line.len()])
        .collect();
    cuts.windows(2).map(|cut| &line[cut[0]..cut[1]]).collect()
}

impl<'a> Statement<'a> {
    fn of(source: Source<'a>, whole: &'a [Item]) -> Self {
        let is_caption = matches!(whole, [.., word, list] if source.of(word).ends_with(':') && list.inner().is_some());
        let equals = whole.iter().rposition(Item::is_equals);
        let cut = equals.map_or(if is_caption { whole.len() - 1 } else { 0 }, |at| at + 1);
        let (label, mut value) = whole.split_at(cut);
        if let [rest @ .., list, stop] = value
            && list.inner().is_some()
            && source.of(stop) == "."
        {
            value = &value[..=rest.len()];
        }
        let is_cell = |item: &Item| item.is_empty() || cells::is_shaped(source, item);
        let words: Vec<&str> = value.iter().take(5).map(|item| source.of(item)).collect();
        let is_parameter = matches!(label, [.., name, _] if PARAMETERS.contains(&source.of(name)));
        let form = match value {
            _ if matches!(
                words[..],
                ["Column", _] | ["Columns", _, "through" | "and", _]
            ) =>
            {
                Form::Heading
            }
            [only]
                if !label.is_empty()
                    && only.inner().is_none()
                    && (is_parameter || words[0].len() < 3) =>
            {
                Form::Prose
            }
            _ if value.iter().all(Item::is_empty) => Form::Prose,
            _ if value.iter().all(is_cell) => Form::Cells,
            _ if lists::is_expression(source, value) => Form::List,
            [name, rest @ ..]
                if label.is_empty()
                    && name.inner().is_none()
                    && !rest.is_empty()
                    && rest.iter().all(is_cell) =>
            {
                Form::NamedCells
            }
            _ => Form::Prose,
        };
        Self {
            whole,
            label,
            value,
            form,
        }
    }

    /// The variable that it assigns to: `G` in `int G[2][3] =`.
    fn name(&self) -> Option<&'a Item> {
        let target = self.label.iter().take_while(|item| !item.is_equals());
        target.filter(|item| item.inner().is_none()).last()
    }
}

impl<'a> Document<'a> {
    pub fn rows(&self) -> Result<Vec<Row<'a>>> {
        let source = self.source;
        let mut blocks = Vec::new();
        for block in self.matrix.split(|line| line.form == Form::Heading) {
            blocks.extend((!block.is_empty()).then(|| self.block(block)).transpose()?);
        }
        self.check_variables()?;
        let mut blocks = blocks.into_iter();
        let mut rows = blocks.next().unwrap_or_default();
        for block in blocks {
            if block.len() != rows.len() {
                let cause = format!(
                    "these columns have {} rows, and the first have {}",
                    block.len(),
                    rows.len()
                );
                return Err(source.refuse(block[0][0], cause, "copy the whole matrix"));
            }
            rows.iter_mut()
                .zip(block)
                .for_each(|(row, part)| row.extend(part));
        }
        Ok(rows)
    }

    fn block(&self, lines: &[Statement<'a>]) -> Result<Vec<Row<'a>>> {
        let source = self.source;
        if lines.iter().all(|line| line.form == Form::Cells) {
            let cells = lines.iter().flat_map(|line| {
                line.value
                    .iter()
                    .zip([true].into_iter().chain(std::iter::repeat(false)))
            });
            return table::rows(source, lists::split(source, cells, false), self.header);
        }
        let mut rows = Vec::new();
        let mut tall = None;
        for line in lines {
            let found = match line.form {
                Form::List => lists::expression(source, line.value)?,
                Form::Cells => {
                    lists::split(source, line.value.iter().map(|item| (item, false)), false)
                }
                _ => {
                    let stranger = cells::stranger_in(source, line.whole).unwrap_or(&line.whole[0]);
                    return Err(cells::refuse(source, rows.len() + 1, stranger));
                }
            };
            if line.value.len() == 1 || line.value[0].inner().is_none() {
                tall = tall.or((line.form == Form::List && found.len() > 1).then_some(line));
            }
            rows.extend(found);
        }
        if tall.is_some() && lines.len() > 1 {
            self.check_variables()?;
            let second = &lines[1].whole[0];
            return Err(source.refuse(
                second,
                format!("{} holds more than one matrix", source.name),
                "keep one of them",
            ));
        }
        table::without_empty_columns(source, rows)
    }

    /// The name of the matrix stands beside its rows, or alone on the line above them.
    fn names(&self) -> impl Iterator<Item = &'a Item> {
        let heading = self.above.last().filter(|line| line.value.is_empty());
        let beside = self.matrix.iter().filter_map(Statement::name);
        heading
            .filter(|_| self.matrix[0].label.is_empty())
            .and_then(Statement::name)
            .into_iter()
            .chain(beside)
    }

    fn check_variables(&self) -> Result<()> {
        let (source, names) = (
            self.source,
            self.matrix
                .iter()
                .filter_map(Statement::name)
                .collect::<Vec<_>>(),
        );
        let is_single = |line: &Statement| {
            line.form != Form::List
                || lists::expression(source, line.value).is_ok_and(|rows| rows.len() == 1)
        };
        match names[..] {
            [_, _, ..]
                if names.len() == self.matrix.len()
                    && table::is_family(source, &names)
                    && self.matrix.iter().all(is_single) =>
            {
                Ok(())
            }
            [first, second, ..] => Err(source.refuse(
                second,
                format!(
                    "{} assigns both {} and {}",
                    source.name,
                    source.shown(first),
                    source.shown(second)
                ),
                "keep only the matrix of the code",
            )),
            _ => Ok(()),
        }
    }

    /// A first or last row with a slip in it, or a line that changes the matrix, is no title.
    pub fn check_prose(&self, vectors: &[Vector]) -> Result<()> {
        let columns = vectors[0].len();
        let labels = self.matrix.iter().map(|line| (line.label, 1));
        let above = self.above.iter().map(|line| (line.whole, 1));
        let below = self
            .below
            .iter()
            .map(|line| (line.whole, vectors.len() + 1));
        self.below
            .iter()
            .try_for_each(|line| self.check_use(line))?;
        let mut doubtful = None;
        for (prose, row) in labels.chain(above).chain(below) {
            let is_header = self
                .header
                .is_some_and(|header| std::ptr::eq(header, prose));
            if !(is_header && table::names_columns(self.source, prose)) {
                self.refuse_damaged_row(prose, row, columns)?;
                doubtful = doubtful.or_else(|| {
                    prose
                        .first()
                        .filter(|_| self.has_digits_for(prose, columns))
                });
            }
        }
        if let Some(item) = doubtful {
            let doubt = "this may hold a row, and is passed over as text; # starts a comment";
            self.source.warn(item.span().start, doubt);
        }
        Ok(())
    }

    fn check_use(&self, line: &Statement) -> Result<()> {
        let source = self.source;
        let Some(name) = self.names().next().map(|name| source.of(name)) else {
            return Ok(());
        };
        let uses = |item: &Item| {
            source
                .of(item)
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .any(|word| word == name)
        };
        let is_method = |pair: &[Item]| {
            uses(&pair[0]) && source.of(&pair[0]).contains('.') && pair[1].is_arguments()
        };
        let is_assignment = line.label.iter().any(Item::is_equals) && leaves(line.whole).any(uses);
        if !is_assignment && !line.whole.windows(2).any(is_method) {
            return Ok(());
        }
        let text =
            &source.text[line.whole[0].span().start..line.whole[line.whole.len() - 1].span().end];
        let cause = format!(
            "`{}` computes with `{name}`, and only values are read",
            text.lines().next().unwrap_or(text)
        );
        Err(source.refuse(&line.whole[0], cause, lists::PRINT_IT))
    }

    fn refuse_damaged_row(&self, prose: &[Item], row: usize, columns: usize) -> Result<()> {
        let (source, field) = (self.source, self.source.field);
        let is_symbol = |cell: &str| cells::symbol(cell, field).is_some();
        let atoms = || {
            leaves(prose)
                .filter(|item| !item.is_equals())
                .map(|item| source.of(item))
        };
        let whole: Vec<&str> = atoms().flat_map(|atom| cells::split(atom, field)).collect();
        let strangers = whole.iter().filter(|cell| !is_symbol(cell)).count();
        let is_damaged_row = whole.len().abs_diff(columns) <= 1 && 2 * strangers < columns;
        let holds_row = whole
            .split(|cell| !is_symbol(cell))
            .any(|run| run.len() >= columns.max(3));
        let is_mistyped = |atom: &str| {
            let wrong = word::characters(atom)
                .filter(|cell| !is_symbol(cell))
                .count();
            atom.len().abs_diff(columns) <= 1 && wrong > 0 && 2 * wrong < atom.len()
        };
        if (is_damaged_row || holds_row || atoms().count() == 1 && atoms().all(is_mistyped))
            && let Some(stranger) = cells::stranger_in(source, prose)
        {
            return Err(cells::refuse(source, row, stranger));
        }
        Ok(())
    }

    /// Whether `prose` has about as many symbols as a row, however they are mixed with the rest.
    fn has_digits_for(&self, prose: &[Item], columns: usize) -> bool {
        let (source, field) = (self.source, self.source.field);
        let is_symbol = |cell: &str| cells::symbol(cell, field).is_some();
        let has_number_rows = leaves(self.matrix[0].value)
            .take(8)
            .any(|item| cells::is_number(source, item));
        let has_prefix = |atom: &str| {
            ["0x", "0b", "'b", "'h"]
                .iter()
                .any(|prefix| atom.contains(prefix))
        };
        let symbols_in = |atom: &str| match atom {
            _ if has_number_rows && has_prefix(atom) => columns,
            _ if !atom.starts_with(|c: char| c.is_ascii_digit()) && is_symbol(atom) => 1,
            _ if field.order() > 10 => atom
                .split(|c: char| !c.is_ascii_digit())
                .filter(|digits| is_symbol(digits))
                .count(),
            _ => atom.matches(|c: char| c.is_digit(field.order())).count(),
        };
        let atoms = || leaves(prose).map(|item| source.of(item));
        let states_field = atoms().any(|atom| atom == "polynomial");
        !states_field && atoms().map(symbols_in).sum::<usize>() + 1 >= columns.max(3)
    }
}
