//! What lets the command compile on other systems. No workshop is opened there.

use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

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

pub const fn wait_for(_: &Child, _: Duration) {}
