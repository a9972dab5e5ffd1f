//! Which files of a crate name which, read from their tokens.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A path from the crate's root, such as `["engine", "journal"]`.
pub(crate) type Module = Vec<String>;
/// For each file, the other files that define or re-export what it names.
pub(crate) type Imports = BTreeMap<Module, BTreeSet<Module>>;

pub(crate) fn source_folder(package: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src")
}

/// Every file under `folder`, by its path from there.
pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let (mut files, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            files.push(path.strip_prefix(folder).unwrap().to_owned());
        }
    }
    files
}

pub(crate) fn imports_of(package: &str) -> Imports {
    let root = source_folder(package);
    let is_source = |file: &PathBuf| file.extension().is_some_and(|extension| extension == "rs");
    let read = |file: PathBuf| {
        let name = file.with_extension("");
        let parts = name.iter().map(|part| part.to_str().unwrap().to_owned());
        let module = parts.filter(|part| part != "mod" && part != "lib").collect();
        (module, fs::read_to_string(root.join(file)).unwrap())
    };
    imports_in(&files_in(&root).into_iter().filter(is_source).map(read).collect())
}

fn imports_in(sources: &BTreeMap<Module, String>) -> Imports {
    let file_of = |mut path: Module| {
        while !sources.contains_key(&path) && path.pop().is_some() {}
        path
    };
    let imports = sources.iter().map(|(module, source)| {
        let mut paths = Vec::new();
        scan(source.parse().unwrap(), module, &mut paths);
        let files = paths.into_iter().map(file_of).filter(|file| file != module);
        (module.clone(), files.collect())
    });
    imports.collect()
}

/// Finds every path outside test modules. One that starts with a name is taken to be relative, so
/// that a path into a dependency resolves to the file itself.
fn scan(tokens: TokenStream, module: &Module, paths: &mut Vec<Module>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut rest = &tokens[..];
    while let [first, others @ ..] = rest {
        rest = match (first, others) {
            (TokenTree::Ident(word), [TokenTree::Ident(name), _, after @ ..])
                if word == "mod" && name == "tests" =>
            {
                after
            }
            // A path in a macro is used where the macro is.
            (TokenTree::Punct(sign), _) if sign.as_char() == '$' => {
                follow(others, Module::new(), &mut Vec::new())
            }
            (TokenTree::Ident(_), _) if after_colons(others).is_some() => {
                follow(rest, module.clone(), paths)
            }
            (TokenTree::Group(group), _) => {
                scan(group.stream(), module, paths);
                others
            }
            _ => others,
        };
    }
}

/// Reads one path or `use` tree onto `path`, and gives the tokens after it.
fn follow<'a>(
    tokens: &'a [TokenTree],
    mut path: Module,
    paths: &mut Vec<Module>,
) -> &'a [TokenTree] {
    match tokens {
        [TokenTree::Ident(name), rest @ ..] => {
            match name.to_string().as_str() {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                "self" => {}
                name => path.push(name.to_owned()),
            }
            match after_colons(rest) {
                Some(rest) => return follow(rest, path, paths),
                None => paths.push(path),
            }
            rest
        }
        [TokenTree::Group(group), rest @ ..] if group.delimiter() == Delimiter::Brace => {
            let inner: Vec<TokenTree> = group.stream().into_iter().collect();
            let is_comma = |token: &TokenTree| token.to_string() == ",";
            for branch in inner.split(is_comma).filter(|branch| !branch.is_empty()) {
                follow(branch, path.clone(), paths);
            }
            rest
        }
        _ => {
            paths.push(path);
            tokens
        }
    }
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let [TokenTree::Punct(one), TokenTree::Punct(two), rest @ ..] = tokens else { return None };
    (one.as_char() == ':' && two.as_char() == ':').then_some(rest)
}

/// A cycle among the files under `folder`, if there is one.
pub(crate) fn cycle_in(imports: &Imports, folder: &[&str]) -> Option<Vec<String>> {
    let mut left = imports.clone();
    left.retain(|file, _| file.iter().take(folder.len()).eq(folder));
    // What remains once the files that use nothing are taken away, again and again, is in a cycle
    // or leads to one.
    while let Some(leaf) =
        left.iter().find(|(_, used)| used.iter().all(|file| !left.contains_key(file)))
    {
        let leaf = leaf.0.clone();
        left.remove(&leaf);
    }
    let mut walk = vec![left.keys().next()?];
    loop {
        let next = left[*walk.last()?].iter().find(|file| left.contains_key(*file))?;
        if let Some(start) = walk.iter().position(|file| *file == next) {
            return Some(walk[start..].iter().map(|file| file.join("::")).collect());
        }
        walk.push(next);
    }
}

#[test]
fn a_cycle_is_found_through_any_form_of_path_and_not_through_comments_or_tests() {
    let cycle = |last: &str| {
        let files =
            [("a", "mod b; pub use b::B;"), ("a/b", "use super::{c::{self, C}};"), ("a/c", last)];
        let sources = files
            .map(|(name, text)| (name.split('/').map(str::to_owned).collect(), text.to_owned()));
        cycle_in(&imports_in(&sources.into()), &["a"]).map(|files| files.join(" "))
    };
    assert_eq!(cycle("fn f() { m!(crate::a::b::g()) }").unwrap(), "a::b a::c");
    assert_eq!(cycle("use super::B;").unwrap(), "a a::b a::c");
    assert_eq!(
        cycle("/// [`crate::a::B`]\npub(super) fn f() {} mod tests { use crate::a::B; }"),
        None
    );
}
