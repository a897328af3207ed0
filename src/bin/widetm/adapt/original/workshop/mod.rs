//! The temporary folder, and the processes that run in it. None outlives its step.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
mod system;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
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
            system::wait_for(&child, start.elapsed());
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
