//! Coset leaders: the syndrome table, the standard array and complete decoding.

use crate::error::{Error, Result};
use crate::limits::MAX_COSETS;
use crate::patterns::{Term, count, size};
use crate::{Code, Vector};

/// The most patterns tried before giving up on the last cosets. A trial in characteristic 2 is
/// one XOR, so more of them are allowed.
const MAX_TRIALS: u64 = 1 << 28;
const MAX_XOR_TRIALS: u64 = 1 << 31;

/// The leader of every coset: a lightest word with that syndrome.
///
/// Of several lightest words, the leader is the one whose first error has the lowest position, then
/// the smallest value; if those agree the second error decides, and so on.
///
/// ```
/// use codes_core::{Code, CosetTable};
///
/// let code = Code::bch(7, 4, None)?;
/// let table = CosetTable::new(&code)?;
/// let last = table.leaders().last().unwrap();
/// assert_eq!(format!("{last} {}", code.syndrome(&last)), "0000001 101");
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CosetTable {
    code: Code,
    /// The single errors with their syndromes; of those with the same syndrome, the first.
    singles: Vec<(Term, u32)>,
    /// The syndromes that several single errors have.
    repeated: Vec<bool>,
    /// Up to this weight every pattern has a coset of its own.
    untied_weight: u8,
    /// By the syndrome read as a number. Each leader is a shorter leader and one more term.
    cosets: Vec<Option<Coset>>,
    /// The syndromes in the order of their leaders.
    order: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Coset {
    shorter: u32,
    /// The index of the last term among the single errors.
    single: u32,
    weight: u8,
}

impl CosetTable {
    /// Refuses a code with more than [`MAX_COSETS`] cosets.
    pub fn new(code: &Code) -> Result<Self> {
        let (field, r) = (code.field(), code.redundancy());
        if size(field, r) > MAX_COSETS as f64 {
            return Err(Error::new(
                format!(
                    "the code's {}^{r} cosets are too many to list",
                    field.order()
                ),
                format!("take a code with fewer check symbols: the limit is {MAX_COSETS} cosets"),
            ));
        }
        let total = size(field, r) as usize;
        let (singles, repeated) = single_errors(code, total);
        let prime = field.characteristic();
        let most_trials = if prime == 2 {
            MAX_XOR_TRIALS
        } else {
            MAX_TRIALS
        };
        let mut cosets = vec![None; total];
        cosets[0] = Some(Coset::default());
        // One bit a coset stays in the processor's cache.
        let mut seen = vec![0u64; total.div_ceil(64)];
        seen[0] = 1;
        let (mut order, mut next, mut trials) = (vec![0], 0, 0);
        while order.len() < total {
            let shorter = order[next];
            let Coset { single, weight, .. } =
                cosets[shorter as usize].expect("it is in the order");
            let first = if weight == 0 { 0 } else { single as usize + 1 };
            for (single, &(_, syndrome)) in singles.iter().enumerate().skip(first) {
                let longer = sum(prime, shorter, syndrome) as usize;
                if seen[longer / 64] >> (longer % 64) & 1 == 0 {
                    seen[longer / 64] |= 1 << (longer % 64);
                    order.push(longer as u32);
                    cosets[longer] = Some(Coset {
                        shorter,
                        single: single as u32,
                        weight: weight + 1,
                    });
                }
            }
            trials += (singles.len() - first) as u64;
            if trials > most_trials {
                return Err(Error::new(
                    format!("finding every coset leader takes more than {most_trials} trials"),
                    "take a shorter code, or one with fewer check symbols",
                ));
            }
            next += 1;
        }
        let has_all_patterns = |weight: &u8| {
            let found = cosets
                .iter()
                .flatten()
                .filter(|coset| coset.weight == *weight);
            (found.count() as f64 - count(field, code.n(), usize::from(*weight))).abs() < 0.5
        };
        Ok(Self {
            untied_weight: (1..=r as u8)
                .take_while(has_all_patterns)
                .last()
                .unwrap_or(0),
            code: code.clone(),
            singles,
            repeated,
            cosets,
            order,
        })
    }

    fn coset(&self, syndrome: usize) -> Coset {
        self.cosets[syndrome].expect("H has full rank")
    }

    fn leader_at(&self, mut syndrome: usize) -> Vector {
        let mut leader = Vector::zeros(self.code.field(), self.code.n());
        while syndrome != 0 {
            let coset = self.coset(syndrome);
            let ((position, value), _) = self.singles[coset.single as usize];
            leader.set(position, value);
            syndrome = coset.shorter as usize;
        }
        leader
    }

    /// All leaders by rising weight, and within a weight by the tie rule.
    pub fn leaders(&self) -> impl ExactSizeIterator<Item = Vector> {
        (self.order.iter()).map(|&syndrome| self.leader_at(syndrome as usize))
    }

    /// The leader of the coset with this syndrome.
    pub fn leader(&self, syndrome: &Vector) -> Vector {
        assert_eq!(syndrome.len(), self.code.redundancy(), "not a syndrome");
        self.leader_at(syndrome.to_digits() as usize)
    }

    /// Whether the coset with this syndrome has another word as light as its leader.
    pub fn is_tied(&self, syndrome: &Vector) -> bool {
        assert_eq!(syndrome.len(), self.code.redundancy(), "not a syndrome");
        let (prime, syndrome) = (
            self.code.field().characteristic(),
            syndrome.to_digits() as u32,
        );
        let weight = self.coset(syndrome as usize).weight;
        if weight <= self.untied_weight {
            return false;
        }
        // A term leads to a lighter coset exactly if it cancels a term of some lightest word.
        let singles = self.singles.iter().map(|single| single.1);
        let lighter = singles
            .filter(|&single| self.coset(sum(prime, syndrome, single) as usize).weight < weight);
        let mut terms = lighter.flat_map(|single| 0..=u8::from(self.repeated[single as usize]));
        terms.nth(weight.into()).is_some()
    }

    /// The rows of the standard array: each leader plus each of [`Code::codewords`].
    pub fn standard_array(&self) -> impl Iterator<Item = impl Iterator<Item = Vector>> {
        (self.leaders()).map(|leader| self.code.codewords().map(move |word| &word + &leader))
    }
}

/// The first single error of each syndrome, in the order of the tie rule, and which syndromes have
/// more than one. No later one can be part of a leader.
fn single_errors(code: &Code, cosets: usize) -> (Vec<(Term, u32)>, Vec<bool>) {
    let (mut singles, mut seen, mut repeated) =
        (Vec::new(), vec![false; cosets], vec![false; cosets]);
    for (position, column) in code.check_columns().iter().enumerate() {
        if column.is_zero() || repeated[column.to_digits() as usize] {
            continue;
        }
        for value in code.field().nonzero() {
            let syndrome = column.scaled(value).to_digits() as usize;
            if std::mem::replace(&mut seen[syndrome], true) {
                repeated[syndrome] = true;
            } else {
                singles.push(((position, value), syndrome as u32));
            }
        }
    }
    (singles, repeated)
}

/// The sum of two syndromes that are written as numbers: digit by digit, in base `prime`.
#[inline]
fn sum(prime: u32, mut a: u32, mut b: u32) -> u32 {
    if prime == 2 {
        return a ^ b;
    }
    let (mut total, mut place) = (0, 1u64);
    while a | b != 0 {
        total += u64::from((a % prime + b % prime) % prime) * place;
        (a, b, place) = (a / prime, b / prime, place * u64::from(prime));
    }
    total as u32
}

/// The same leader as the table's, from a pass over the codewords.
pub(super) fn leader_by_search(code: &Code, word: &Vector) -> Vector {
    fn terms(errors: &Vector) -> impl Iterator<Item = Term> {
        errors.support().map(|at| (at, errors.get(at)))
    }
    let coset = code.codewords().map(|codeword| word - &codeword);
    let leader = coset.min_by(|a, b| {
        a.weight()
            .cmp(&b.weight())
            .then_with(|| terms(a).cmp(terms(b)))
    });
    leader.expect("a code has words")
}
