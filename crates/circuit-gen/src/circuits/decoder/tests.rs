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

fn decoder(flags: &str) -> Core {
    Core::from_args(flags.split(' ').chain(["--only", "decoder"])).unwrap()
}

#[test]
fn a_sink_that_never_stalls_leaves_no_enable() {
    for code in [
        "--poly 0xB",
        "--poly 0xC75",
        "--bch 63,39",
        "--rs 15,9",
        "--bch 15,7 --correct 0",
    ] {
        let has_enable = |interface: &str| {
            let core = decoder(&format!("{code} --interface {interface}"));
            let circuit = &core.circuits[0].1;
            let mut modules = [&circuit.top].into_iter().chain(&circuit.submodules);
            modules.any(|module| {
                ["advance", "stalled", "held_data"]
                    .iter()
                    .any(|name| module.uses().contains(name))
            })
        };
        assert!(has_enable("stream") && !has_enable("valid"), "{code}");
    }
}

#[test]
fn the_goal_moves_the_latency() {
    let latency = |goal: &str| {
        let flags = format!("--bch 1023,983 --width 4 --decoder berlekamp --optimize {goal}");
        decoder(&flags).circuits[0].1.latency
    };
    assert!(latency("latency") < latency("area") && latency("area") < latency("speed"));
}

#[test]
fn blocks_of_any_length_need_an_algebraic_decoder_and_a_ready() {
    for (flags, help) in [
        ("--poly 0xC75", "leave out --variable-length"),
        ("--bch 15,7 --decoder table", "leave out --decoder"),
        ("--bch 15,7 --interface valid", "use --interface stream"),
    ] {
        let refusal = architecture(&format!("{flags} --variable-length")).unwrap_err();
        assert!(refusal.help().unwrap().starts_with(help), "{flags}");
    }
    assert_eq!(
        architecture("--poly 0xB --variable-length").unwrap(),
        Architecture::Direct
    );
}
