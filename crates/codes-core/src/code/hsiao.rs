//! The parity-check matrix of Hsiao's SECDED code.

use std::collections::BTreeSet;

use crate::{Field, Matrix, Vector};

/// [A | I], where the k columns of A are distinct, of odd weight, and as light as they can be.
pub(super) fn parity_check(k: usize) -> Matrix {
    let rows = (3..).find(|rows| (1 << (rows - 1)) - rows >= k);
    let rows = rows.expect("the odd columns outgrow any k");
    let mut columns: Vec<u64> = Vec::new();
    for weight in (3..=rows as u32).step_by(2) {
        let of_weight = (0..1u64 << rows).filter(|column| column.count_ones() == weight);
        let mut candidates: Vec<u64> = of_weight.collect();
        // Columns that crowd into one half of the rows share more of their logic.
        let low_half = |column: &u64| (column % (1 << (rows / 2))).count_ones();
        candidates.sort_by_key(|column| low_half(column).min(weight - low_half(column)));
        let wanted = candidates.into_iter().take(k - columns.len());
        columns.extend(balanced(wanted.collect(), rows));
    }
    columns.extend((0..rows).map(|row| 1 << row));
    let columns = columns
        .iter()
        .map(|&bits| Vector::from_limbs(rows, &[bits]));
    Matrix::new(&Field::binary(), rows, columns).transpose()
}

/// Moves ones from the heaviest row to the lightest until they differ by at most one.
fn balanced(mut columns: BTreeSet<u64>, rows: usize) -> BTreeSet<u64> {
    let weight = |row| columns.iter().filter(|&&c| c >> row & 1 == 1).count();
    let mut weights: Vec<usize> = (0..rows).map(weight).collect();
    loop {
        let mut by_weight: Vec<usize> = (0..rows).collect();
        by_weight.sort_by_key(|&row| weights[row]);
        let (light, heavy) = (by_weight[0], by_weight[rows - 1]);
        if weights[heavy] - weights[light] <= 1 {
            return columns;
        }
        let both = 1 << heavy | 1 << light;
        let movable = *(columns.iter())
            .find(|&&column| column & both == 1 << heavy && !columns.contains(&(column ^ both)))
            .expect("more columns have only the heavy row than only the light one");
        columns.remove(&movable);
        columns.insert(movable ^ both);
        weights[heavy] -= 1;
        weights[light] += 1;
    }
}
