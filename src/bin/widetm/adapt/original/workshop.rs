//! The temporary folder, and the processes that run in it. None outlives its step.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tempfile::TempDir;

use crate::failure::{Failure, Outcome};

/// Of what a process prints, this much is read.
const LONGEST_OUTPUT: u64 = 64 << 20;

pub struct Workshop {
    folder: TempDir,
    names: AtomicUsize,
    is_interrupted: Arc<AtomicBool>,
    progress: ProgressBar,
}

pub struct Finished {
    pub has_succeeded: bool,
    pub has_timed_out: bool,
    pub output: String,
}

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;

    use rustix::process::{
        Pid, Signal, WaitOptions, getpid, kill_process, kill_process_group, waitpid,
    };
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    use super::{Arc, AtomicBool, Child, Command};

    pub fn catch_signals(flag: &Arc<AtomicBool>) -> std::io::Result<()> {
        let catch = |signal| signal_hook::flag::register(signal, Arc::clone(flag)).map(drop);
        [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().try_for_each(catch)
    }

    /// A process that leaves its group, and outlives its parent, then becomes this one's child.
    pub fn adopt_orphans() {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::set_child_subreaper(Some(getpid()));
    }

    pub fn end_children() {
        let child = |entry: std::fs::DirEntry| {
            let status = std::fs::read_to_string(entry.path().join("stat")).ok()?;
            let parent: i32 = status.rsplit_once(") ")?.1.split(' ').nth(1)?.parse().ok()?;
            Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)
                .filter(|_| Pid::from_raw(parent) == Some(getpid()))
        };
        let children =
            || std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child);
        // The end of one may hand its own children over.
        while let Some(child) = children().find(|&child| kill_process(child, Signal::KILL).is_ok())
        {
            let _ = waitpid(Some(child), WaitOptions::empty());
        }
    }

    pub fn start_group(command: &mut Command) -> std::io::Result<Child> {
        command.process_group(0).spawn()
    }

    /// The group is usually empty by now, which is an error to the system alone.
    pub fn end_group(leader: &mut Child) {
        let _ = kill_process_group(Pid::from_child(leader), Signal::KILL);
    }
}

/// No workshop is opened there.
#[cfg(not(unix))]
mod system {
    use super::{Arc, AtomicBool, Child, Command};

    pub fn catch_signals(_: &Arc<AtomicBool>) -> std::io::Result<()> {
        Ok(())
    }

    pub const fn adopt_orphans() {}

    pub const fn end_children() {}

    pub fn start_group(command: &mut Command) -> std::io::Result<Child> {
        command.spawn()
    }

    pub fn end_group(leader: &mut Child) {
        let _ = leader.kill();
    }
}

impl Drop for Workshop {
    fn drop(&mut self) {
        system::end_children();
    }
}

impl Workshop {
    pub fn open() -> Outcome<Self> {
        if !cfg!(target_os = "linux") {
            return Err(Failure::Refused(
                "--against and --from run on Linux alone; use WSL or a container, since what they print suits any system"
                    .into(),
            ));
        }
        let is_interrupted = Arc::default();
        system::catch_signals(&is_interrupted)?;
        system::adopt_orphans();
        let folder = tempfile::Builder::new().prefix("widetm-").tempdir();
        let folder = folder
            .map_err(|error| format!("cannot make a temporary folder (see TMPDIR): {error}"))?;
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
            .expect("the template is valid");
        let progress =
            ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
        progress.enable_steady_tick(Duration::from_millis(200));
        Ok(Self { folder, names: AtomicUsize::new(0), is_interrupted, progress })
    }

    /// indicatif draws on standard error, and only if that is a terminal.
    pub fn show(&self, step: String) {
        self.progress.set_message(step);
    }

    pub fn hide_progress(&self) {
        self.progress.finish_and_clear();
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// A path in the folder that nothing has yet.
    pub fn fresh(&self, ending: &str) -> PathBuf {
        self.folder().join(format!("{}{ending}", self.names.fetch_add(1, Ordering::Relaxed)))
    }

    pub fn fresh_folder(&self) -> Outcome<PathBuf> {
        let path = self.fresh("");
        fs::create_dir(&path)?;
        Ok(path)
    }

    pub fn file_with(&self, ending: &str, contents: impl AsRef<[u8]>) -> Outcome<PathBuf> {
        let path = self.fresh(ending);
        fs::write(&path, contents)?;
        Ok(path)
    }

    /// Runs a command with `folder` as its current one, and then ends all that it has started.
    pub fn run(&self, command: &mut Command, folder: &Path, limit: Duration) -> Outcome<Finished> {
        let log = self.fresh(".log");
        let printed = File::create(&log)?;
        command.current_dir(folder).env("TMPDIR", self.folder()).stdin(Stdio::null());
        command.stdout(printed.try_clone()?).stderr(printed);
        let mut child = system::start_group(command)
            .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
        let start = Instant::now();
        let is_interrupted = || self.is_interrupted.load(Ordering::Relaxed);
        let mut status = child.try_wait();
        while matches!(status, Ok(None)) && start.elapsed() < limit && !is_interrupted() {
            std::thread::sleep(
                (start.elapsed() / 20).clamp(Duration::from_micros(100), Duration::from_millis(20)),
            );
            status = child.try_wait();
        }
        system::end_group(&mut child);
        child.wait()?;
        if is_interrupted() {
            return Err(Failure::Refused("interrupted".into()));
        }
        let mut bytes = Vec::new();
        File::open(&log)?.take(LONGEST_OUTPUT).read_to_end(&mut bytes)?;
        fs::remove_file(log)?;
        let status = status?;
        Ok(Finished {
            has_succeeded: status.is_some_and(|status| status.success()),
            has_timed_out: status.is_none(),
            output: String::from_utf8_lossy(&bytes).into_owned(),
        })
    }
}
