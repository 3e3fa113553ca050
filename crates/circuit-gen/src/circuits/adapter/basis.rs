//! Changes the basis in which symbols are written.

use codes_core::Symbol;

use crate::logic::xor::LinearMap;
use crate::rtl::spell;

/// The images of the bits under the inverse of the map whose images are given.
pub fn inverse(images: &[Symbol]) -> Vec<Symbol> {
    let image = |symbol: Symbol| {
        let set = (0..images.len()).filter(|bit| symbol >> bit & 1 == 1);
        set.fold(0, |sum, bit| sum ^ images[bit])
    };
    let source = |bit: usize| {
        (0..=Symbol::MAX)
            .find(|&symbol| image(symbol) == 1 << bit)
            .expect("a basis spans the field")
    };
    (0..images.len()).map(source).collect()
}

/// Declares `name` as the `lanes` symbols of `source`, with bit i of each turned into `images[i]`.
pub fn convert(
    name: &str,
    source: &str,
    lanes: usize,
    images: &[Symbol],
    lut_inputs: usize,
) -> String {
    let bits = images.len();
    let image = |input: usize| {
        let set = (0..bits).filter(move |bit| images[input % bits] >> bit & 1 == 1);
        set.map(move |bit| input - input % bits + bit)
    };
    let inputs = spell::signal_bits(source, lanes * bits);
    LinearMap::from_images(lanes * bits, lanes * bits, image).declare(name, &inputs, lut_inputs)
}
