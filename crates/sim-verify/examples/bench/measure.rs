//! One core's figures: generated, verified and synthesised.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::Mutex;

use circuit_gen::internal::manifest::Manifest;
use serde::Deserialize;

use crate::Result;
use crate::programs::{self, Programs};

/// Figures by a hash of the module's files, so that only what has changed is measured again.
const KEPT: &str = "target/bench";

#[derive(Deserialize)]
pub struct Figures {
    pub logic_cells: Option<usize>,
    pub lut6: Option<usize>,
    pub half_rams: Option<usize>,
    pub luts: usize,
    pub flip_flops: usize,
    pub block_rams: usize,
    pub mhz: Option<f64>,
    pub latency: usize,
    pub mbit_per_second: Option<f64>,
}

#[derive(Deserialize)]
struct Synthesis {
    figures: [Figures; 1],
}

pub struct Request<'a> {
    pub flags: String,
    pub module: &'a str,
    pub family: &'a str,
    pub seeds: u8,
}

impl Request<'_> {
    fn measure(&self, programs: &Programs) -> Result<Figures> {
        let (folder, _) = programs.generate(&self.flags)?;
        let kept = Path::new(KEPT).join(format!("{:016x}.json", self.key(&folder)?));
        if !kept.exists() {
            eprintln!("measuring the {} of {}", self.module, self.flags);
            let only = ["--only", self.module, "--jobs", "1"];
            programs::output(programs.sim_verify("run", &folder).args(only), &[0])?;
            let mut synth = programs.sim_verify("synth", &folder);
            synth.args(only).args(["--family", self.family, "--json"]);
            // Routing the largest core takes about 20 minutes.
            synth.args(["--seeds", &self.seeds.to_string(), "--timeout", "14400"]);
            fs::create_dir_all(KEPT)?;
            fs::write(&kept, programs::output(&mut synth, &[0])?)?;
        }
        let Synthesis { figures: [figures] } = serde_json::from_str(&fs::read_to_string(kept)?)?;
        Ok(figures)
    }

    fn key(&self, folder: &Path) -> Result<u64> {
        let mut hasher = DefaultHasher::new();
        let manifest = Manifest::load(folder)?;
        let modules = manifest.modules.iter();
        for module in modules.filter(|module| module.role.name() == self.module) {
            for file in &module.files {
                fs::read(folder.join(file))?.hash(&mut hasher);
            }
        }
        (self.family, self.seeds, programs::version("yosys")?).hash(&mut hasher);
        Ok(hasher.finish())
    }
}

/// The figures of each request, measured on all processor cores.
pub fn all(programs: &Programs, requests: &[Request]) -> Result<Vec<Figures>> {
    let queue = Mutex::new(requests.iter().enumerate());
    let done = Mutex::new(BTreeMap::new());
    let next = || queue.lock().ok()?.next();
    std::thread::scope(|scope| {
        for _ in 0..programs::cores() {
            scope.spawn(|| {
                while let Some((index, request)) = next() {
                    let figures = request.measure(programs);
                    done.lock().map(|mut done| done.insert(index, figures)).ok();
                }
            });
        }
    });
    let done = done.into_inner().map_err(|_| "a measurement panicked")?;
    done.into_values().collect()
}
