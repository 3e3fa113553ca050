//! The number theory behind fields and periods.

use num_bigint::BigUint;

const TRIAL_DIVISORS: u32 = 1 << 12;
const RHO_ROUNDS: usize = 1 << 11;
const RHO_STEPS_A_ROUND: usize = 64;

pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(crate) fn checked_lcm(a: u128, b: u128) -> Option<u128> {
    (a / gcd(a, b)).checked_mul(b)
}

/// `(p, m)` where `q` is p^m for a prime p.
pub(crate) fn prime_power(q: u32) -> Option<(u32, usize)> {
    let prime = (2..=q).find(|&divisor| q.is_multiple_of(divisor))?;
    let exponent = q.ilog(prime);
    (prime.pow(exponent) == q).then_some((prime, exponent as usize))
}

/// The orbits of the residues modulo `modulus` under multiplication by `q`, which is coprime to it.
pub(crate) fn cyclotomic_cosets(q: u32, modulus: usize) -> Vec<Vec<usize>> {
    let mut seen = vec![false; modulus];
    let mut cosets = Vec::new();
    for start in 0..modulus {
        let (mut coset, mut member) = (Vec::new(), start);
        while !std::mem::replace(&mut seen[member], true) {
            coset.push(member);
            member = (member as u64 * u64::from(q) % modulus as u64) as usize;
        }
        if !coset.is_empty() {
            cosets.push(coset);
        }
    }
    cosets
}

/// A divisor of a number: a prime, or a composite that resisted splitting.
pub(crate) struct Divisor {
    pub value: u128,
    pub is_prime: bool,
}

/// Divisors whose product is q^degree - 1, which must fit in 128 bits.
pub(crate) fn split_group_order(q: u32, degree: usize) -> Vec<Divisor> {
    // The values of the cyclotomic polynomials at q come for free, and are far smaller.
    let mut cyclotomic: Vec<(usize, u128)> = Vec::new();
    for d in (1..=degree).filter(|&d| degree.is_multiple_of(d)) {
        let lower = cyclotomic.iter().filter(|(e, _)| d.is_multiple_of(*e));
        let lower: u128 = lower.map(|(_, value)| value).product();
        cyclotomic.push((d, group_order(q, d) / lower));
    }
    let mut divisors = Vec::new();
    for (_, value) in cyclotomic {
        split(value, &mut divisors);
    }
    divisors
}

/// q^degree - 1, right even where q^degree is 2^128.
pub(crate) fn group_order(q: u32, degree: usize) -> u128 {
    u128::from(q).wrapping_pow(degree as u32).wrapping_sub(1)
}

fn split(number: u128, divisors: &mut Vec<Divisor>) {
    if number == 1 {
        return;
    }
    let small = (2..u128::from(TRIAL_DIVISORS).min(number)).find(|&d| number.is_multiple_of(d));
    let is_prime = small.is_none() && passes_miller_rabin(number);
    match small.or_else(|| if is_prime { None } else { pollard_rho(number) }) {
        Some(divisor) => {
            split(divisor, divisors);
            split(number / divisor, divisors);
        }
        None => divisors.push(Divisor {
            value: number,
            is_prime,
        }),
    }
}

/// For a number without small divisors.
fn passes_miller_rabin(number: u128) -> bool {
    if number < u128::from(TRIAL_DIVISORS).pow(2) {
        return true;
    }
    let twos = (number - 1).trailing_zeros();
    let [modulus, minus_one, odd_part, one] =
        [number, number - 1, (number - 1) >> twos, 1].map(BigUint::from);
    (2u32..64).all(|base| {
        let first = BigUint::from(base).modpow(&odd_part, &modulus);
        first == one
            || std::iter::successors(Some(first), |power| Some(power * power % &modulus))
                .take(twos as usize)
                .any(|power| power == minus_one)
    })
}

fn pollard_rho(number: u128) -> Option<u128> {
    let modulus = BigUint::from(number);
    let step = |x: &BigUint| (x * x + 3u32) % &modulus;
    let common = |x: &BigUint| gcd(number, u128::try_from(x).expect("reduced modulo a u128"));
    let (mut slow, mut fast) = (BigUint::from(2u32), BigUint::from(2u32));
    for _ in 0..RHO_ROUNDS {
        let mut product = BigUint::from(1u32);
        for _ in 0..RHO_STEPS_A_ROUND {
            slow = step(&slow);
            fast = step(&step(&fast));
            let next = &product * (&slow + &modulus - &fast) % &modulus;
            if next == BigUint::ZERO {
                break;
            }
            product = next;
        }
        let divisor = common(&product);
        if divisor > 1 {
            return Some(divisor);
        }
    }
    None
}

/// A fixed pseudo-random sequence (SplitMix64), so that searches give the same answer on every run.
#[derive(Default)]
pub(crate) struct Sequence(u64);

impl Sequence {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}
