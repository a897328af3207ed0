//! Starting, awaiting and ending processes on Linux.

use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{
    Pid, PidfdFlags, Signal, WaitOptions, getpid, kill_process, kill_process_group, pidfd_open,
    waitpid,
};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

pub fn catch_signals(flag: &Arc<AtomicBool>) -> std::io::Result<()> {
    let catch = |signal| signal_hook::flag::register(signal, Arc::clone(flag)).map(drop);
    [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().try_for_each(catch)
}

/// A process that leaves its group, and outlives its parent, then becomes this one's child.
pub fn adopt_orphans() {
    let _ = rustix::process::set_child_subreaper(Some(getpid()));
}

pub fn end_children() {
    let child = |entry: std::fs::DirEntry| {
        let status = std::fs::read_to_string(entry.path().join("stat")).ok()?;
        let parent: i32 = status.rsplit_once(") ")?.1.split(' ').nth(1)?.parse().ok()?;
        Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)
            .filter(|_| Pid::from_raw(parent) == Some(getpid()))
    };
    let children = || std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child);
    // The end of one may hand its own children over.
    while let Some(child) = children().find(|&child| kill_process(child, Signal::KILL).is_ok()) {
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

/// Returns when the child ends, or soon enough to heed an interruption.
pub fn wait_for(child: &Child, waited: Duration) {
    const LONGEST: Duration = Duration::from_millis(20);
    let limit = LONGEST.try_into().ok();
    let polled = pidfd_open(Pid::from_child(child), PidfdFlags::empty())
        .and_then(|handle| poll(&mut [PollFd::new(&handle, PollFlags::IN)], limit.as_ref()));
    // Before Linux 5.3 a process has no handle.
    if polled.is_err() {
        std::thread::sleep((waited / 20).clamp(Duration::from_micros(100), LONGEST));
    }
}
