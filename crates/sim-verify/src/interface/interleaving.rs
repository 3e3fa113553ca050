//! Words that share a block: symbol j on the wire belongs to word j mod their number.

use codes_core::Vector;

use crate::stimulus::word_of;

pub fn interleaved(words: &[&Vector]) -> Vector {
    let (depth, length) = (words.len(), words[0].len());
    word_of(words[0].field(), depth * length, |position| {
        let turn = depth * length - 1 - position;
        words[turn % depth].get(length - 1 - turn / depth)
    })
}

pub fn words_of(block: Vector, depth: usize) -> Vec<Vector> {
    if depth == 1 {
        return vec![block];
    }
    let length = block.len() / depth;
    let word = |index: usize| {
        word_of(block.field(), length, |position| {
            let turn = (length - 1 - position) * depth + index;
            block.get(block.len() - 1 - turn)
        })
    };
    (0..depth).map(word).collect()
}

#[cfg(test)]
mod tests {
    use codes_core::Field;

    use super::*;

    #[test]
    fn word_zero_has_the_first_symbol_sent() {
        let field = Field::new(16).unwrap();
        let word = |symbols: &[_]| Vector::from_symbols(&field, symbols).unwrap();
        let words = [word(&[1, 2]), word(&[3, 4]), word(&[5, 6])];
        let block = interleaved(&words.each_ref());
        assert_eq!(block.iter().rev().collect::<Vec<_>>(), [2, 4, 6, 1, 3, 5]);
        assert_eq!(words_of(block, 3), words);
    }
}
