//! A scratch folder in which to run the program.

use serde_json::Value;
use skyhop_testkit::repo_path;
use std::path::{Path, PathBuf};
use std::process::Command;

/// It holds `helsinki.csv` and `lecture.csv` from the start.
pub struct Folder(PathBuf);

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    /// Named after the running test, so that tests do not share files.
    pub fn new() -> Self {
        let test = std::thread::current().name().unwrap().replace("::", "-");
        let folder = Self(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(test));
        _ = std::fs::remove_dir_all(&folder.0);
        std::fs::create_dir_all(&folder.0).unwrap();
        for name in ["helsinki.csv", "lecture.csv"] {
            folder.write(name, skyhop_testkit::read(&repo_path("examples").join(name)));
        }
        folder
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.0.join(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        skyhop_testkit::read(&self.0.join(name))
    }

    pub fn run(&self, words: &str) -> Run {
        self.run_on_threads(words, 4)
    }

    pub fn run_on_threads(&self, words: &str, threads: usize) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_skyhop"));
        command
            .args(words.split(' '))
            .current_dir(&self.0)
            .env("RAYON_NUM_THREADS", threads.to_string());
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code(), out, err }
    }

    /// The JSON of a run that succeeds.
    #[track_caller]
    pub fn json(&self, words: &str) -> Value {
        let run = self.run(&format!("{words} --json"));
        assert_eq!(run.code, Some(0), "{}", run.err);
        serde_json::from_str(&run.out).unwrap()
    }

    /// The messages of a run that is refused as bad input.
    #[track_caller]
    pub fn refusal(&self, words: &str) -> String {
        let run = self.run(words);
        assert_eq!((run.code, run.out.as_str()), (Some(2), ""), "{words}: {}", run.err);
        run.err
    }
}

#[track_caller]
pub fn assert_says(text: &str, part: &str) {
    assert!(text.contains(part), "expected \"{part}\" in:\n{text}");
}
