//! The speed of the library and the programs.

use std::process::Command;

use serde::Deserialize;

use crate::programs::{self, Programs};
use crate::{Result, hardware, judged, table, verdict};

const GOLAY: &str = "--poly 0xC75 --length 23";
/// The processor time of `make` in the first release.
const FIRST_RELEASE_SECONDS: f64 = 423.0;
const USUAL_DECODER: &str = "--rs 204,188";
const LARGE_DECODERS: [(&str, f64); 3] = [
    ("--bch 274,256 --width full", 8.0),
    ("--bch 8752,8192 --width 8", 8.0),
    ("--code ethernet-kp4 --width 16", 30.0),
];
const LARGE_CORES: [&str; 3] = [
    "--code dvb-s2-normal-1-2",
    "--code dvb-s2-normal-9-10",
    "--crc CRC-32/ISO-HDLC --width 1024",
];

/// Each script prints its version and the seconds of the one call, without its start-up.
const GUAVA: &str = r#"if LoadPackage("guava", false) = fail then QuitGap(1); fi;
code := BCHCode(63, 11, GF(2));; Assert(0, Dimension(code) = 36);
start := Runtime();; WeightDistribution(code);;
Print(InstalledPackageVersion("guava"), " ", Float((Runtime() - start) / 1000), "\n"); QuitGap(0);"#;
const GALOIS: &str = "import time, galois
galois.Poly.Degrees([15, 0]).factors()
start = time.perf_counter()
galois.Poly.Degrees([1023, 0]).factors()
print(galois.__version__, time.perf_counter() - start)";

#[derive(Deserialize)]
struct Library {
    weights_bch_63_36_seconds: f64,
    factor_x1023_seconds: f64,
    decode_bch_255_239_words_per_second: f64,
}

#[derive(Deserialize)]
struct Simulation {
    cold_build_seconds: f64,
    next_build_seconds: f64,
    run_cycles_per_second: f64,
    bare_cycles_per_second: f64,
}

fn row(work: &str, ours: String, reference: String, target: &str, met: bool) -> Vec<String> {
    vec![
        work.to_owned(),
        judged(ours, met),
        reference,
        target.to_owned(),
        verdict(met),
    ]
}

fn time(seconds: f64) -> String {
    match seconds {
        ..0.01 => format!("{:.2} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.1} s"),
    }
}

fn time_limit(work: &str, seconds: f64, limit: f64) -> Vec<String> {
    row(
        work,
        time(seconds),
        String::new(),
        &format!("{limit} s"),
        seconds <= limit,
    )
}

/// Our time against that of a peer, which may not be installed.
fn against(work: &str, ours: f64, peer: &str, command: &mut Command, factor: f64) -> Vec<String> {
    eprintln!("timing {peer}");
    let target = format!("{factor} times as fast");
    let printed = programs::output(command, &[0]).unwrap_or_default();
    let figures = printed.lines().last().and_then(|line| line.split_once(' '));
    match figures.and_then(|(version, seconds)| Some((version, seconds.parse::<f64>().ok()?))) {
        Some((version, theirs)) => {
            let figure = format!("{}, {:.0} times as fast", time(ours), theirs / ours);
            let reference = format!("{peer} {version}: {}", time(theirs));
            row(work, figure, reference, &target, theirs >= factor * ours)
        }
        None => {
            let absent = format!("{peer} is not installed");
            vec![
                work.to_owned(),
                time(ours),
                absent,
                target,
                "not compared".to_owned(),
            ]
        }
    }
}

fn simulation(programs: &Programs) -> Result<Vec<Vec<String>>> {
    eprintln!("timing sim-verify");
    let (golay, _) = programs.generate(GOLAY)?;
    let cache = programs.new_folder()?;
    let speed: Simulation = programs::json(
        programs
            .sim_verify("speed", &golay)
            .env("SIM_VERIFY_CACHE", &cache),
    )?;
    let mut every_word = programs.sim_verify("run", &golay);
    every_word
        .args(["--only", "decoder", "--exhaustive"])
        .env("SIM_VERIFY_CACHE", &cache);
    let (run, bare) = (speed.run_cycles_per_second, speed.bare_cycles_per_second);
    let (next, cold) = (speed.next_build_seconds, speed.cold_build_seconds);
    Ok(vec![
        row(
            "`sim-verify run` on the Golay decoder, one thread, with stimulus and comparison",
            format!("{:.1} M cycles/s, {:.0}%", run / 1e6, 100.0 * run / bare),
            format!(
                "a C++ loop that only clocks it: {:.1} M cycles/s",
                bare / 1e6
            ),
            "50%",
            2.0 * run >= bare,
        ),
        row(
            "Verilator build of one more core, processor time",
            format!("{}, {:.0}%", time(next), 100.0 * next / cold),
            format!("with an empty cache: {}", time(cold)),
            "a third",
            3.0 * next <= cold,
        ),
        time_limit(
            "All 2^23 received words through the Golay decoder, already built",
            programs::seconds(&mut every_word)?,
            30.0,
        ),
    ])
}

