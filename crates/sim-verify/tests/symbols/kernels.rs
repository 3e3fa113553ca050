//! The BCH kernels in the shell's other forms. `testbenches/regress/kernels.toml` sweeps them.

use crate::support::Place;

#[test]
fn a_short_block_is_decoded_as_by_the_shortened_code() {
    let flags = "--bch 15,7 --extended --variable-length --decoder berlekamp --only decoder";
    let place = Place::with_core(flags);
    place.run(&[]).ended(0).says("every change of length");
    place.edit("my core/dut_decoder.v", "too_short || ", "");
    place.run(&[]).ended(1).says("m_failed differs");
}
