//! Reshaping linear maps: products, a basis that empties a feedback loop, and cuts for registers.

use codes_core::{Field, Vector};

use super::LinearMap;

/// Another way of writing a state.
pub struct Basis {
    /// From the plain state to the new one.
    pub entry: LinearMap,
    /// And back.
    pub exit: LinearMap,
}

impl Basis {
    /// What `map`, of the plain state onto itself, does to the new one.
    pub fn express(&self, map: &LinearMap) -> LinearMap {
        self.exit.then(map).then(&self.entry)
    }
}

impl LinearMap {
    /// The outputs that are set when input `i` is `input(i)`.
    pub fn apply(&self, input: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        let is_set = move |row: &[usize]| row.iter().filter(|&&bit| input(bit)).count() % 2 == 1;
        (0..self.rows.len()).filter(move |&output| is_set(&self.rows[output]))
    }

    /// This map, and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        let product = |row: &Vec<usize>| {
            let mut odd = vec![false; self.inputs];
            for &input in row.iter().flat_map(|&middle| &self.rows[middle]) {
                odd[input] ^= true;
            }
            (0..self.inputs).filter(|&input| odd[input]).collect()
        };
        Self {
            inputs: self.inputs,
            rows: next.rows.iter().map(product).collect(),
        }
    }

    /// A basis in which this map of a state onto itself is a
    /// shift register with feedback. Each of its vectors is the image of the one before; where
    /// such a chain closes early another starts, which adds one input to some outputs.
    pub fn shifting_basis(&self) -> Basis {
        let (size, field) = (self.inputs, Field::binary());
        let unit = |bit| Vector::unit(&field, size, bit);
        let mut vectors = Vec::new();
        // Sums of those vectors, each with its pivot and its coordinates.
        let mut echelon: Vec<(usize, Vector, Vector)> = Vec::new();
        let reduce = |echelon: &[(usize, Vector, Vector)], mut rest: Vector| {
            let mut coordinates = Vector::zeros(&field, size);
            for (pivot, sum, its_coordinates) in echelon {
                let factor = rest.get(*pivot);
                rest.add_scaled(sum, factor);
                coordinates.add_scaled(its_coordinates, factor);
            }
            (rest, coordinates)
        };
        for start in 0..size {
            let mut vector = unit(start);
            loop {
                let (rest, coordinates) = reduce(&echelon, vector.clone());
                let Some(pivot) = rest.support().next() else {
                    break;
                };
                echelon.push((pivot, rest, &coordinates + &unit(vectors.len())));
                let mut image = Vector::zeros(&field, size);
                for bit in self.apply(|input| vector.get(input) == 1) {
                    image.set(bit, 1);
                }
                vectors.push(std::mem::replace(&mut vector, image));
            }
        }
        let images: Vec<Vector> = (0..size).map(|bit| reduce(&echelon, unit(bit)).1).collect();
        Basis {
            entry: Self::from_images(size, size, |bit| images[bit].support()),
            exit: Self::from_images(size, size, |bit| vectors[bit].support()),
        }
    }

    /// Two maps whose product is this one, so that a register can go between them: partial sums
    /// of at most `most` inputs, and their totals. All outputs are cut between the same inputs,
    /// which lets their parts share terms.
    pub fn in_parts(&self, most: usize) -> (Self, Self) {
        let mut parts: Vec<Vec<usize>> = Vec::new();
        let mut totals = vec![Vec::new(); self.rows.len()];
        let mut rests: Vec<&[usize]> = self.rows.iter().map(Vec::as_slice).collect();
        while rests.iter().any(|rest| !rest.is_empty()) {
            let too_far = rests.iter().filter_map(|rest| rest.get(most)).min();
            let (end, first) = (too_far.copied().unwrap_or(self.inputs), parts.len());
            for (rest, total) in rests.iter_mut().zip(&mut totals) {
                let part;
                (part, *rest) = rest.split_at(rest.partition_point(|&input| input < end));
                if part.is_empty() {
                    continue;
                }
                let twin = parts[first..].iter().position(|other| other == part);
                total.push(twin.map_or(parts.len(), |at| first + at));
                parts.extend(twin.is_none().then(|| part.to_vec()));
            }
        }
        let totals = Self {
            inputs: parts.len(),
            rows: totals,
        };
        let parts = Self {
            inputs: self.inputs,
            rows: parts,
        };
        (parts, totals)
    }
}
