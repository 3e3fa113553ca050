//! Words interleaved into a block: symbol j to be sent belongs to word j mod the depth.

use codes_core::Vector;

/// The block of `words`, which are equally long.
pub fn weave(words: &[Vector]) -> Vector {
    let depth = words.len();
    let mut block = Vector::zeros(words[0].field(), depth * words[0].len());
    for (index, word) in words.iter().enumerate() {
        for position in word.support() {
            block.set(place(position, index, depth), word.get(position));
        }
    }
    block
}

/// The `depth` words of `block`.
pub fn unweave(block: &Vector, depth: usize) -> Vec<Vector> {
    let word = |index| {
        let mut word = Vector::zeros(block.field(), block.len() / depth);
        for position in 0..word.len() {
            word.set(position, block.get(place(position, index, depth)));
        }
        word
    };
    (0..depth).map(word).collect()
}

/// Where a position of word `index` stands in the block. The highest position is sent first.
pub fn place(position: usize, index: usize, depth: usize) -> usize {
    position * depth + depth - 1 - index
}