/// A first `run` of large decoders, with only Verilator's runtime in the cache.
fn first_runs(programs: &Programs) -> Result<Vec<Vec<String>>> {
    eprintln!("timing first runs");
    let cache = programs.new_folder()?;
    let first_run = |flags: &str| {
        let (folder, _) = programs.generate(&format!("{flags} --only decoder"))?;
        programs::seconds(
            programs
                .sim_verify("run", &folder)
                .env("SIM_VERIFY_CACHE", &cache),
        )
    };
    first_run("--hamming 3")?;
    let usual = first_run(USUAL_DECODER)?;
    let compare = |(flags, most): (&str, f64)| {
        let seconds = first_run(flags)?;
        Ok(row(
            &format!("First `sim-verify run` of the decoder of `{flags}`"),
            format!("{}, {:.1} times as long", time(seconds), seconds / usual),
            format!("`{USUAL_DECODER}`: {}", time(usual)),
            &format!("{most} times"),
            seconds <= most * usual,
        ))
    };
    LARGE_DECODERS.into_iter().map(compare).collect()
}

fn generation(programs: &Programs) -> Result<Vec<Vec<String>>> {
    eprintln!("timing circuit-gen");
    let mut slowest = (0.0, String::new());
    for core in hardware::cores()?
        .ice40
        .into_iter()
        .filter(|core| core.target.is_some_and(|target| target.luts.is_some()))
    {
        let (_, seconds) = programs.generate(&core.flags)?;
        if seconds > slowest.0 {
            slowest = (seconds, core.flags);
        }
    }
    let work = format!(
        "`generate {}`, the slowest core with a LUT4 target",
        slowest.1
    );
    let mut rows = vec![time_limit(&work, slowest.0, 1.0)];
    for flags in LARGE_CORES {
        rows.push(time_limit(
            &format!("`generate {flags}`"),
            programs.generate(flags)?.1,
            5.0,
        ));
    }
    Ok(rows)
}

fn library(programs: &Programs) -> Result<Vec<Vec<String>>> {
    let ours: Library = programs::json(&mut programs.command("examples/timings"))?;
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let words = ours.decode_bch_255_239_words_per_second;
    Ok(vec![
        against(
            "Weight distribution of BCH(63,36)",
            ours.weights_bch_63_36_seconds,
            "GUAVA",
            Command::new("gap").args(["-q", "-b", "--quitonbreak", "-c", GUAVA]),
            10.0,
        ),
        against(
            "Factoring x^1023 + 1",
            ours.factor_x1023_seconds,
            "galois",
            Command::new(python).args(["-c", GALOIS]),
            100.0,
        ),
        row(
            "Decoding BCH(255,239) with two errors in the model, one thread",
            format!("{:.1} M words/s", words / 1e6),
            String::new(),
            "1 M words/s",
            words >= 1e6,
        ),
    ])
}

pub fn speeds(programs: &Programs) -> Result<String> {
    let rows = [
        simulation(programs)?,
        first_runs(programs)?,
        generation(programs)?,
        library(programs)?,
    ]
    .concat();
    Ok(format!(
        "One run on {}, with Rust {} and Verilator {}.
Times are wall time unless the row says otherwise.

{}
The comparisons need GAP's GUAVA (Debian's `gap-guava`) and PyPI's `galois`, in `python3` or in the
interpreter that `PYTHON` names. Their start-up is not counted.",
        programs::machine(),
        programs::version("rustc")?,
        programs::version("verilator")?,
        table("work | measured | reference | target | result", &rows)
    ))
}

/// The processor time of `make` in a fresh clone of the last commit, and what `make install` adds.
pub fn first_build(programs: &Programs) -> Result<String> {
    eprintln!("building a fresh clone");
    let folder = programs.new_folder()?;
    programs::output(
        Command::new("git")
            .args(["clone", "--quiet", "."])
            .arg(&folder),
        &[0],
    )?;
    let shell = |script: &str| {
        let mut bash = Command::new("bash");
        bash.args(["-c", script])
            .current_dir(&folder)
            .env_remove("CARGO_TARGET_DIR");
        bash.env("SIM_VERIFY_CACHE", folder.join("cache"))
            .env("CARGO_INSTALL_ROOT", &folder);
        programs::output(&mut bash, &[0])
    };
    let times = shell("TIMEFORMAT='%U %S'; { time make >/dev/null 2>&1; } 2>&1")?;
    let seconds: f64 = times
        .split_whitespace()
        .map(str::parse::<f64>)
        .sum::<std::result::Result<_, _>>()?;
    let compiled = shell("make install 2>&1")?.matches("Compiling").count();
    let share = seconds / FIRST_RELEASE_SECONDS;
    let rows = [
        row(
            "`make` in a fresh clone, processor time",
            format!("{seconds:.0} s, {share:.2} times as long"),
            format!(
                "commit 7ce961f, measured once on 2 cores of AMD EPYC: {FIRST_RELEASE_SECONDS} s"
            ),
            "0.6 times",
            share <= 0.6,
        ),
        row(
            "Crates that `make install` then compiles",
            compiled.to_string(),
            String::new(),
            "0",
            compiled == 0,
        ),
    ];
    Ok(format!(
        "On {}. The reference is not timed again, so the ratio holds only on a machine as fast as that one.\n\n{}",
        programs::machine(),
        table("work | measured | reference | target | result", &rows)
    ))
}
