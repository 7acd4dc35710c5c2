//! The commands, run as a user runs them.
#![cfg(feature = "cli")]

mod cameras;
mod formats;
mod generating;
mod guards;
mod help;
mod holes;
mod homework;
mod lab;
mod level_files;
mod obstacles;
mod queries;
mod saved_by_people;
mod views;

use std::io::Write;
use std::process::{Command, Stdio};

pub const ELL: &str = "(outline: [(0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4)])";

/// A scratch folder in which commands run, with no display.
pub struct Desk(pub tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write(name, content);
        desk
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_linklight"));
        command.args(line.split_whitespace()).current_dir(self.0.path()).env("LINKLIGHT_HOME", self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, input: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { code: done.status.code().unwrap(), out: text(done.stdout), err: text(done.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.code, 0, "{self:?}");
        self
    }

    #[track_caller]
    pub fn refuses(&self, words: &[&str]) {
        assert!(self.code == 1 && words.iter().all(|word| self.err.contains(word)), "{words:?} {self:?}");
    }
}
