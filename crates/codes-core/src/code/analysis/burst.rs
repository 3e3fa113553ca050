//! The longest burst that a code corrects. A burst does not wrap round the end of the word.

use crate::algebra::matrix::Span;
use crate::{Code, Poly, Vector};

const BUDGET: f64 = (1u64 << 32) as f64;
const ADDITION_COST: f64 = 8.0;

impl Code {
    /// The largest b for which all bursts of up to b positions have different syndromes. An overall
    /// parity bit is left out of account, as it only serves to flag longer bursts.
    ///
    /// It is exact for a binary polynomial code. For others it is a lower bound if a fixed amount
    /// of work does not settle it, which takes hundreds of check symbols or thousands of positions.
    ///
    /// ```
    /// use codes_core::{Code, Poly};
    ///
    /// let rds = Code::from_polynomial(Poly::from_bits(0x5B9), Some(26))?;
    /// assert_eq!(rds.burst_capability(), 5);
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn burst_capability(&self) -> usize {
        let code = self.inner().as_polynomial().unwrap_or(self.inner());
        *code.findings().burst.get_or_init(|| {
            let (field, r) = (code.field(), code.redundancy());
            let cost = (code.n() * r) as f64 * Vector::cost(field, r);
            match code.generator_polynomial() {
                Some(generator) if field.is_binary() || cost <= BUDGET => {
                    polynomial_capability(generator, code.n())
                }
                Some(_) => code.corrects(),
                None => matrix_capability(code),
            }
        })
    }
}

/// Two bursts share a syndrome when A = x^gap B modulo g(x) for short A and B. For each gap, the
/// shortest such pairs are the steps of Euclid's algorithm on g(x) and x^gap.
fn polynomial_capability(generator: &Poly, n: usize) -> usize {
    let (field, r) = (generator.field(), generator.top());
    // g(x) itself is two bursts of r / 2 + 1.
    let mut capability = r / 2;
    for (gap, residue) in generator.residues().enumerate().take(n).skip(r / 2 + 1) {
        let (mut old_a, mut a) = (generator.to_vector(r + 1), residue.slice(0..r + 1));
        let mut old_b = Vector::zeros(field, capability + 1);
        let mut b = Vector::unit(field, capability + 1, 0);
        let mut b_degree = 0;
        while let Some(a_degree) = a.highest().filter(|_| gap + b_degree < n) {
            capability = capability.min(a_degree.max(b_degree));
            b_degree = r - a_degree;
            if b_degree >= capability {
                break;
            }
            let inverse = field.neg(field.inv(a.get(a_degree)));
            while let Some(top) = old_a.highest().filter(|&top| top >= a_degree) {
                let factor = field.mul(old_a.get(top), inverse);
                old_a.add_shifted(&a, factor, top - a_degree);
                old_b.add_shifted(&b, factor, top - a_degree);
            }
            std::mem::swap(&mut a, &mut old_a);
            std::mem::swap(&mut b, &mut old_b);
        }
    }
    capability
}

/// Tests the columns of H under every two windows for independence, for ever longer windows.
fn matrix_capability(code: &Code) -> usize {
    let columns = code.check_columns();
    let addition = ADDITION_COST + Vector::cost(code.field(), code.redundancy());
    let separates = |length: usize| {
        (0..=code.n() - 2 * length).all(|start| {
            let mut span = Span::default();
            let (window, rest) = columns[start..].split_at(length);
            window.iter().all(|column| span.insert(column)) && {
                let rest: Vec<Vector> = rest.iter().map(|column| span.reduce(column)).collect();
                rest.windows(length).all(|second| {
                    let mut span = Span::default();
                    second.iter().all(|column| span.insert(column))
                })
            }
        })
    };
    let (mut capability, mut spent) = (code.corrects(), 0.0);
    while capability < code.redundancy() / 2 {
        let length = capability + 1;
        let additions = (code.n() - 2 * length + 1) as f64 * (length + 4) as f64;
        spent += additions * additions * addition / 4.0;
        if spent > BUDGET || !separates(length) {
            break;
        }
        capability = length;
    }
    capability
}
