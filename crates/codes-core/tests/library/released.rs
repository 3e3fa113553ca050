//! Every public item of the first release, with the signature that it had. The compiler does the
//! checking: a line that needs an edit here needs one in users' programs too.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

use codes_core::{
    BigUint, Code, Correction, CosetTable, Crc, CyclicCodes, Decoded, Decoder, Distance, Error,
    Field, Matrix, Poly, Symbol, Vector, limits,
};

type Result<T> = std::result::Result<T, Error>;

/// `Type: Traits { function: signature; ... }`.
macro_rules! released {
    ($($owner:ident: [$($traits:tt)*] { $($function:ident: $signature:ty;)* })*) => {$(
        const _: fn() = || {
            fn has<T: Send + Sync + 'static + $($traits)*>() {}
            has::<$owner>();
            $(let _: $signature = $owner::$function;)*
        };
    )*};
}

released! {
    Error: [Clone + Eq + std::error::Error] {
        help: fn(&Error) -> Option<String>;
        span: fn(&Error) -> Option<Range<usize>>;
    }
    Field: [Clone + Eq + Debug + Display] {
        binary: fn() -> Field;
        new: fn(u32) -> Result<Field>;
        with_polynomial: fn(u32, &Poly) -> Result<Field>;
        order: fn(&Field) -> u32;
        characteristic: fn(&Field) -> u32;
        degree: fn(&Field) -> usize;
        symbol_bits: fn(&Field) -> usize;
        is_binary: fn(&Field) -> bool;
        polynomial: fn(&Field) -> Option<Poly>;
        add: fn(&Field, u16, u16) -> u16;
        neg: fn(&Field, Symbol) -> Symbol;
        sub: fn(&Field, Symbol, Symbol) -> Symbol;
        mul: fn(&Field, Symbol, Symbol) -> Symbol;
        inv: fn(&Field, Symbol) -> Symbol;
        pow: fn(&Field, Symbol, i64) -> Symbol;
        alpha_pow: fn(&Field, i64) -> Symbol;
        log: fn(&Field, Symbol) -> Option<usize>;
    }
    Vector: [Clone + Eq + Hash + Debug + Display] {
        zeros: fn(&Field, usize) -> Vector;
        unit: fn(&Field, usize, usize) -> Vector;
        from_symbols: fn(&Field, &[Symbol]) -> Result<Vector>;
        from_limbs: fn(usize, &[u64]) -> Vector;
        limbs: fn(&Vector) -> &[u64];
        field: fn(&Vector) -> &Field;
        len: fn(&Vector) -> usize;
        is_empty: fn(&Vector) -> bool;
        get: fn(&Vector, usize) -> Symbol;
        set: fn(&mut Vector, usize, Symbol);
        weight: fn(&Vector) -> usize;
        is_zero: fn(&Vector) -> bool;
        add_scaled: fn(&mut Vector, &Vector, Symbol);
        slice: fn(&Vector, Range<usize>) -> Vector;
        concat: fn(&Vector, &Vector) -> Vector;
        dot: fn(&Vector, &Vector) -> Symbol;
    }
    Poly: [Clone + Eq + Hash + Debug + Display] {
        zero: fn(&Field) -> Poly;
        one: fn(&Field) -> Poly;
        monomial: fn(&Field, usize) -> Poly;
        from_vector: fn(Vector) -> Poly;
        from_bits: fn(u64) -> Poly;
        parse: fn(&str, &Field) -> Result<Poly>;
        to_vector: fn(&Poly, usize) -> Vector;
        field: fn(&Poly) -> &Field;
        degree: fn(&Poly) -> Option<usize>;
        is_zero: fn(&Poly) -> bool;
        coefficient: fn(&Poly, usize) -> Symbol;
        evaluate: fn(&Poly, Symbol) -> Symbol;
        monic: fn(&Poly) -> Poly;
        reciprocal: fn(&Poly) -> Poly;
        div_rem: fn(&Poly, &Poly) -> (Poly, Poly);
        gcd: fn(&Poly, &Poly) -> Poly;
        x_pow_mod: fn(&Poly, i64) -> Poly;
        to_hex: fn(&Poly) -> String;
        factors: fn(&Poly) -> Vec<(Poly, usize)>;
        is_irreducible: fn(&Poly) -> bool;
        is_primitive: fn(&Poly) -> bool;
        period: fn(&Poly) -> Option<u128>;
        period_within: fn(&Poly, usize) -> Option<usize>;
    }
    Matrix: [Clone + Eq + Debug + Display] {
        from_rows: fn(&Field, Vec<Vector>) -> Result<Matrix>;
        field: fn(&Matrix) -> &Field;
        rows: fn(&Matrix) -> &[Vector];
        columns: fn(&Matrix) -> usize;
        get: fn(&Matrix, usize, usize) -> Symbol;
        transpose: fn(&Matrix) -> Matrix;
        rank: fn(&Matrix) -> usize;
        first_dependent_row: fn(&Matrix) -> Option<usize>;
        reduced: fn(&Matrix) -> (Matrix, Vec<usize>);
        null_space: fn(&Matrix) -> Matrix;
    }
    Code: [Clone + Debug] {
        from_polynomial: fn(Poly, Option<usize>) -> Result<Code>;
        from_generator: fn(Matrix) -> Result<Code>;
        from_parity_check: fn(Matrix) -> Result<Code>;
        bch: fn(usize, usize, Option<&Field>) -> Result<Code>;
        reed_solomon: fn(usize, usize, &Field, usize, usize) -> Result<Code>;
        hamming: fn(usize, &Field) -> Result<Code>;
        reed_muller: fn(usize, usize) -> Result<Code>;
        repetition: fn(usize, &Field) -> Result<Code>;
        secded: fn(usize) -> Result<Code>;
        isbn10: fn() -> Result<Code>;
        extended: fn(Code) -> Result<Code>;
        dual: fn(&Code) -> Result<Code>;
        n: fn(&Code) -> usize;
        k: fn(&Code) -> usize;
        rate: fn(&Code) -> f64;
        field: fn(&Code) -> &Field;
        generator_polynomial: fn(&Code) -> Option<&Poly>;
        cyclic_generator: fn(&Code) -> Option<Poly>;
        check_polynomial: fn(&Code) -> Option<Poly>;
        is_extended: fn(&Code) -> bool;
        inner: fn(&Code) -> &Code;
        reed_solomon_roots: fn(&Code) -> Option<(usize, usize)>;
        generator_matrix: fn(&Code) -> Matrix;
        parity_check_matrix: fn(&Code) -> Matrix;
        shifted_generator_matrix: fn(&Code) -> Option<Matrix>;
        shifted_parity_check_matrix: fn(&Code) -> Option<Matrix>;
        systematic_form: fn(&Code) -> (Matrix, Vec<usize>);
        encode: fn(&Code, &Vector) -> Vector;
        encode_non_systematic: fn(&Code, &Vector) -> Option<Vector>;
        message_of: fn(&Code, &Vector) -> Vector;
        syndrome: fn(&Code, &Vector) -> Vector;
        distance: fn(&Code) -> Distance;
        corrects: fn(&Code) -> usize;
        weights: fn(&Code) -> Option<Vec<BigUint>>;
        bch_bound: fn(&Code) -> Option<usize>;
        burst_capability: fn(&Code) -> usize;
    }
    CyclicCodes: [Clone + Debug] {
        new: fn(usize, &Field) -> Result<CyclicCodes>;
        factors: fn(&CyclicCodes) -> &[(Poly, usize)];
        count: fn(&CyclicCodes) -> BigUint;
    }
    Distance: [Copy + Eq + Debug] {}
    Correction: [Copy + Eq + Debug] {
        Errors: fn(usize) -> Correction;
        Burst: fn(usize) -> Correction;
    }
    Decoded: [Clone + Eq + Debug] {}
    Decoder: [Debug] {
        new: fn(&Code, Correction) -> Result<Decoder>;
        complete: fn(&Code) -> Result<Decoder>;
        decode: fn(&Decoder, &Vector) -> Option<Decoded>;
        decode_with_erasures: fn(&Decoder, &Vector, &[usize]) -> Option<Decoded>;
    }
    CosetTable: [Clone + Debug] {
        new: fn(&Code) -> Result<CosetTable>;
        leader: fn(&CosetTable, &Vector) -> Vector;
        is_tied: fn(&CosetTable, &Vector) -> bool;
    }
    Crc: [Clone + Eq + Debug] {
        new: fn(usize, u128, u128, bool, bool, u128) -> Result<Crc>;
        by_name: fn(&str) -> Option<Crc>;
        name: fn(&Crc) -> Option<&'static str>;
        width: fn(&Crc) -> usize;
        poly: fn(&Crc) -> u128;
        init: fn(&Crc) -> u128;
        refin: fn(&Crc) -> bool;
        refout: fn(&Crc) -> bool;
        xorout: fn(&Crc) -> u128;
        generator: fn(&Crc) -> Poly;
        checksum: fn(&Crc, &[u8]) -> u128;
        checksum_bits: fn(&Crc, Vec<bool>) -> u128;
        residue: fn(&Crc) -> u128;
    }
}

