//! Files that earlier releases wrote or read, and damaged ones.

use std::path::{Path, PathBuf};

use circuit_gen::internal::generate::{Core, Suite};
use circuit_gen::internal::manifest::{Manifest, Options, Role, Subject, Width};
use codes_core::{Correction, Vector};
use insta::assert_snapshot;

use crate::Desk;

const MANIFEST: &str = include_str!("../fixtures/manifest-v1/core.json");

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name)
}

#[test]
fn a_version_1_manifest_still_loads() {
    let manifest = Manifest::load(&fixture("manifest-v1")).unwrap();
    let Subject::Block(block_code) = manifest.subject().unwrap() else {
        panic!("the fixture holds a block code");
    };
    assert_eq!(block_code.correction, Correction::Errors(2));
    assert_eq!(
        block_code.encode(&Vector::from_limbs(5, &[1])).limbs(),
        [0x5125]
    );
    assert_eq!(manifest.options.width, Width::Symbols(4));
    assert_eq!(manifest.module(Role::Decoder).unwrap().name, "qr_decoder");
}

#[test]
fn a_version_1_suite_still_loads() {
    let suite = Suite::load(&fixture("suite-v1.toml")).unwrap();
    assert_eq!(suite.out, fixture("cores"));
    let line = |core: &circuit_gen::internal::generate::SuiteCore| {
        let checks = &core.checks;
        let checks = format!(
            "seed: {:?}, exhaustive: {}, effort: {:?}, vectors: {:?}, timeout: {:?}",
            checks.seed, checks.exhaustive, checks.effort, checks.vectors, checks.timeout
        );
        let checks = checks.replace(env!("CARGO_MANIFEST_DIR"), "");
        format!(
            "{}\n    optional: {}, {checks}\n",
            core.build().unwrap().manifest.command,
            core.optional
        )
    };
    assert_snapshot!(suite.cores.iter().map(line).collect::<String>());
}

/// What a subject does, in a form that can be compared.
fn behaviour(subject: &Subject, options: &Options) -> String {
    let code = match subject {
        Subject::Polynomial(g) => format!("{g} over {}", g.field()),
        Subject::Crc(crc) => format!("{:?} {}", crc.name(), crc.checksum(b"123456789")),
        Subject::Block(block_code) => {
            let rows = block_code.code.generator_matrix().rows().to_vec();
            let sent: Vec<String> = rows
                .iter()
                .map(|row| block_code.send(row).to_string())
                .collect();
            format!("{sent:?} {:?}", block_code.correction)
        }
    };
    format!("{code} {options:?}")
}

#[test]
fn a_manifest_leads_back_to_its_code() {
    let requests = [
        "--poly x^4+x --only multiplier",
        "--poly 2x^2+x+1 --field 5 --only encoder",
        "--bch 13,5 --field-poly 0x19 --extended --xor-mask 0x3 --only encoder --width full",
        "--code ccsds-rs --only encoder",
        "--code gsm-fire --only encoder",
        "--parity-check [01110;10101]",
        "--hamming 2 --field 4 --only encoder",
        "--reed-muller 1,3",
        "--repetition 3",
        "--secded 8 --correct 0",
        "--code isbn10 --only encoder",
        "--crc crc32",
    ];
    for request in requests {
        let (desk, core) = (Desk::new(), Core::from_args(request.split(' ')).unwrap());
        core.write(&desk.path("core")).unwrap();
        let manifest = Manifest::load(&desk.path("core")).unwrap();
        let restored = behaviour(&manifest.subject().unwrap(), &manifest.options);
        assert_eq!(
            restored,
            behaviour(&core.subject, &core.options),
            "{request}"
        );
    }
}

#[test]
fn a_damaged_or_newer_manifest_is_refused() {
    let changed = |old: &str, new: &str| {
        assert!(MANIFEST.contains(old), "{old}");
        MANIFEST.replacen(old, new, 1)
    };
    let cases = [
        (String::new(), "is damaged"),
        (MANIFEST[..MANIFEST.len() / 2].to_owned(), "is damaged"),
        (
            changed("\"format_version\": 1", "\"format_version\": 2"),
            "format version 2",
        ),
        (
            changed("\"options\"", "\"choices\""),
            "missing field `options`",
        ),
        (changed("\"length\": 15", "\"length\": 14"), "is damaged"),
        (changed("\"errors\": 2", "\"errors\": 9"), "distance"),
        (changed("\"width\": 4", "\"width\": 0"), "cannot be empty"),
        (
            changed("\"wire_basis\": null", "\"wire_basis\": [0]"),
            "not a basis",
        ),
        (
            changed("\"qr_encoder.v\"", "\"../qr_encoder.v\""),
            "not a file of a core",
        ),
        (changed("\"qr_encoder\"", "\"qr encoder\""), "not valid"),
    ];
    let desk = Desk::new();
    let refusal = || {
        Manifest::load(&desk.path("."))
            .and_then(|manifest| manifest.subject())
            .err()
            .unwrap()
    };
    assert!(refusal().to_string().contains("no core.json"));
    for (contents, cause) in cases {
        desk.write("core.json", contents);
        let error = refusal();
        assert!(
            error.to_string().contains(cause) && error.help().is_some(),
            "{error}"
        );
    }
}
