//! The blocks that a bench sends through an encoder or decoder, with what must come of them.

use codes_core::{Correction, Decoded, Decoder, Field, Symbol, Vector};

use super::{Random, below, random_word};
use crate::circuits::job::Job;
use crate::format::options::Output;

/// A block costs a simulator about its length times its check bits. Large codes get fewer blocks,
/// so that a bench stays small and quick.
const WORK_BUDGET: usize = 1 << 17;
pub const FEWEST_BLOCKS: usize = 3;
const ENCODER_BLOCKS: usize = 16;
const DECODER_BLOCKS: usize = 48;
/// Up to this many correctable patterns, a decoder gets every one.
const ALL_PATTERNS: usize = 128;

/// One block, as on the wire.
pub struct Block {
    pub given: Vector,
    /// `None` where the decoder must fail.
    pub wanted: Option<Vector>,
    pub errors: usize,
    /// For each word of a decoder's block, whether it must fail.
    pub failed: Vec<bool>,
    /// The value of `s_xor_mask`, at the bottom of a word.
    pub mask: Vector,
    /// A one at each erased position.
    pub erased: Vector,
}

fn affordable(job: Job, most: usize) -> usize {
    let code = job.code();
    let check_bits = (code.n() - code.k()) * code.field().symbol_bits();
    (WORK_BUDGET / (code.n() * check_bits)).clamp(FEWEST_BLOCKS, most)
}

fn port_mask(job: Job, random: &mut Random) -> Vector {
    let code = job.code();
    let masked = if job.options.mask_port {
        code.n() - code.k()
    } else {
        0
    };
    random_word(random, code.field(), masked)
        .concat(&Vector::zeros(code.field(), code.n() - masked))
}

pub fn for_encoder(job: Job, random: &mut Random) -> Vec<Block> {
    let code = job.code();
    let block = |_| {
        let (message, mask) = (
            random_word(random, code.field(), code.k()),
            port_mask(job, random),
        );
        Block {
            wanted: Some(&job.block_code.encode(&message) + &mask),
            given: message,
            errors: 0,
            failed: Vec::new(),
            mask,
            erased: Vector::zeros(&Field::binary(), code.n()),
        }
    };
    (0..affordable(job, ENCODER_BLOCKS)).map(block).collect()
}

pub fn for_decoder(job: Job, random: &mut Random) -> Vec<Block> {
    let (block_code, code) = (job.block_code, job.code());
    // Only patterns beyond the code's power need a decoder to tell what becomes of them.
    let reference = Decoder::new(code, block_code.correction).ok();
    let damages = damages(job, random);
    let block = |damage: Damage| {
        let codeword = code.encode(&random_word(random, code.field(), code.k()));
        let received = &codeword + &damage.errors;
        let erased: Vec<usize> = damage.erased.support().collect();
        let of_reference = |decoded: Decoded| decoded.codeword;
        let corrected = match (damage.is_correctable, erased.is_empty()) {
            (true, _) => Some(codeword),
            (false, true) => reference.as_ref()?.decode(&received).map(of_reference),
            (false, false) => reference
                .as_ref()?
                .decode_with_erasures(&received, &erased)
                .map(of_reference),
        };
        let mask = port_mask(job, random);
        Some(Block {
            given: &block_code.send(&received) + &mask,
            errors: corrected
                .as_ref()
                .map_or(0, |word| (word - &received).weight()),
            failed: vec![corrected.is_none()],
            wanted: corrected.map(|word| match job.options.output {
                Output::Codeword => block_code.to_wire(&word),
                Output::Message => block_code.to_wire(&code.message_of(&word)),
            }),
            mask,
            erased: damage.erased,
        })
    };
    damages.into_iter().filter_map(block).collect()
}

struct Damage {
    errors: Vector,
    erased: Vector,
    is_correctable: bool,
}

/// No errors, then patterns from the heaviest down, with every fourth beyond the code's power.
fn damages(job: Job, random: &mut Random) -> Vec<Damage> {
    let code = job.code();
    let (Correction::Errors(most) | Correction::Burst(most)) = job.block_code.correction;
    let plain = |errors: Vector, is_correctable| Damage {
        errors,
        erased: Vector::zeros(&Field::binary(), code.n()),
        is_correctable,
    };
    let every = every_pattern(job).filter(|_| !job.options.erasures);
    let has_every = every.is_some();
    let known = every.unwrap_or_else(|| vec![Vector::zeros(code.field(), code.n())]);
    let mut damages: Vec<Damage> = known
        .into_iter()
        .map(|errors| plain(errors, true))
        .collect();
    for index in 1..affordable(job, DECODER_BLOCKS) {
        let is_correctable = index % 4 != 2;
        let size = match index {
            _ if !is_correctable => most + 1 + index / 4 % 2,
            _ if has_every => continue,
            _ if index % 2 == 1 => most,
            _ => below(random, most + 1),
        };
        let mut damage = plain(
            random_pattern(job, size.min(code.n()), random),
            is_correctable,
        );
        if job.options.erasures && index > 1 {
            erase(job, &mut damage, random);
        }
        damages.push(damage);
    }
    damages
}

/// Erases as many more symbols as the errors leave room for, and one more if it is to fail.
fn erase(job: Job, damage: &mut Damage, random: &mut Random) {
    let code = job.code();
    if let Some(first) = damage
        .errors
        .support()
        .next()
        .filter(|_| below(random, 2) == 0)
    {
        damage.erased.set(first, 1);
    }
    let unknown = damage.errors.weight() - damage.erased.weight();
    let room =
        (code.n() - code.k()).saturating_sub(2 * unknown) + usize::from(!damage.is_correctable);
    for _ in damage.erased.weight()..room {
        let position = below(random, code.n());
        if damage.errors.get(position) == 0 {
            damage.erased.set(position, 1);
            damage.errors.set(
                position,
                below(random, code.field().order() as usize) as Symbol,
            );
        }
    }
}

/// `size` errors, or a burst of that length.
fn random_pattern(job: Job, size: usize, random: &mut Random) -> Vector {
    let (field, n) = (job.code().field(), job.code().n());
    let mut errors = Vector::zeros(field, n);
    if let (Correction::Burst(_), 1..) = (job.block_code.correction, size) {
        let start = below(random, n - size + 1);
        for offset in 0..size {
            let is_end = offset == 0 || offset == size - 1;
            errors.set(
                start + offset,
                Symbol::from(is_end || below(random, 2) == 1),
            );
        }
        return errors;
    }
    while errors.weight() < size {
        let value = 1 + below(random, field.order() as usize - 1);
        errors.set(below(random, n), value as Symbol);
    }
    errors
}

/// Every correctable pattern, the empty one first, unless there are too many.
fn every_pattern(job: Job) -> Option<Vec<Vector>> {
    let (field, n) = (job.code().field(), job.code().n());
    let mut patterns = vec![Vector::zeros(field, n)];
    let mut next = 0;
    while let Some(shorter) = patterns.get(next).cloned() {
        let from = shorter.support().last().map_or(0, |top| top + 1);
        let end = match job.block_code.correction {
            Correction::Errors(most) if shorter.weight() == most => 0,
            Correction::Errors(_) => n,
            Correction::Burst(most) => shorter.support().next().map_or(n, |low| n.min(low + most)),
        };
        for (position, value) in
            (from..end).flat_map(|at| (1..field.order()).map(move |value| (at, value)))
        {
            if patterns.len() == ALL_PATTERNS {
                return None;
            }
            let mut longer = shorter.clone();
            longer.set(position, value as Symbol);
            patterns.push(longer);
        }
        next += 1;
    }
    Some(patterns)
}
