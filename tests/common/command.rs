//! Runs the `widetm` command.

#![allow(dead_code, reason = "each test file uses a part")]

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub output: String,
    pub messages: String,
}

pub fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_widetm"));
    command.args(arguments.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Feeds the command on a thread of its own. A command that refuses its input stops reading it.
pub fn feed(child: &mut Child, mut input: impl Read + Send + 'static) {
    let mut pipe = child.stdin.take().unwrap();
    std::thread::spawn(move || std::io::copy(&mut input, &mut pipe).and_then(|_| pipe.flush()));
}

pub fn finish(child: Child) -> Run {
    let ended = child.wait_with_output().unwrap();
    let [output, messages] =
        [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: ended.status.code().unwrap(), output, messages }
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = start(arguments);
    feed(&mut child, std::io::Cursor::new(input.as_ref().to_vec()));
    finish(child)
}

#[track_caller]
pub fn assert_prints(arguments: &str, input: impl AsRef<[u8]>, expected: &str) {
    let run = run(arguments, input);
    assert_eq!((run.status, run.output.as_str()), (0, expected), "{}", run.messages);
}

#[track_caller]
pub fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, cause: &str) {
    let run = run(arguments, input);
    assert!(run.status == 2 && run.output.is_empty() && run.messages.contains(cause), "{run:?}");
}

/// The last row gets these results, with no message.
#[track_caller]
pub fn assert_ends(arguments: &str, input: &str, results: &str) {
    let run = run(arguments, input);
    let last = run.output.lines().last().unwrap_or_default().replace([' ', '\t', ';'], ",");
    assert!(
        run.status == 0 && run.messages.is_empty() && last.ends_with(results),
        "{input}: {run:?}"
    );
}
