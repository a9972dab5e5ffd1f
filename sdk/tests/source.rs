//! Rules about the source that the compiler does not enforce.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

use std::collections::{BTreeMap, BTreeSet};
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

/// The names that follow `prefix` in code: `a` for `prefix::a::b`, and each for `prefix::{a, b}`.
fn names_after(prefix: &str, text: &str) -> BTreeSet<String> {
    let code: String = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let first_name = |path: &str| -> String {
        path.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let mut names = BTreeSet::new();
    for path in code.split(&format!("{prefix}::")).skip(1) {
        names.insert(first_name(path));
        let mut depth = 0;
        for (at, character) in path.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (..=0, _) => break,
                (1, '{' | ',') => _ = names.insert(first_name(&path[at + 1..])),
                _ => {}
            }
        }
    }
    names.remove("");
    names
}

/// The modules that are in a cycle or between two cycles, given each module's name and text.
fn modules_in_cycles<'a>(modules: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<String> {
    let mut imports = BTreeMap::<String, BTreeSet<String>>::new();
    for (name, text) in modules {
        let used = &names_after("super", text) | &names_after("shared", text);
        imports.entry(name.to_owned()).or_default().extend(used.into_iter().filter(|u| u != name));
    }
    loop {
        let before = imports.clone();
        imports.retain(|name, used| {
            used.iter().any(|other| before.contains_key(other))
                && before.values().any(|used| used.contains(name))
        });
        if imports == before {
            return imports.into_keys().collect();
        }
    }
}

#[test]
fn a_cycle_is_found_however_its_imports_are_written() {
    let modules = [
        ("a", "use super::{leaf::{self, B}, b};"),
        ("b", "fn f() { $crate::shared::c::g() }"),
        ("c", "use super::a::A;"),
        ("leaf", "/// See [`super::a`].\nmod tests { use super::leaf; }"),
        ("top", "use super::a;"),
    ];
    assert_eq!(modules_in_cycles(modules), ["a", "b", "c"]);
}

#[test]
fn the_shared_modules_have_no_import_cycle() {
    let files = sources("src/shared");
    let modules = files.iter().map(|(path, text)| {
        let mut within = path.iter().rev().take_while(|part| *part != "shared");
        let top = Path::new(within.by_ref().last().unwrap());
        (top.file_stem().unwrap().to_str().unwrap(), text.as_str())
    });
    assert_eq!(modules_in_cycles(modules), [""; 0]);
}

/// A re-export at the crate's root would hide a cycle from the test above.
#[test]
fn the_shared_modules_use_no_vendor_and_no_re_export() {
    for (path, text) in sources("src/shared") {
        let mut used = names_after("crate", &text);
        used.remove("shared");
        assert!(used.is_empty(), "{} uses {used:?}", path.display());
    }
}
