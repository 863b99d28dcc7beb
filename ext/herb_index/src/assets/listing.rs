//! Files by the names under which they are asked for.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::files::FilePath;
use crate::spelling::Dictionary;

/// What Sprockets and Vite compile, each with what comes of it.
#[rustfmt::skip]
const COMPILED: [(&str, &str); 13] = [
    ("coffee", "js"), ("eco", "js"), ("ejs", "js"), ("es6", "js"), ("jsx", "js"), ("mjs", "js"), ("ts", "js"), ("tsx", "js"),
    ("less", "css"), ("pcss", "css"), ("sass", "css"), ("scss", "css"), ("styl", "css"),
];

#[derive(Default)]
pub(crate) struct Listing {
    paths: BTreeMap<String, String>,
    dictionary: OnceLock<Dictionary>,
    /// A name for each file name without its folder and extension.
    by_stem: OnceLock<FxHashMap<String, String>>,
}

impl Listing {
    /// Under its own name, and under those of what is made from it.
    pub(super) fn add(&mut self, name: &str, path: &str) {
        let compiled = compiled_name(name);
        let of_index = compiled.rsplit_once("/index.").map(|(folder, extension)| format!("{folder}.{extension}"));
        for name in [name.to_owned(), compiled].into_iter().chain(of_index) {
            self.paths.entry(name).or_insert_with(|| path.to_owned());
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.paths.is_empty()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.paths.keys().map(String::as_str)
    }

    pub(crate) fn find(&self, name: &str) -> Option<&str> {
        self.paths.get(name).map(String::as_str)
    }

    /// Sprockets and Vite take `logo` for `logo.png`.
    pub(crate) fn find_with_any_extension(&self, name: &str) -> Option<&str> {
        self.first_starting_with(&format!("{name}."))
    }

    /// Sprockets also goes by a file's type, and so takes `logo.jpg` for `logo.jpeg`.
    pub(crate) fn find_loosely(&self, name: &str) -> Option<&str> {
        self.find_with_any_extension(name).or_else(|| self.find(&format!("{}.jpeg", name.strip_suffix(".jpg")?)))
    }

    pub(crate) fn has_folder(&self, folder: &str) -> bool {
        self.first_starting_with(&format!("{folder}/")).is_some()
    }

    pub(crate) fn nearest(&self, name: &str) -> Option<&str> {
        self.dictionary.get_or_init(|| Dictionary::new(self.paths.keys())).nearest(name)
    }

    /// A file of the same name in another folder, or with another extension.
    pub(crate) fn namesake(&self, name: &str) -> Option<&str> {
        let key = |name: &str| {
            let is_code = matches!(FilePath(&compiled_name(name)).extension(), "css" | "js");
            let file_name = FilePath(name).file_name();
            if is_code { file_name } else { file_name.split('.').next().unwrap_or_default() }.to_owned()
        };
        let by_stem = self.by_stem.get_or_init(|| self.paths.keys().rev().map(|it| (key(it), it.clone())).collect());
        by_stem.get(&key(name)).map(String::as_str)
    }

    fn first_starting_with(&self, start: &str) -> Option<&str> {
        let (name, path) = self.paths.range(start.to_owned()..).next()?;
        name.starts_with(start).then_some(path)
    }
}

/// `shop.css.scss.erb` and `shop.scss` are both `shop.css`.
fn compiled_name(name: &str) -> String {
    let name = name.trim_end_matches(".erb");
    let Some((stem, extension)) = name.rsplit_once('.') else { return name.to_owned() };
    match COMPILED.iter().find(|it| it.0 == extension) {
        Some((_, made)) => format!("{}.{made}", stem.trim_end_matches(&format!(".{made}"))),
        None => name.to_owned(),
    }
}
