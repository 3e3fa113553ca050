//! MacKay's alist: the size, the largest weights, each column's and row's weight, then the places
//! of the ones in each column and in each row, counted from 1 and perhaps padded with zeros.

use codes_core::Vector;

use super::{Row, Source};
use crate::format::error::Result;
use crate::format::limits;

/// `None` unless the rows start like an alist, which no matrix does.
pub fn read(source: Source, rows: &[Row]) -> Result<Option<Vec<Vector>>> {
    let [size, most, column_weights, row_weights, places @ ..] = rows else {
        return Ok(None);
    };
    let numbers = |row: &Row| -> Option<Vec<usize>> {
        row.iter()
            .map(|item| source.of(item).parse().ok())
            .collect()
    };
    let (columns, height) = (column_weights.len(), row_weights.len());
    if numbers(size) != Some(vec![columns, height]) || most.len() != 2 || columns == height {
        return Ok(None);
    }
    let refuse = |row: &Row, cause: &str| {
        source.refuse(
            row[0],
            format!("this alist {cause}"),
            "write it again, or give the matrix row by row",
        )
    };
    if !source.field.is_binary() {
        return Err(source.refuse(size[0], "an alist is binary", "leave out --field"));
    }
    limits::at_most(
        "the number of columns",
        columns.max(height),
        limits::MATRIX_COLUMNS,
        "give a long cyclic code by --poly",
    )?;
    let mut places = places.iter().peekable();
    let mut half = |weights: &Row, length: usize| -> Result<Vec<Vector>> {
        let mut vectors = Vec::new();
        for weight in
            numbers(weights).ok_or_else(|| refuse(weights, "has a weight that is no number"))?
        {
            let mut vector = Vector::zeros(source.field, length);
            // Without padding, no line stands for a weight of 0.
            let line = places.next_if(|line| weight > 0 || source.of(line[0]) == "0");
            let ones = line
                .map_or(Some(Vec::new()), numbers)
                .filter(|ones| ones.iter().all(|&one| one <= length));
            ones.iter()
                .flatten()
                .filter(|&&one| one > 0)
                .for_each(|one| vector.set(one - 1, 1));
            if ones.is_none() || vector.weight() != weight {
                return Err(refuse(
                    line.unwrap_or(weights),
                    "has places that do not fit their weight",
                ));
            }
            vectors.push(vector);
        }
        Ok(vectors)
    };
    let (by_column, by_row) = (half(column_weights, height)?, half(row_weights, columns)?);
    if let Some(line) = places.next() {
        return Err(refuse(line, "goes on after its last row"));
    }
    let ones = |vectors: &[Vector]| vectors.iter().map(Vector::weight).sum::<usize>();
    let is_in_column = |(row, vector): (usize, &Vector)| {
        vector
            .support()
            .all(|column| by_column[column].get(row) == 1)
    };
    if ones(&by_row) != ones(&by_column) || !by_row.iter().enumerate().all(is_in_column) {
        return Err(refuse(
            size,
            "gives one matrix by its columns and another by its rows",
        ));
    }
    // Some programs write the rows first. A code's matrix is wider than it is high.
    Ok(Some(if columns > height { by_row } else { by_column }))
}
