use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::network::{Network, Tree};
use super::{Goal, LinearMap};

fn random_map(inputs: usize, outputs: usize, density: f64, seed: u64) -> LinearMap {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut row = |_| {
        (0..inputs)
            .filter(|_| random.random_bool(density))
            .collect()
    };
    LinearMap {
        inputs,
        rows: (0..outputs).map(&mut row).collect(),
    }
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("a{index}")).collect()
}

/// The LUT count and the depth. Panics on a LUT with too many inputs.
fn size(network: &Network, lut_inputs: usize) -> (usize, u32) {
    fn walk(tree: &Tree, levels: &[u32], lut_inputs: usize, luts: &mut usize) -> u32 {
        match tree {
            Tree::Signal(signal) => levels[*signal],
            Tree::Sum(parts) => {
                assert!(parts.len() <= lut_inputs);
                *luts += usize::from(parts.len() > 1);
                let below = parts.iter().map(|p| walk(p, levels, lut_inputs, luts));
                below.max().unwrap_or(0) + u32::from(parts.len() > 1)
            }
        }
    }
    let mut levels = vec![0; network.inputs];
    for term in &network.terms {
        assert!((2..=lut_inputs).contains(&term.len()));
        levels.push(term.iter().map(|&signal| levels[signal] + 1).max().unwrap());
    }
    let mut luts = network.terms.len();
    let outputs = network.outputs.iter();
    let depth = outputs.map(|tree| walk(tree, &levels, lut_inputs, &mut luts));
    let depth = depth.max().unwrap_or(0);
    (luts, depth)
}

fn unshared_luts(map: &LinearMap, lut_inputs: usize) -> usize {
    let luts = |row: &Vec<usize>| row.len().saturating_sub(1).div_ceil(lut_inputs - 1);
    map.rows.iter().map(luts).sum()
}

#[test]
fn networks_are_no_larger_and_no_deeper_than_separate_trees() {
    for seed in 0..120 {
        let lut_inputs = [4, 6][seed % 2];
        let (inputs, outputs) = (1 + seed * 7 % 41, 1 + seed * 13 % 70);
        let map = random_map(inputs, outputs, [0.1, 0.5, 0.9][seed % 3], seed as u64);
        let goal = match inputs * outputs < 150 {
            true => Goal::thorough(lut_inputs),
            false => Goal::quick(lut_inputs),
        };
        let (luts, depth) = size(&map.optimise(&goal), lut_inputs);
        let widest = map.rows.iter().map(Vec::len).max().unwrap();
        assert!(luts <= unshared_luts(&map, lut_inputs), "seed {seed}");
        assert!(
            depth == 0 || lut_inputs.pow(depth - 1) < widest,
            "seed {seed}"
        );
    }
}

#[test]
fn sharing_saves_a_quarter_of_a_dense_map_the_same_way_each_time() {
    let map = random_map(64, 32, 0.5, 1);
    let (luts, _) = size(&map.optimise(&Goal::quick(4)), 4);
    assert!(4 * luts < 3 * unshared_luts(&map, 4), "{luts} LUTs");
    assert_eq!(
        map.declare("y", &names(64), 4),
        map.declare("y", &names(64), 4)
    );
}

#[test]
fn small_maps_print_plainly() {
    let map = LinearMap {
        inputs: 3,
        rows: vec![vec![0, 2], vec![], vec![0, 1, 2], vec![1]],
    };
    let expected = "wire [3:0] y;
assign y[0] = a0 ^ a2;
assign y[1] = 1'b0;
assign y[2] = a0 ^ a1 ^ a2;
assign y[3] = a1;";
    assert_eq!(map.declare("y", &names(3), 4), expected);
}

#[test]
fn reserved_inputs_stay_free() {
    let map = random_map(20, 9, 0.5, 2);
    let network = map.optimise(&Goal::quick(4).reserving(2, 0..9));
    let leaves_room = |tree: &Tree| matches!(tree, Tree::Sum(parts) if parts.len() <= 2);
    assert!(network.outputs.iter().all(leaves_room));
}

#[test]
fn the_check_finds_a_wrong_entry_in_any_column() {
    let map = random_map(300, 4, 0.3, 3);
    let network = map.optimise(&Goal::quick(4));
    for input in [0, 127, 128, 299] {
        let mut other = map.clone();
        other.rows[2].push(input);
        assert!(!network.computes(&other));
    }
}

#[test]
fn blocks_leave_the_reserved_inputs_free_and_share_more_than_the_general_search() {
    let (mut in_blocks, mut in_general) = (0, 0);
    for seed in 0..40 {
        let (lut_inputs, block) = ([4, 6][seed % 2], 2 + seed % 9);
        let mut map = random_map(block, 3 * block, 0.5, seed as u64);
        map.inputs *= 3;
        for (index, row) in map.rows.iter_mut().enumerate() {
            row.iter_mut()
                .for_each(|input| *input += index / block * block);
        }
        let goal = Goal::quick(lut_inputs).reserving(2, 0..3 * block);
        let network = super::blocks::network(&map, block, &goal);
        assert!(network.computes(&map), "seed {seed}");
        let has_room =
            |tree: &Tree| matches!(tree, Tree::Sum(parts) if parts.len() + 2 <= lut_inputs);
        assert!(network.outputs.iter().all(has_room), "seed {seed}");
        in_blocks += size(&network, lut_inputs).0;
        in_general += size(&map.optimise(&goal), lut_inputs).0;
    }
    assert!(in_blocks < in_general, "{in_blocks} against {in_general}");
}
