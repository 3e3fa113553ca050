use crate::{generated, printed, refusal};

fn header_drawing(flags: &str, circuit: &str) -> String {
    let core = generated(&format!("{flags} --only {circuit}"));
    let source = std::fs::read_to_string(core.path().join(format!("demo_{circuit}.v"))).unwrap();
    let paragraphs = source.split("//\n");
    paragraphs
        .filter(|paragraph| paragraph.contains("->["))
        .collect()
}

#[test]
fn small_serial_circuits_are_drawn_in_their_headers() {
    let mut drawings = Vec::new();
    for flags in [
        "--poly x^3+x+1",
        "--poly x^4+x+1 --length 9",
        "--poly 2x^3+x+2 --field 3 --length 13",
    ] {
        for circuit in ["multiplier", "divider", "encoder"] {
            drawings.push(header_drawing(flags, circuit));
        }
        drawings.push(header_drawing(
            &format!("{flags} --decoder table"),
            "decoder",
        ));
    }
    insta::assert_snapshot!(drawings.join("\n"));
    assert_eq!(header_drawing("--poly x^3+x+1 --width 4", "encoder"), "");
    assert_eq!(header_drawing("--poly 0x104C11DB7", "divider"), "");
}

#[test]
fn the_hamming_detector_is_one_inverter_and_an_and_gate() {
    let svg = printed("schematic decoder --poly x^3+x+1");
    let inverted: Vec<&str> = svg
        .split("data-net=\"inverted")
        .skip(1)
        .map(|rest| &rest[..1])
        .collect();
    assert_eq!(inverted, ["1"]);
    assert_eq!(svg.matches("<path").count(), 1);
}

#[test]
fn there_is_an_adder_at_each_tap_and_a_box_for_each_run() {
    let counts = |g: &str| {
        let svg = printed(&format!("schematic divider --poly {g}"));
        (
            svg.matches("r=\"10\"").count(),
            svg.matches(">r</tspan>").count(),
        )
    };
    assert_eq!(counts("x+1"), (1, 1));
    assert_eq!(counts("0xC75"), (6, 11));
    assert_eq!(counts("x^1000+x^500+x+1"), (3, 3));
}

#[test]
fn another_architecture_is_drawn_as_it_is_built() {
    let request = "schematic decoder --bch 63,45 --decoder berlekamp";
    let blocks = printed(request);
    assert!(blocks.contains("berlekamp") && !blocks.contains("Meggitt"));
    assert!(printed(&format!("{request} --view textbook")).contains("Meggitt"));
    assert!(printed(&format!("{request} --view timing")).contains("m_axis_tlast"));
    assert!(refusal("schematic encoder --secded 8 --view textbook").contains("no such picture"));
}

#[test]
fn a_picture_replaces_only_its_own_kind() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my slide.svg");
    let command = format!("schematic encoder --poly 0xB --svg '{}'", path.display());
    printed(&command);
    printed(&command);
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        printed("schematic encoder --poly 0xB")
    );
    std::fs::write(&path, "<svg/>").unwrap();
    refusal(&command);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "<svg/>");
}

#[test]
fn the_datasheet_has_its_parts_and_needs_no_other_file() {
    let core = generated("--poly x^3+x+1");
    let page = std::fs::read_to_string(core.path().join("demo.html")).unwrap();
    for part in [
        "d = 3",
        "1 1 0 1 0 0 0\n0 1 1 0 1 0 0\n1 1 1 0 0 1 0\n1 0 1 0 0 0 1",
        "1 0 0 1 0 1 1\n0 1 0 1 1 1 0\n0 0 1 0 1 1 1",
        "highest power first",
        "one block every 7 clocks: 57.1 Mbit/s",
        "demo_decoder decoder (",
        "--name demo</pre>",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("src=") && !page.contains("url(") && !page.contains("<link"));
}

#[test]
fn the_datasheet_of_a_huge_code_stays_small() {
    let core = generated("--bch 58320,58128 --only multiplier,divider,encoder");
    let size = std::fs::metadata(core.path().join("demo.html"))
        .unwrap()
        .len();
    assert!(size < 200_000, "{size}");
}
