//! The crate's imports go one way: down through its layers, and without a cycle inside the harness
//! or the command.

#![allow(clippy::unwrap_used, clippy::panic)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each layer may use those before it.
const LAYERS: [&str; 4] = ["json", "harness", "vendors", "cli"];

/// A path from the crate's root, such as `["harness", "case"]`.
type Module = Vec<String>;

#[test]
fn no_layer_uses_a_later_layer_or_the_root() {
    for (rank, layer) in LAYERS.iter().enumerate() {
        for (module, used) in imports_of(layer) {
            for path in used {
                assert!(
                    path.first().is_some_and(|first| LAYERS[..=rank].contains(&first.as_str())),
                    "{module:?} uses {path:?}; it may name only one of {:?}",
                    &LAYERS[..=rank],
                );
            }
        }
    }
}

#[test]
fn the_files_of_the_harness_and_of_the_command_form_no_cycle() {
    for layer in ["harness", "cli"] {
        let mut imports = imports_of(layer);
        imports.remove([layer.to_owned()].as_slice());
        let files: BTreeSet<_> = imports.keys().cloned().collect();
        for (module, used) in &mut imports {
            let in_layer = used.iter().filter(|path| path[0] == layer);
            *used = in_layer.map(|path| path.iter().take(2).cloned().collect()).collect();
            if let Some(path) = used.difference(&files).next() {
                panic!("{module:?} uses {path:?} through mod.rs; name the file that defines it");
            }
        }
        let stuck = without_leaves(imports);
        assert!(stuck.is_empty(), "these are in a cycle, or use one: {:?}", stuck.keys());
    }
}

#[test]
fn paths_are_read_from_code_and_not_from_comments_or_tests() {
    let source = "use super::gate::{Gate, State};\n/// [`crate::Case`]\n\
        fn f() { crate::cli::main(); $crate::Json }\nuse crate::{A, B};\n\
        use super::super::vendors;\n#[cfg(test)]\nmod tests {\n    use super::*;\n}";
    let paths = paths_in(source, &["harness".to_owned(), "run".to_owned()]);
    let paths: Vec<_> = paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(paths, ["", "cli::main", "harness::gate", "vendors"]);
}

/// Removes the modules that use nothing that remains, until there is none to remove.
fn without_leaves(
    mut imports: BTreeMap<Module, BTreeSet<Module>>,
) -> BTreeMap<Module, BTreeSet<Module>> {
    loop {
        let remaining: BTreeSet<_> = imports.keys().cloned().collect();
        imports.retain(|_, used| !used.is_disjoint(&remaining));
        if imports.len() == remaining.len() {
            return imports;
        }
    }
}

/// What each module of a layer names by a path that starts with `crate` or `super`.
fn imports_of(layer: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut imports, mut pending) = (BTreeMap::new(), vec![root.join(layer)]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(&root).unwrap().with_extension("");
            let parts = name.iter().map(|part| part.to_str().unwrap().to_owned());
            let module: Module = parts.filter(|part| part != "mod").collect();
            let used = paths_in(&fs::read_to_string(&path).unwrap(), &module);
            imports.insert(module, used);
        }
    }
    imports
}

fn paths_in(source: &str, module: &[String]) -> BTreeSet<Module> {
    let lines = source.lines().take_while(|line| *line != "mod tests {");
    let code = lines.filter(|line| !line.trim_start().starts_with("//"));
    let words =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:$".contains(c)));
    let resolve = |word: &str| {
        let mut path = module.to_vec();
        for part in word.split("::").filter(|part| !part.is_empty()) {
            match part {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                name => path.push(name.to_owned()),
            }
        }
        path
    };
    words
        .filter(|word| word.starts_with("crate::") || word.starts_with("super::"))
        .map(resolve)
        .collect()
}
