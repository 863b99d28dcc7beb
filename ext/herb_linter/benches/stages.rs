//! Each stage by itself, on one thread and in memory, over the templates in the folder `$TEMPLATES`.

use std::hint::black_box;
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

use divan::Bencher;
use herb_formatter::Options;
use herb_linter::{File, Linter, RuleSet, Safety, Settings};
use herb_semantic::page::Destination;
use herb_syntax::{Text, Tree, prism};

static TEMPLATES: LazyLock<Vec<(String, Vec<u8>)>> = LazyLock::new(|| {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../../spec/fixtures/untidy_application");
    let mut templates = Vec::new();
    read_all(Path::new(&env::var_os("TEMPLATES").unwrap_or(examples.into())), &mut templates);
    templates
});

fn read_all(path: &Path, templates: &mut Vec<(String, Vec<u8>)>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| read_all(&entry.unwrap().path(), templates));
    } else if path.extension().is_some_and(|extension| extension == "erb") {
        templates.push((path.to_string_lossy().into_owned(), fs::read(path).unwrap()));
    }
}

fn each_file(bencher: Bencher, work: impl Fn(&Linter, &File)) {
    let (linter, rules) = (Linter::new(Settings::default()), RuleSet::defaults());
    let files: Vec<_> =
        TEMPLATES.iter().map(|(path, bytes)| File { path, bytes, rules: &rules, index: None }).collect();
    bencher.bench_local(|| files.iter().for_each(|file| work(&linter, file)));
}

/// The yardstick: what no linter that reads the Ruby can do without.
#[divan::bench]
fn prism_alone(bencher: Bencher) {
    let ruby = |bytes| Some(Tree::parse(Text::decode(bytes).ok()?.as_str()).ok()?.ruby_source().to_owned());
    let programs: Vec<_> = TEMPLATES.iter().filter_map(|(_, bytes)| ruby(bytes)).collect();
    bencher.bench_local(|| programs.iter().for_each(|program| drop(black_box(prism::parse(program.as_bytes())))));
}

#[divan::bench]
fn parse(bencher: Bencher) {
    each_file(bencher, |_, file| {
        _ = Text::decode(file.bytes).map(|text| black_box(Tree::parse(text.as_str())).is_ok())
    });
}

#[divan::bench]
fn lint(bencher: Bencher) {
    each_file(bencher, |linter, file| drop(black_box(linter.lint(file))));
}

#[divan::bench]
fn fix(bencher: Bencher) {
    each_file(bencher, |linter, file| drop(black_box(linter.fix(file, Safety::Safe))));
}

#[divan::bench]
fn format(bencher: Bencher) {
    each_file(bencher, |_, file| {
        drop(black_box(herb_formatter::format_bytes(file.bytes, &Destination::default(), &Options::default())))
    });
}

fn main() {
    divan::main();
}
