//! From an import to the project's script that it loads, and on to a class.

use super::Stimulus;
use super::script::{Class, Value};
use crate::files::FilePath;

/// Modules may pass a name on to each other in a circle.
const MAX_HOPS: usize = 32;

/// Stimulus's own class, and those of packages that add nothing to it which markup may name.
const ROOTS: [(&str, &str); 5] = [
    ("@hotwired/stimulus", "Controller"),
    ("stimulus", "Controller"),
    ("@hotwired/hotwire-native-bridge", "BridgeComponent"),
    ("@hotwired/strada", "BridgeComponent"),
    ("stimulus-use", "ApplicationController"),
];

pub(super) enum Referent<'i> {
    /// With the path of its script.
    Class(&'i str, &'i Class),
    /// One of the [`ROOTS`].
    Root,
    /// Something in one of the project's scripts that cannot be made out.
    Obscure(&'i str),
    Package(&'i str),
}

impl<'i> Stimulus<'i> {
    pub(super) fn follow(self, mut path: &'i str, mut value: &'i Value) -> Referent<'i> {
        for _ in 0..MAX_HOPS {
            let next = match value {
                Value::Class(number) => return Referent::Class(path, &self.script(path).classes[*number]),
                Value::Variable(name) => self.script(path).variables.get(name),
                Value::Import { source, name } => {
                    if ROOTS.contains(&(source, name)) {
                        return Referent::Root;
                    }
                    let Some(module) = self.module(path, source) else { return Referent::Package(source) };
                    path = module;
                    self.script(path).exports.get(name).or_else(|| self.script(path).variables.get(name))
                }
                Value::Unknown => None,
            };
            let Some(next) = next else { break };
            value = next;
        }
        Referent::Obscure(path)
    }

    /// A name that is not relative is up to an import map or a bundler's aliases. The nearest script whose path ends
    /// in it is taken.
    pub(super) fn module(self, importer: &str, source: &str) -> Option<&'i str> {
        let is_it = |path: &str, wanted: &str| {
            let stem = without_extensions(path);
            stem == wanted || stem.strip_suffix("/index") == Some(wanted)
        };
        let source = if FilePath(source).is_script() { without_extensions(source) } else { source };
        if source.starts_with('.') {
            let wanted = joined(FilePath(importer).folder(), source);
            let onwards = &self.paths()[self.paths().partition_point(|path| *path < wanted)..];
            return onwards
                .iter()
                .map(String::as_str)
                .take_while(|it| it.starts_with(&wanted))
                .find(|it| is_it(it, &wanted));
        }
        let tail = source.trim_start_matches("@/").trim_start_matches("~/");
        let ends_so = |path: &&str| path.match_indices('/').any(|(slash, _)| is_it(&path[slash + 1..], tail));
        let nearness = |path: &&str| path.bytes().zip(importer.bytes()).take_while(|(a, b)| a == b).count();
        let own = self.paths().iter().map(String::as_str).filter(|path| *path != importer && path.contains(tail));
        own.filter(|path| !FilePath(path).is_under("vendor")).filter(ends_so).max_by_key(nearness)
    }
}

pub(super) fn without_extensions(path: &str) -> &str {
    let mut stem = path;
    while let Some((shorter, _)) = stem.rsplit_once('.').filter(|_| FilePath(stem).is_script()) {
        stem = shorter;
    }
    stem
}

fn joined(folder: &str, relative: &str) -> String {
    let mut names = Vec::new();
    for name in folder.split('/').chain(relative.split('/')) {
        match name {
            "" | "." => {}
            ".." => _ = names.pop(),
            _ => names.push(name),
        }
    }
    names.join("/")
}
