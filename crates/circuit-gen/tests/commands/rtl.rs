//! A few small modules in full, so that a change to the Verilog shows in review.

use circuit_gen::internal::generate::Core;
use insta::assert_snapshot;

#[test]
fn small_modules() {
    let modules = [
        ("hamming_divider", "--poly 0xB --only divider"),
        ("hamming_encoder", "--poly 0xB --only encoder"),
        (
            "hamming_decoder",
            "--poly 0xB --only decoder --decoder table",
        ),
        (
            "ternary_multiplier",
            "--poly 2x^2+x+1 --field 3 --only multiplier",
        ),
        ("secded_decoder", "--secded 4 --only decoder"),
        ("crc8", "--crc CRC-8/SMBUS"),
    ];
    for (name, flags) in modules {
        let core = Core::from_args(flags.split(' ').chain(["--name", "small"])).unwrap();
        let sources: Vec<String> = core.rtl().into_iter().map(|(_, source)| source).collect();
        assert_snapshot!(name, sources.join("\n"));
    }
}
