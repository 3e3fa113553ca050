//! The choice of solvers, and the refusals. What the decoders do is checked by `sim-verify`.

use codes_core::Field;

use super::folding::Folding;
use super::plan::Plan;
use crate::circuits::core::Core;
use crate::format::options::Optimize;
use crate::logic::field::Arithmetic;

/// A code of `length` symbols with `checks` of them checks, on a bus of `width`.
fn plan(order: u32, (length, checks): (usize, usize), width: usize, words: usize) -> Plan {
    let field = Field::new(order).unwrap();
    let options = Core::from_args(["--poly", "0xB", "--only", "divider"])
        .unwrap()
        .options;
    let (units, lanes) = if words > 1 { (width, 1) } else { (1, width) };
    Plan {
        gf: Arithmetic::new(&field, &options).unwrap(),
        syndromes: checks,
        corrects: checks / 2,
        erasures: false,
        lanes,
        beats: length.div_ceil(lanes),
        padding: length.next_multiple_of(lanes) - length,
        units,
        depth: words / units,
        optimize: Optimize::Area,
        lut_inputs: 4,
        first_root: 0,
        step: 2,
    }
}

/// Solvers, and clocks a pass.
fn chosen(plan: &Plan) -> (usize, usize) {
    let folding = Folding::choose(plan).unwrap();
    (folding.solvers, folding.fold)
}

#[test]
fn the_solver_unfolds_and_is_then_replicated_as_the_bus_widens() {
    let kp4 = |width| chosen(&plan(1024, (544, 30), width, 1));
    assert_eq!([1, 8, 16, 64].map(kp4), [(1, 15), (1, 2), (1, 1), (7, 2)]);
}

#[test]
fn interleaved_words_share_solvers() {
    assert_eq!(chosen(&plan(256, (255, 32), 1, 5)), (1, 7));
    assert_eq!(chosen(&plan(256, (255, 16), 16, 16)), (4, 3));
}

#[test]
fn latency_unfolds_the_solver_and_speed_stages_it() {
    let tuned = |optimize, width| Plan {
        optimize,
        ..plan(256, (204, 16), width, 1)
    };
    assert_eq!(chosen(&tuned(Optimize::Area, 1)), (1, 12));
    assert_eq!(chosen(&tuned(Optimize::Latency, 1)), (1, 2));
    assert!(!Folding::choose(&tuned(Optimize::Area, 6)).unwrap().staged);
    assert!(Folding::choose(&tuned(Optimize::Speed, 6)).unwrap().staged);
}

#[test]
fn refusals_name_a_width_that_works() {
    for (flags, way_out) in [
        ("--rs 12,8 --field 13 --width 2", "leave out --width"),
        ("--rs 1023,511 --width 64", "use --width 20"),
        ("--rs 3,1 --interleave 8 --width 2", "use --width 8"),
    ] {
        let Err(error) = Core::from_args(flags.split(' ').chain(["--only", "decoder"])) else {
            panic!("{flags} was accepted");
        };
        assert!(error.help().unwrap().starts_with(way_out), "{error:?}");
    }
}
