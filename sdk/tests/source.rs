//! Rules about the source that the compiler does not enforce.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

use std::fs;
use std::path::{Path, PathBuf};

/// The path and text of each file in `src` or one of its folders, at any depth.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let mut unread = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)];
    let mut files = Vec::new();
    while let Some(path) = unread.pop() {
        if path.is_dir() {
            unread.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let text = fs::read_to_string(&path).unwrap();
            files.push((path, text));
        }
    }
    files
}

/// Such a name can change in a patch release, and amounts would then pass through floats.
#[test]
fn no_private_name_of_serde_or_serde_json_is_used() {
    for (path, text) in sources("src") {
        for name in ["$serde_json", "__private"] {
            assert!(!text.contains(name), "{} uses {name}", path.display());
        }
    }
}
