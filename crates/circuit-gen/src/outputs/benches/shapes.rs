//! A bench's words as the blocks of its core: interleaved, or of several lengths.

use codes_core::{Code, Field, Vector};

use super::Random;
use super::blocks::{Block, FEWEST_BLOCKS};
use crate::circuits::job::Job;
use crate::format::interleave::weave;
use crate::format::subject::BlockCode;

/// Makes blocks of one whole word each.
pub type Words = fn(Job, &mut Random) -> Vec<Block>;

pub fn blocks(job: Job, words: Words, random: &mut Random) -> Vec<Block> {
    match job.depth() {
        1 if job.options.variable_length => of_several_lengths(job, words, random),
        1 => words(job, random),
        _ => interleaved(job, words, random),
    }
}

/// The second block and every third after it have words that fail, if the code has any.
fn interleaved(job: Job, words: Words, random: &mut Random) -> Vec<Block> {
    let depth = job.depth();
    let mut pool = words(job, random);
    let count = (pool.len() / depth).max(FEWEST_BLOCKS);
    while pool.len() < 2 * depth {
        pool.extend(words(job, random));
    }
    let (good, bad): (Vec<&Block>, _) = pool.iter().partition(|word| word.wanted.is_some());
    let (mut good, mut bad) = (good.into_iter().cycle(), bad.into_iter().cycle());
    let block = |number: usize| {
        let word = |index: usize| {
            let fails = number % 3 == 1 && index % 3 == number / 3 % depth.min(3);
            fails.then(|| bad.next()).flatten().or_else(|| good.next())
        };
        let words: Vec<&Block> = (0..depth).filter_map(word).collect();
        let woven = |part: fn(&Block) -> Option<&Vector>| {
            let parts: Option<Vec<Vector>> = words.iter().map(|word| part(word).cloned()).collect();
            Some(weave(&parts?))
        };
        Some(Block {
            given: woven(|word| Some(&word.given))?,
            wanted: woven(|word| word.wanted.as_ref()),
            errors: words.iter().map(|word| word.errors).sum(),
            failed: words.iter().map(|word| word.wanted.is_none()).collect(),
            mask: words[0].mask.clone(),
            erased: woven(|word| Some(&word.erased))?,
        })
    };
    (0..count).filter_map(block).collect()
}

/// Words of the full length, of the least, and of one between, in turn. A decoder also gets one
/// beat alone, which has no room for a message.
fn of_several_lengths(job: Job, words: Words, random: &mut Random) -> Vec<Block> {
    let (code, message) = (job.code(), job.message());
    let mut lists = vec![words(job, random)];
    let share = lists[0].len().div_ceil(2).max(FEWEST_BLOCKS);
    for beats in [1, message.beats().div_ceil(2)] {
        let Some(code) = shortened(code, code.k() - beats * message.lanes) else {
            continue;
        };
        let block_code = &BlockCode {
            code,
            ..job.block_code.clone()
        };
        lists.push(words(Job { block_code, ..job }, random));
    }
    let mut lists: Vec<_> = lists.into_iter().map(Vec::into_iter).collect();
    let mut blocks = Vec::new();
    for _ in 0..share {
        blocks.extend(lists.iter_mut().filter_map(Iterator::next));
    }
    if blocks[0].given.len() == code.n() {
        let runt = Block {
            given: Vector::zeros(code.field(), message.lanes),
            wanted: None,
            errors: 0,
            failed: vec![true],
            mask: blocks[0].mask.clone(),
            erased: Vector::zeros(&Field::binary(), message.lanes),
        };
        blocks.insert(1, runt);
    }
    blocks
}

/// `code` without its first `symbols` message symbols.
fn shortened(code: &Code, symbols: usize) -> Option<Code> {
    let (n, k) = (code.inner().n() - symbols, code.k() - symbols);
    let inner = match code.reed_solomon_roots() {
        Some((first, step)) => Code::reed_solomon(n, k, code.field(), first, step),
        None => Code::from_polynomial(code.generator_polynomial()?.clone(), Some(n)),
    };
    match code.is_extended() {
        true => inner.and_then(Code::extended).ok(),
        false => inner.ok(),
    }
}
