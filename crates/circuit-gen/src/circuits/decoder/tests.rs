//! The choice of architecture. What the architectures do is checked in simulation, by `sim-verify`.

use crate::circuits::core::Core;
use crate::format::error::Result;
use crate::format::options::{Architecture, Role};

fn architecture(flags: &str) -> Result<Architecture> {
    let core = Core::from_args(flags.split(' ').chain(["--only", "decoder"]))?;
    let module = core.manifest.module(Role::Decoder).unwrap();
    Ok(module.decoder.as_ref().unwrap().architecture)
}

#[test]
fn auto_follows_the_structure_of_the_code() {
    for (flags, expected) in [
        ("--poly 0xB", Architecture::Table),
        ("--poly 0xC75", Architecture::Trapping),
        (
            "--poly 0xC75 --extended --width full",
            Architecture::Syndrome,
        ),
        (
            "--poly 0x10004820009 --length 224 --burst 12",
            Architecture::Trapping,
        ),
        ("--bch 255,239", Architecture::Direct),
        ("--bch 255,223", Architecture::Berlekamp),
    ] {
        assert_eq!(architecture(flags).unwrap(), expected, "{flags}");
    }
}

#[test]
fn a_bch_code_is_recognised_on_every_primitive_polynomial() {
    for field in [0x25, 0x29, 0x2F, 0x37, 0x3B, 0x3D] {
        let roots = codes_core::Poly::from_bits(field);
        let roots = codes_core::Field::with_polynomial(32, &roots).unwrap();
        let code = codes_core::Code::bch(31, 11, Some(&roots)).unwrap();
        let flags = format!(
            "--poly {} --decoder berlekamp",
            code.generator_polynomial().unwrap().to_hex()
        );
        assert_eq!(
            architecture(&flags).unwrap(),
            Architecture::Berlekamp,
            "{flags}"
        );
    }
}

#[test]
fn every_way_out_of_a_refusal_works() {
    let refusal = architecture("--bch 63,45 --decoder table --width 32").unwrap_err();
    assert_eq!(
        refusal.help().unwrap(),
        "use --decoder direct or --width 4 or --correct 2, or leave the decoder out with --only encoder"
    );
    for flags in [
        "--decoder direct --width 32",
        "--decoder table --width 4",
        "--decoder table --width 32 --correct 2",
    ] {
        architecture(&format!("--bch 63,45 {flags}")).unwrap();
    }
}
