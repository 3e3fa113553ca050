//! Adds up the counts that Verilator wrote for each batch.

use std::collections::BTreeMap;
use std::path::Path;

use circuit_gen::internal::errors::Result;

use crate::report::{Coverage, Points};
use crate::tools;

pub fn gather(folder: &Path) -> Result<Coverage> {
    let mut points: BTreeMap<String, bool> = BTreeMap::new();
    for name in tools::files_in(folder, "dat")? {
        for line in tools::read(&folder.join(name))?.lines() {
            // C '<point>' <count>
            if let Some((point, count)) = line.strip_prefix("C '").and_then(|l| l.rsplit_once("' "))
            {
                *points.entry(point.to_owned()).or_default() |= count != "0";
            }
        }
    }
    let mut coverage = Coverage::default();
    for (point, reached) in points {
        // A point is a list of \x01 key \x02 value.
        let fields = point
            .split('\x01')
            .filter_map(|field| field.split_once('\x02'));
        let fields: BTreeMap<&str, &str> = fields.collect();
        let field = |key| fields.get(key).copied().unwrap_or_default();
        let tally: &mut Points = if field("page").starts_with("v_toggle") {
            &mut coverage.toggles
        } else {
            &mut coverage.lines
        };
        tally.points += 1;
        if reached {
            tally.covered += 1;
        } else {
            tally
                .missed
                .push(format!("{}:{} {}", field("f"), field("l"), field("o")));
        }
    }
    Ok(coverage)
}
