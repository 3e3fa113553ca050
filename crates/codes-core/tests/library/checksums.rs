//! The CRC model against the `crc` crate and the catalogue's values.

use codes_core::Crc;

use crate::support::{Dice, poly};

fn by_crc_crate(model: &Crc, bytes: &[u8]) -> u128 {
    let algorithm = Box::leak(Box::new(crc::Algorithm {
        width: model.width() as u8,
        poly: model.poly(),
        init: model.init(),
        refin: model.refin(),
        refout: model.refout(),
        xorout: model.xorout(),
        check: 0,
        residue: 0,
    }));
    crc::Crc::<u128>::new(algorithm).checksum(bytes)
}

#[test]
fn agrees_with_the_crc_crate() {
    let mut dice = Dice::new(1);
    let custom = (1..=128).map(|width: usize| {
        let value = |seed: u128| seed.wrapping_mul(u128::MAX / 1_000_003) >> (128 - width);
        let (refin, refout) = (width & 1 == 0, width & 2 == 0);
        Crc::new(
            width,
            value(654_321) | 1,
            value(7_777),
            refin,
            refout,
            value(99_999),
        )
        .unwrap()
    });
    for model in Crc::catalogue().chain(custom) {
        for length in [0, 1, 17, 300] {
            let bytes: Vec<u8> = (0..length).map(|_| dice.below(256) as u8).collect();
            assert_eq!(model.checksum(&bytes), by_crc_crate(&model, &bytes));
            let place = |bit| if model.refin() { bit } else { 7 - bit };
            let bits =
                (bytes.iter()).flat_map(|byte| (0..8).map(move |i| byte >> place(i) & 1 == 1));
            assert_eq!(model.checksum_bits(bits), model.checksum(&bytes));
        }
    }
}

#[test]
fn a_frame_with_its_crc_leaves_the_residue() {
    for model in Crc::catalogue() {
        let (frame, width) = ([true, false, false, true, true], model.width());
        let checksum = model.checksum_bits(frame);
        let place = |bit| if model.refout() { bit } else { width - 1 - bit };
        let trailer = (0..width).map(|bit| checksum >> place(bit) & 1 == 1);
        let result = model.checksum_bits(frame.into_iter().chain(trailer));
        assert_eq!(result ^ model.xorout(), model.residue(), "{model:?}");
    }
}

#[test]
fn every_name_and_alias_finds_its_own_algorithm() {
    for model in Crc::catalogue() {
        for name in model.aliases().chain(model.name()) {
            assert_eq!(Crc::by_name(name).as_ref(), Some(&model), "{name}");
        }
    }
    let name = |alias| Crc::by_name(alias).and_then(|model| model.name());
    assert_eq!(name("crc-32c"), Some("CRC-32/ISCSI"));
    assert_eq!(name("Crc16_CCITT_False"), Some("CRC-16/IBM-3740"));
    assert_eq!((name("crc-33"), name("")), (None, None));
    let crc32 = Crc::by_name("CRC32").unwrap();
    assert_eq!(crc32.generator(), poly("0x104C11DB7"));
}

#[test]
fn other_notations_of_the_polynomial_are_explained() {
    for poly in [0x1_04C1_1DB7, 0xEDB8_8320] {
        let error = Crc::new(32, poly, 0, true, true, 0).unwrap_err();
        assert!(error.help().unwrap().contains("0x4C11DB7"));
    }
    assert!(Crc::new(0, 1, 0, true, true, 0).is_err());
    assert!(Crc::new(129, 1, 0, true, true, 0).is_err());
    assert!(Crc::new(8, 7, 0x100, true, true, 0).is_err());
}