/// Operators, and functions whose results have no name.
const _: fn(&Vector, &Poly, &Matrix, &Code, &CyclicCodes, &CosetTable) =
    |vector, poly, matrix, code, cyclic, table| {
        fn yields<T>(_: impl Iterator<Item = T>) {}
        fn counts<T>(_: impl ExactSizeIterator<Item = T>) {}

        let _: [Vector; 2] = [vector + vector, vector - &vector.clone()];
        let _: [Vector; 2] = [vector * matrix, matrix * vector];
        let _: [Poly; 4] = [poly + poly, poly - &poly.clone(), poly * poly, poly % poly];
        let _: Matrix = matrix * matrix;
        let symbols = vector.iter();
        counts::<Symbol>(symbols.clone().rev());
        yields::<usize>(vector.support());
        yields::<Vector>(code.codewords());
        yields::<(usize, usize)>(code.distance().choices());
        yields::<Code>(cyclic.iter());
        counts::<Vector>(table.leaders());
        table.standard_array().for_each(yields::<Vector>);
        Crc::catalogue()
            .flat_map(|crc: Crc| crc.aliases())
            .for_each(drop::<&'static str>);
    };

type Fields = (usize, bool, Vector, usize, usize);

/// Public fields, and a `match` that has no arm for new variants.
const _: fn(Distance, Decoded, Correction) -> Fields = |distance, decoded, correction| {
    let (Correction::Errors(most) | Correction::Burst(most)) = correction;
    (
        distance.value,
        distance.exact,
        decoded.codeword,
        decoded.errors,
        most,
    )
};

const _: Field = Field::binary();

/// A limit may grow, and never shrinks.
const _: () = {
    assert!(limits::MAX_FIELD_ORDER >= 65_536_u32);
    assert!(limits::MAX_LENGTH >= 65_535_usize);
    assert!(limits::MAX_DEGREE >= 4096_usize);
    assert!(limits::MAX_BINARY_MATRIX_LENGTH >= 16_384_usize);
    assert!(limits::MAX_NONBINARY_MATRIX_LENGTH >= 2048_usize);
    assert!(limits::MAX_COSETS >= 1_usize << 20);
    assert!(limits::MAX_REED_MULLER_VARIABLES >= 12_usize);
};
