//! Child processes that end at their deadline, and with this program.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Output, Stdio};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use circuit_gen::internal::errors::{Error, Result};

/// The status of a program that was interrupted, as shells report it.
pub const INTERRUPTED_STATUS: u8 = 130;

static GROUPS: Mutex<Vec<u32>> = Mutex::new(Vec::new());
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// When a job has to be over.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Option<(Instant, Duration)>);

impl Deadline {
    pub const NEVER: Self = Self(None);

    pub fn after(allowed: Duration) -> Self {
        Self(Instant::now().checked_add(allowed).map(|at| (at, allowed)))
    }

    pub fn passed(self) -> bool {
        self.0.is_some_and(|(at, _)| Instant::now() >= at)
    }

    /// An error once time is up or the user has interrupted.
    pub fn check(self) -> Result<()> {
        match self.0 {
            _ if interrupted() => Err(Error::new("interrupted", "run the command again")),
            Some((_, allowed)) if self.passed() => Err(Error::new(
                format!("not finished after {} s", allowed.as_secs()),
                "allow more time with --timeout",
            )),
            _ => Ok(()),
        }
    }
}

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::SeqCst)
}

/// Makes Ctrl-C, SIGTERM and SIGHUP end every child before this program ends.
pub fn end_children_on_interrupt() {
    // Without a handler the default action still ends the program, so a refusal is harmless.
    let _ = ctrlc::set_handler(|| {
        INTERRUPTED.store(true, Ordering::SeqCst);
        groups().iter().copied().for_each(kill_group);
        // The jobs now fail and remove their scratch folders. This is for one that is busy.
        thread::sleep(Duration::from_secs(2));
        circuit_gen::internal::output::exit_between_writes();
    });
}

fn groups() -> std::sync::MutexGuard<'static, Vec<u32>> {
    GROUPS.lock().unwrap_or_else(|poison| poison.into_inner())
}

fn kill_group(leader: u32) {
    // SAFETY: kill(2) takes no pointers. The group was created by `spawn`.
    unsafe { libc::kill(-(leader as libc::pid_t), libc::SIGKILL) };
}

/// Watches over a child and all that it starts, until dropped.
pub struct Guard {
    leader: u32,
    _cancels_timer: Option<Sender<()>>,
}

impl Drop for Guard {
    fn drop(&mut self) {
        groups().retain(|&leader| leader != self.leader);
    }
}

/// Starts `command` in a process group of its own, so that a compiler's helpers end with it.
pub fn spawn(command: &mut Command, deadline: Deadline) -> Result<(Child, Guard)> {
    let mut running = groups();
    deadline.check()?;
    let child = command.process_group(0).spawn();
    let child = child.map_err(|error| cannot_run(command, &error))?;
    let leader = child.id();
    running.push(leader);

    let timer = deadline.0.map(|(at, _)| {
        let (cancel, cancelled) = mpsc::channel();
        thread::spawn(move || {
            let left = at.saturating_duration_since(Instant::now());
            if cancelled.recv_timeout(left) == Err(RecvTimeoutError::Timeout) {
                kill_group(leader);
            }
        });
        cancel
    });
    let guard = Guard {
        leader,
        _cancels_timer: timer,
    };
    Ok((child, guard))
}

/// Runs `command` to its end, whatever its status. Running out of time is an error, which
/// [`Deadline::passed`] tells from the others.
pub fn run(command: &mut Command, deadline: Deadline) -> Result<Output> {
    command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let (child, _guard) = spawn(command, deadline)?;
    let output = child.wait_with_output();
    let output = output.map_err(|error| cannot_run(command, &error))?;
    if !output.status.success() {
        deadline.check()?;
    }
    Ok(output)
}

/// Like [`run`], but a failure is an error that quotes the end of the output and offers `help`.
pub fn succeed(command: &mut Command, deadline: Deadline, help: &str) -> Result<Output> {
    let output = run(command, deadline)?;
    if output.status.success() {
        return Ok(output);
    }
    Err(failure(command, output, help))
}

/// The refusal for a `command` that has failed.
pub fn failure(command: &Command, output: Output, help: &str) -> Error {
    let program = command.get_program().to_string_lossy();
    let said = last_lines(&[output.stdout, output.stderr].concat());
    Error::new(
        format!("{program} failed ({}):\n{said}", output.status),
        help,
    )
}

/// As much of a tool's output as fits in a message.
pub fn last_lines(output: &[u8]) -> String {
    let text = String::from_utf8_lossy(output);
    let lines: Vec<&str> = text.trim_end().lines().collect();
    lines[lines.len().saturating_sub(25)..].join("\n")
}

fn cannot_run(command: &Command, error: &io::Error) -> Error {
    Error::new(
        format!("cannot run {}: {error}", command.get_program().display()),
        "check that it is installed and may be executed",
    )
}
