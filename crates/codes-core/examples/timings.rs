//! Times three jobs on one core and prints the medians as JSON. Build it with `--release`.

use std::hint::black_box;
use std::time::Instant;

use codes_core::{BigUint, Code, Correction, Decoder, Error, Field, Poly, Vector};

const RUNS: usize = 5;
const WORDS: usize = 1 << 16;

fn median_seconds(mut job: impl FnMut() -> Result<(), Error>) -> Result<f64, Error> {
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        job()?;
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    Ok(times[RUNS / 2])
}

/// Codewords, each with a received word that has two errors.
fn noisy_words(code: &Code) -> Vec<(Vector, Vector)> {
    let n = code.n();
    let pair = |index: usize| {
        let bits = (index as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let codeword = code.encode(&Vector::from_limbs(code.k(), &[bits; 4]));
        let mut received = codeword.clone();
        for position in [index % n, (index + 1 + index / n % (n - 1)) % n] {
            received.set(position, 1 - received.get(position));
        }
        (codeword, received)
    };
    (0..WORDS).map(pair).collect()
}

fn main() -> Result<(), Error> {
    // A code keeps what it has computed, so each run builds a new one.
    let weights = median_seconds(|| {
        let weights = Code::bch(63, 36, None)?.weights().unwrap_or_default();
        assert_eq!(weights.iter().sum::<BigUint>(), BigUint::from(1u64 << 36));
        Ok(())
    })?;
    let factoring = median_seconds(|| {
        let factors = Poly::parse(black_box("x^1023 + 1"), &Field::binary())?.factors();
        assert_eq!(factors.len(), 107);
        Ok(())
    })?;
    let code = Code::bch(255, 239, None)?;
    let decoder = Decoder::new(&code, Correction::Errors(2))?;
    let words = noisy_words(&code);
    let decoding = median_seconds(|| {
        for (codeword, received) in &words {
            let decoded = decoder.decode(black_box(received));
            assert!(decoded.is_some_and(|decoded| decoded.codeword == *codeword));
        }
        Ok(())
    })?;
    println!("{{");
    println!("  \"weights_bch_63_36_seconds\": {weights:.6},");
    println!("  \"factor_x1023_seconds\": {factoring:.6},");
    let rate = WORDS as f64 / decoding;
    println!("  \"decode_bch_255_239_words_per_second\": {rate:.0}");
    println!("}}");
    Ok(())
}
