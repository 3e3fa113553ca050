//! The cheapest cut of a network, by augmenting paths.

use std::collections::VecDeque;

pub const SOURCE: usize = 0;
pub const SINK: usize = 1;
pub const UNLIMITED: usize = usize::MAX / 2;

pub struct Network {
    /// For each vertex, its edges.
    leaving: Vec<Vec<usize>>,
    /// Where each edge leads, and the room left on it. Edge `e ^ 1` is the way back.
    edges: Vec<(usize, usize)>,
}

impl Network {
    pub fn new() -> Self {
        Self {
            leaving: vec![Vec::new(); 2],
            edges: Vec::new(),
        }
    }

    pub fn vertex(&mut self) -> usize {
        self.leaving.push(Vec::new());
        self.leaving.len() - 1
    }

    pub fn join(&mut self, from: usize, to: usize, capacity: usize) {
        if from == to || from == SINK || to == SOURCE {
            return;
        }
        for (from, edge) in [(from, (to, capacity)), (to, (from, 0))] {
            self.leaving[from].push(self.edges.len());
            self.edges.push(edge);
        }
    }

    /// For each vertex, whether it is on the source's side of the cheapest cut nearest to the source.
    pub fn source_side(mut self) -> Vec<bool> {
        loop {
            let (reached_by, arrivals) = self.search();
            if arrivals.is_empty() {
                let sides = reached_by.iter().enumerate();
                return sides.map(|(at, by)| at == SOURCE || by.is_some()).collect();
            }
            for last in arrivals {
                let before = |&edge: &usize| reached_by[self.edges[edge ^ 1].0];
                let path: Vec<usize> = std::iter::successors(Some(last), before).collect();
                let room = path
                    .iter()
                    .map(|&edge| self.edges[edge].1)
                    .min()
                    .unwrap_or(0);
                for edge in path {
                    self.edges[edge].1 -= room;
                    self.edges[edge ^ 1].1 += room;
                }
            }
        }
    }

    /// The edge by which each vertex is first reached, and all those that reach the sink.
    fn search(&self) -> (Vec<Option<usize>>, Vec<usize>) {
        let (mut reached_by, mut arrivals) = (vec![None; self.leaving.len()], Vec::new());
        let mut pending = VecDeque::from([SOURCE]);
        while let Some(from) = pending.pop_front() {
            for &edge in &self.leaving[from] {
                match self.edges[edge] {
                    (_, 0) | (SOURCE, _) => {}
                    (SINK, _) => arrivals.push(edge),
                    (to, _) if reached_by[to].is_none() => {
                        reached_by[to] = Some(edge);
                        pending.push_back(to);
                    }
                    _ => {}
                }
            }
        }
        (reached_by, arrivals)
    }
}
