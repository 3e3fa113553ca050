//! The lengths of blocks that may end early, in beats.

use rand::RngExt;

use super::Random;

pub struct Lengths {
    longest: usize,
    /// Those at which something changes: the ends, and both sides of `seam`.
    notable: Vec<usize>,
}

impl Lengths {
    /// Blocks of 1 to `longest` beats. Up to `seam` beats, a block has no room for a message.
    pub fn new(longest: usize, seam: usize) -> Self {
        let mut notable = vec![
            1,
            2,
            3,
            seam,
            seam + 1,
            seam + 2,
            longest / 2,
            longest - 1,
            longest,
        ];
        notable.retain(|beats| (1..=longest).contains(beats));
        notable.sort_unstable();
        notable.dedup();
        Self { longest, notable }
    }

    /// The full length, a notable one or any, about equally often.
    pub fn any(&self, random: &mut Random) -> usize {
        match random.random_range(0..3) {
            0 => self.longest,
            1 => self.notable[random.random_range(0..self.notable.len())],
            _ => random.random_range(1..=self.longest),
        }
    }

    /// About `count` lengths, and in words what they cover. Each pair of them starts at an even
    /// place, so that a cut after an even number of blocks parts none.
    pub fn tour(&self, count: usize) -> (Vec<usize>, String) {
        let all: Vec<usize> = (1..=self.longest).collect();
        let changes = |lengths: &[usize]| -> Vec<usize> {
            let from = |&first: &usize| lengths.iter().flat_map(move |&second| [first, second]);
            lengths.iter().flat_map(from).collect()
        };
        let (mut tour, reach) = if 2 * all.len().pow(2) <= count.max(512) {
            (changes(&all), "every change of length".to_owned())
        } else {
            let step = all.len().div_ceil(count.max(16));
            let mut tour = changes(&self.notable);
            tour.extend(all.iter().step_by(step));
            let spread = match step {
                1 => "every length".to_owned(),
                _ => format!("one length in {step}"),
            };
            (
                tour,
                format!("{spread}, and every change among the shortest and longest"),
            )
        };
        let count = count.max(tour.len());
        tour.resize(tour.len().next_multiple_of(2), self.longest);
        (tour.into_iter().cycle().take(count).collect(), reach)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::Lengths;

    #[test]
    fn a_tour_makes_every_change_that_it_claims() {
        let pairs = |tour: &[usize]| {
            tour.chunks(2)
                .map(<[usize]>::to_vec)
                .collect::<HashSet<_>>()
        };
        let (tour, reach) = Lengths::new(15, 4).tour(0);
        assert_eq!(
            (pairs(&tour).len(), reach.as_str()),
            (225, "every change of length")
        );
        let (tour, reach) = Lengths::new(204, 16).tour(300);
        assert!(reach.starts_with("every length"));
        assert_eq!(tour.iter().collect::<HashSet<_>>().len(), 204);
        assert!(pairs(&tour).is_superset(&pairs(&[1, 204, 204, 1, 17, 16, 17, 17])));
    }
}
