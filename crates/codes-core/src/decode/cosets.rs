//! Coset leaders: the syndrome table, the standard array and complete decoding.

use crate::error::{Error, Result};
use crate::limits::MAX_COSETS;
use crate::patterns::{Term, size};
use crate::{Code, Symbol, Vector};

/// The most patterns tried before giving up on the last cosets.
const MAX_TRIALS: u64 = 1 << 28;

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
    columns: Vec<Vector>,
    /// By the syndrome read as a number. Each leader is a shorter leader and one more term.
    cosets: Vec<Option<Coset>>,
    /// The syndromes in the order of their leaders.
    order: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Coset {
    shorter: u32,
    position: u32,
    value: Symbol,
    weight: u8,
}

impl CosetTable {
    /// Refuses a code with more than [`MAX_COSETS`] cosets.
    pub fn new(code: &Code) -> Result<Self> {
        let (field, r) = (code.field(), code.redundancy());
        let too_many = || {
            Error::new(
                format!(
                    "the code's {}^{r} cosets are too many to list",
                    field.order()
                ),
                format!("take a code with fewer check symbols: the limit is {MAX_COSETS} cosets"),
            )
        };
        if size(field, r) > MAX_COSETS as f64 {
            return Err(too_many());
        }
        let columns = code.check_columns();
        let mut cosets = vec![None; size(field, r) as usize];
        cosets[0] = Some(Coset::default());
        let (mut order, mut next, mut trials) = (vec![0], 0, 0);
        while order.len() < cosets.len() {
            let shorter = order[next];
            let Coset {
                position, weight, ..
            } = cosets[shorter as usize].expect("it is in the order");
            let syndrome = Vector::from_digits(field, r, shorter.into());
            let first = if weight == 0 { 0 } else { position + 1 };
            for ((position, value), longer) in neighbours(&columns, &syndrome, first as usize) {
                trials += 1;
                cosets[longer].get_or_insert_with(|| {
                    order.push(longer as u32);
                    Coset {
                        shorter,
                        position: position as u32,
                        value,
                        weight: weight + 1,
                    }
                });
            }
            if trials > MAX_TRIALS {
                return Err(too_many());
            }
            next += 1;
        }
        Ok(Self {
            code: code.clone(),
            columns,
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
            leader.set(coset.position as usize, coset.value);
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
        // A term leads to a lighter coset exactly if it cancels a term of some lightest word.
        let weight = self.leader(syndrome).weight();
        let lighter = neighbours(&self.columns, syndrome, 0)
            .filter(|&(_, neighbour)| usize::from(self.coset(neighbour).weight) < weight);
        lighter.count() > weight
    }

    /// The rows of the standard array: each leader plus each of [`Code::codewords`].
    pub fn standard_array(&self) -> impl Iterator<Item = impl Iterator<Item = Vector>> {
        (self.leaders()).map(|leader| self.code.codewords().map(move |word| &word + &leader))
    }
}

/// Each term from position `first` on, with the syndrome that adding it leads to.
fn neighbours(
    columns: &[Vector],
    syndrome: &Vector,
    first: usize,
) -> impl Iterator<Item = (Term, usize)> {
    (first..columns.len()).flat_map(move |position| {
        syndrome.field().nonzero().map(move |value| {
            let mut sum = syndrome.clone();
            sum.add_scaled(&columns[position], value);
            ((position, value), sum.to_digits() as usize)
        })
    })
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
