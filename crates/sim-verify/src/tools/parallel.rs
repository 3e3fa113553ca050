//! Jobs spread over threads.
//!
//! The jobs wait for child processes and for locks, and have deadlines. A work-stealing pool
//! would run one job inside another's wait and spend its time, so these are plain threads.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// How many jobs to run at once.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Jobs {
    /// Jobs to run at once [default: one for each processor core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Jobs {
    pub fn count(self) -> usize {
        let count = self.jobs.or_else(|| thread::available_parallelism().ok());
        count.map_or(1, usize::from)
    }
}

/// The results of `job` on each item, in the items' order.
pub fn map<I: Sync, T: Send>(threads: usize, items: &[I], job: impl Fn(&I) -> T + Sync) -> Vec<T> {
    let each = |_: &mut (), index: usize| ControlFlow::Continue(job(&items[index]));
    until_break(threads, items.len(), each)
}

/// The results of jobs 0, 1, .. up to and including the first that breaks, however many threads
/// there are. Each thread keeps a state from one of its jobs to the next.
pub fn until_break<S: Default, T: Send>(
    threads: usize,
    count: usize,
    job: impl Fn(&mut S, usize) -> ControlFlow<T, T> + Sync,
) -> Vec<T> {
    let (next, end) = (AtomicUsize::new(0), AtomicUsize::new(count));
    let work = || {
        let (mut state, mut results) = (S::default(), Vec::new());
        loop {
            let index = next.fetch_add(1, Ordering::SeqCst);
            if index >= end.load(Ordering::SeqCst) {
                return results;
            }
            let result = job(&mut state, index);
            if result.is_break() {
                end.fetch_min(index + 1, Ordering::SeqCst);
            }
            let (ControlFlow::Continue(result) | ControlFlow::Break(result)) = result;
            results.push((index, result));
        }
    };
    let mut results = thread::scope(|scope| {
        let others: Vec<_> = (1..threads.min(count)).map(|_| scope.spawn(work)).collect();
        let mut results = work();
        for other in others {
            let theirs = other.join();
            results.extend(theirs.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.truncate(end.into_inner());
    results.into_iter().map(|(_, result)| result).collect()
}
